import { resolveAcl } from '../acl/resolve.js';
import { createBundle, scanTimestamp } from '../bundle/create.js';
import { draftDocuments } from '../documents/draft.js';
import { draftSourceMap } from '../documents/source-maps.js';
import { linkFrontend } from '../link/frontend/link.js';
import { joinProgram } from '../link/join.js';
import { linkRust } from '../link/rust/link.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { Redactor } from '../privacy/redact.js';
import { assessRisk } from '../privacy/risk.js';
import { seal } from '../privacy/seal.js';
import { assertKnownRules, runRules } from '../rules/run.js';
import { UserError } from '../support/errors.js';
import { findMapFiles } from '../source-maps/map-files.js';
import { openWorkspace } from '../workspace/open.js';
import type { Workspace } from '../workspace/types.js';
import { gatherFacts } from './gather.js';
import type { ScanOptions } from './options.js';

function assertHasSource({ files, leftOut }: Workspace, { root }: Settings): void {
  if (files.some(({ type }) => type !== 'data')) return;
  const hidden = leftOut[0] ? ` ${leftOut[0].path} is left out as ${leftOut[0].reason}.` : '';
  throw new UserError(
    `There is nothing to scan in ${root}: it has no frontend or Rust source.${hidden}`,
    'Run this in a Tauri repository or pass --root, and check what .gitignore and scan.exclude hide.',
  );
}

/** Maps a repository. It writes nothing but the cache. */
export async function scanRepository(settings: Settings, options: ScanOptions = {}): Promise<Bundle> {
  const { onProgress } = options;
  const timestamp = scanTimestamp();
  assertKnownRules(settings);
  onProgress?.('Finding files');
  const workspace = openWorkspace(settings);
  assertHasSource(workspace, settings);
  const facts = await gatherFacts(workspace, settings, options, (files) => linkRust(workspace, files));
  const { rust, sensitive } = facts;

  onProgress?.('Linking');
  const program = joinProgram(workspace, rust, linkFrontend(workspace, facts.frontend, rust));
  const acl = resolveAcl(program);
  const drafts = draftDocuments(program, acl);
  drafts.artifacts.push(...findMapFiles(workspace, settings).map(draftSourceMap));
  assessRisk(drafts, settings);

  onProgress?.('Checking');
  const problems = [...workspace.problems, ...facts.problems, ...acl.problems];
  const findings = runRules({ program, acl, drafts, sensitive, problems, settings });
  const bundle = createBundle(
    seal({ drafts, findings, sensitive, settings, timestamp }),
    settings,
    timestamp,
  );
  // The names of the repository and its folders may hold a value too.
  const redactor = new Redactor(sensitive, settings);
  return {
    ...bundle,
    summary: redactor.data(bundle.summary),
    projectInfo: redactor.data(bundle.projectInfo),
  };
}
