import path from 'node:path';
import { FolderSource } from '../file-source/folder.js';
import type { FileSource } from '../file-source/source.js';
import { CONFIG_NAME, DEFAULT_OUTPUT_DIR, type Settings } from '../model/settings.js';
import type { UnreadType } from '../model/unread.js';
import { UserError } from '../support/errors.js';
import { type JsonObject, type JsonValue, objectAt, textAt, valueAt } from '../support/json.js';
import { staysInside } from '../support/real-path.js';
import { readConfigFile } from './config-file.js';
import { recordedFlagsOf } from './recorded-flags.js';

export const DEFAULT_CONFIG_PATH = `${DEFAULT_OUTPUT_DIR}/${CONFIG_NAME}`;
export const DEFAULT_MEILI_URL = 'http://127.0.0.1:7700';

const HIGH_KEYWORDS =
  'patient phi mrn consent medication lab diagnosis billing insurance discharge audit upload export'.split(
    ' ',
  );
const CRITICAL_KINDS = ['database_access', 'filesystem_export', 'external_integration', 'process_execution'];

/** What the command line or a caller says. Each beats the config file, but only when given. */
export interface SettingsOverrides {
  root?: string;
  repo?: string;
  /** The config file, relative to the working directory. */
  config?: string;
  /** The output folder, relative to the root. */
  out?: string;
  /** The Meilisearch index, which the bundle records. */
  index?: string;
  includeNodeModules?: boolean;
  includeTarget?: boolean;
  includeDist?: boolean;
  includeVendor?: boolean;
  redactSecrets?: boolean;
  detectPhi?: boolean;
  failOnPhi?: boolean;
  /** Reads what the PHI gate reads, so that the bundle can be put to the gate later. */
  readAllFiles?: boolean;
  ignoreComments?: boolean;
}

/** The repository's own config: the usual file, or else the one at the root. */
export function findOwnConfig(source: FileSource): string | undefined {
  for (const name of [DEFAULT_CONFIG_PATH, CONFIG_NAME]) {
    const file = path.join(source.root, name);
    const { fault } = source.resolve(name);
    if (!fault) return file;
    if (fault !== 'outside') continue;
    throw new UserError(
      `${file} links to a place outside the root.`,
      'To use it all the same, give it as --config.',
    );
  }
  return undefined;
}

/** A repository may not choose a place outside itself, through its config or through a link. */
function resolveOutputDir(root: string, config: JsonObject, overrides: SettingsOverrides): string {
  if (overrides.out !== undefined) return path.resolve(root, overrides.out);
  const configured = textAt(config, 'project', 'output_dir')?.replaceAll('\\', '/');
  const folder = path.resolve(root, configured ?? DEFAULT_OUTPUT_DIR);
  const chosenByUser = overrides.config !== undefined && !staysInside(root, path.resolve(overrides.config));
  if (staysInside(root, folder) || (chosenByUser && configured && path.isAbsolute(configured))) return folder;
  throw new UserError(
    `The output folder ${folder} leads outside the root.`,
    'Set project.output_dir to a folder in the repository, or give the place as --out.',
  );
}

function resolveMapPatterns(patterns: string[], configPath: string | undefined): string[] {
  const portable = patterns.map((pattern) => pattern.replaceAll('\\', '/'));
  if (!portable.some((pattern) => /(^|[{,(|])(\/|[A-Za-z]:)|\.\./.test(pattern))) return portable;
  throw new UserError(
    `${configPath}: sourcemaps.paths leads outside the root.`,
    'Use patterns relative to the root, without "..". For maps elsewhere, give trace --maps.',
  );
}

/** Merges the defaults, the config file and the overrides. The repository's own config is read from the source. */
export function loadSettings(
  overrides: SettingsOverrides = {},
  source: FileSource = new FolderSource(overrides.root ?? '.'),
): Settings {
  const given = overrides.config === undefined ? undefined : path.resolve(overrides.config);
  const configPath = given ?? findOwnConfig(source);
  const config = configPath ? readConfigFile(configPath, given ? undefined : source) : {};
  return merge(source.root, configPath, config, overrides);
}

/** The settings of a folder, whatever config it holds. */
export function defaultSettings({ root }: FileSource): Settings {
  return merge(root, undefined, {}, { out: DEFAULT_OUTPUT_DIR });
}

function merge(
  root: string,
  configPath: string | undefined,
  config: JsonObject,
  overrides: SettingsOverrides,
): Settings {
  if (overrides.repo?.trim() === '') throw new UserError('--repo is empty.', 'Give a name, or leave it out.');

  // The file's types have been checked.
  const get = <T extends JsonValue>(table: string, key: string, fallback: T): T =>
    (valueAt(config, table, key) as T | undefined) ?? fallback;
  const scanFlag = (key: string, fallback: boolean): boolean => get('scan', key, fallback);
  const url = textAt(config, 'meilisearch', 'url');

  const detectPhi = overrides.detectPhi ?? scanFlag('detect_phi', true);
  const failOnPhi = overrides.failOnPhi ?? scanFlag('fail_on_phi', false);
  if (failOnPhi && !detectPhi) {
    throw new UserError(
      '--fail-on-phi would pass without looking, because PHI detection is off.',
      'Add --detect-phi, or turn fail_on_phi off.',
    );
  }

  return {
    root,
    repo: overrides.repo ?? get('project', 'repo', path.basename(root) || 'root'),
    outputDir: resolveOutputDir(root, config, overrides),
    configPath,
    flags: recordedFlagsOf(overrides),
    scan: {
      includeNodeModules: overrides.includeNodeModules ?? scanFlag('include_node_modules', false),
      includeTarget: overrides.includeTarget ?? scanFlag('include_target', false),
      includeDist: overrides.includeDist ?? scanFlag('include_dist', false),
      includeVendor: overrides.includeVendor ?? scanFlag('include_vendor', false),
      exclude: get<string[]>('scan', 'exclude', []),
      redactSecrets: overrides.redactSecrets ?? scanFlag('redact_secrets', true),
      detectPhi,
      failOnPhi,
      readAllFiles: failOnPhi || overrides.readAllFiles === true,
      ignoreComments: overrides.ignoreComments ?? true,
    },
    privacy: {
      allowPaths: get<string[]>('privacy', 'allow_paths', []),
      failOnUnread: get<UnreadType[]>('privacy', 'fail_on_unread', []),
    },
    risk: {
      highKeywords: get('risk', 'high_keywords', [...HIGH_KEYWORDS]),
      criticalKinds: get('risk', 'critical_kinds', [...CRITICAL_KINDS]),
    },
    rules: objectAt(config, 'rules') as Settings['rules'],
    sourcemaps: {
      enabled: get<boolean>('sourcemaps', 'enabled', true),
      paths: resolveMapPatterns(get('sourcemaps', 'paths', ['dist/**/*.map', 'build/**/*.map']), configPath),
    },
    meilisearch: {
      url: url?.replace(/\/$/, '') === DEFAULT_MEILI_URL ? undefined : url,
      index: overrides.index ?? get<string>('meilisearch', 'index', 'tauri_source_map'),
      batchSize: get<number>('meilisearch', 'batch_size', 5000),
      waitForTasks: get<boolean>('meilisearch', 'wait_for_tasks', true),
      masterKeyEnv: get<string>('meilisearch', 'master_key_env', 'MEILI_MASTER_KEY'),
      searchKeyEnv: get<string>('meilisearch', 'search_key_env', 'MEILI_SEARCH_KEY'),
    },
  };
}
