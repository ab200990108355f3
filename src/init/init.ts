import fs from 'node:fs';
import path from 'node:path';
import TOML from '@iarna/toml';
import { OUTPUT_GITIGNORE } from '../bundle/hide-from-git.js';
import { DEFAULT_OUTPUT_DIR, type Settings } from '../model/settings.js';
import { causeOf, codeOf, UserError } from '../support/errors.js';
import { staysInside } from '../support/real-path.js';
import {
  DEFAULT_CONFIG_PATH,
  DEFAULT_MEILI_URL,
  loadSettings,
  type SettingsOverrides,
} from '../workspace/settings.js';

export interface Scaffolded {
  path: string;
  created: boolean;
}

function configText({ repo, scan, risk, sourcemaps, meilisearch }: Settings): string {
  const value = (item: TOML.AnyJson): string => TOML.stringify.value(item);
  return `# Every key is optional, and a flag beats this file.

[project]
repo = ${value(repo)}
output_dir = ${value(DEFAULT_OUTPUT_DIR)}

[scan]
# Files to leave out, in .gitignore syntax.
exclude = []
include_node_modules = ${scan.includeNodeModules}
include_target = ${scan.includeTarget}
include_dist = ${scan.includeDist}
include_vendor = ${scan.includeVendor}
redact_secrets = ${scan.redactSecrets}
detect_phi = ${scan.detectPhi}
fail_on_phi = ${scan.failOnPhi}

[privacy]
# Files whose secrets and health data are made up, in .gitignore syntax. They are still redacted.
allow_paths = []
# Types of file that fail the PHI gate because it cannot read them, such as "pdf" and "image".
fail_on_unread = []

[rules]
# A rule's level is "off", "info", "warning" or "error":
# dynamic_invoke = "off"

[risk]
high_keywords = ${value(risk.highKeywords)}
critical_kinds = ${value(risk.criticalKinds)}

[sourcemaps]
enabled = ${sourcemaps.enabled}
paths = ${value(sourcemaps.paths)}

[meilisearch]
url = ${value(DEFAULT_MEILI_URL)}
index = ${value(meilisearch.index)}
batch_size = ${meilisearch.batchSize}
wait_for_tasks = ${meilisearch.waitForTasks}
# The names of the variables that hold the keys. Never put a key in this file.
master_key_env = ${value(meilisearch.masterKeyEnv)}
search_key_env = ${value(meilisearch.searchKeyEnv)}
`;
}

function createIfAbsent(file: string, text: string): Scaffolded {
  if (fs.existsSync(file)) return { path: file, created: false };
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { flag: 'wx' });
    return { path: file, created: true };
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new UserError(`Cannot write ${file}: ${causeOf(error)}.`, 'Mend that, then run init again.');
  }
}

/** Writes the config and its `.gitignore`. A file that exists is kept. */
export function initProject(overrides: SettingsOverrides): Scaffolded[] {
  const named = overrides.config === undefined ? undefined : path.resolve(overrides.config);
  const settings = loadSettings({ ...overrides, config: named && fs.existsSync(named) ? named : undefined });
  const folder = path.join(settings.root, DEFAULT_OUTPUT_DIR);
  if (!staysInside(settings.root, folder)) {
    throw new UserError(
      `${folder} links to a place outside the root.`,
      'Remove the link, then run init again.',
    );
  }
  // A new file in the usual place would hide one at the root.
  const config = named ?? settings.configPath ?? path.join(settings.root, DEFAULT_CONFIG_PATH);
  return [
    createIfAbsent(config, configText(settings)),
    createIfAbsent(path.join(folder, '.gitignore'), OUTPUT_GITIGNORE),
  ];
}
