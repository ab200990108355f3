import { resolveAcl } from '../acl/resolve.js';
import type { Acl } from '../acl/types.js';
import { createBundle, scanTimestamp } from '../bundle/create.js';
import { draftDocuments } from '../documents/draft.js';
import { draftSourceMap } from '../documents/source-maps.js';
import type { FileSource } from '../file-source/source.js';
import { addFixes } from '../fix/add-fixes.js';
import { linkFrontend } from '../link/frontend/link.js';
import { joinProgram } from '../link/join.js';
import type { RustMap } from '../link/rust/types.js';
import type { Program } from '../link/types.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { Redactor } from '../privacy/redact.js';
import { assessRisk } from '../privacy/risk.js';
import { seal } from '../privacy/seal.js';
import { coverageOf } from '../rules/coverage.js';
import { assertKnownRules, ruleContext, runRules } from '../rules/run.js';
import { UserError } from '../support/errors.js';
import { findMapFiles } from '../source-maps/map-files.js';
import { openWorkspace } from '../workspace/open.js';
import type { Workspace } from '../workspace/types.js';
import { addExcerpts } from './excerpts.js';
import { type Gathered, Gatherer } from './gather.js';
import type { Memory } from './memory.js';
import type { ScanOptions } from './options.js';

/** The map at one moment. Only `bundle` is redacted, so nothing else of it may be shown as it is. */
export interface Snapshot {
  bundle: Bundle;
  settings: Settings;
  program: Program;
  acl: Acl;
  /** For any other text of the repository that is shown. */
  redactor: Redactor;
  /** The text of each file that a fix edits, as the edits' places count it. */
  fixableTexts: ReadonlyMap<string, string>;
}

function assertHasSource({ files, leftOut }: Workspace, { root }: Settings): void {
  if (files.some(({ type }) => type !== 'data')) return;
  const hidden = leftOut[0] ? ` ${leftOut[0].path} is left out as ${leftOut[0].reason}.` : '';
  throw new UserError(
    `There is nothing to scan in ${root}: it has no frontend or Rust source.${hidden}`,
    'Run this in a Tauri repository or pass --root, and check what .gitignore and scan.exclude hide.',
  );
}

/** A whole scan. It brings `memory` up to date, and writes nothing but the cache. */
export async function mapRepository(
  files: FileSource,
  settings: Settings,
  memory: Memory,
  options: ScanOptions,
): Promise<Snapshot> {
  const { onProgress } = options;
  const timestamp = scanTimestamp();
  onProgress?.('Finding files');
  const { layout, source } = memory.open(files, settings);
  assertKnownRules(settings);
  const commit = source.commit();
  const workspace = openWorkspace(settings, source, layout);
  assertHasSource(workspace, settings);

  const gatherer = new Gatherer(workspace, settings, memory.files, options);
  let rust: RustMap;
  let facts: Gathered;
  try {
    // Rust is linked while the workers still parse the frontend.
    rust = memory.linkRust(layout, await gatherer.rustFacts());
    facts = await gatherer.remainingFacts();
  } finally {
    gatherer.stop();
  }
  const { search, ignoreComments } = facts;
  const { sensitive } = search;

  onProgress?.('Linking');
  const program = joinProgram(workspace, rust, linkFrontend(workspace, facts.frontend, rust));
  const acl = resolveAcl(program);
  const drafts = draftDocuments(program, acl);
  drafts.artifacts.push(...findMapFiles(workspace, settings).map(draftSourceMap));
  assessRisk(drafts, settings);

  onProgress?.('Checking');
  const problems = [...workspace.problems, ...search.problems, ...facts.problems, ...acl.problems];
  const context = ruleContext({ program, acl, drafts, sensitive, problems, settings }, ignoreComments);
  const findings = runRules(context);
  addExcerpts(findings, workspace);
  const fixableTexts = addFixes(findings, workspace, source);

  const documents = seal({ drafts, findings, sensitive, settings, timestamp });
  const bundle = createBundle(documents, settings, timestamp, commit);
  bundle.summary.coverage = coverageOf(context);
  if (settings.scan.detectPhi) bundle.summary.phi_search = search.summary;
  // The names of the repository and its folders may hold a value too.
  const redactor = new Redactor(sensitive, settings);
  bundle.summary = redactor.data(bundle.summary);
  bundle.projectInfo = redactor.data(bundle.projectInfo);
  return { bundle, settings, program, acl, redactor, fixableTexts };
}
