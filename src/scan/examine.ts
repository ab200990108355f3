// The work on one file. It sees only the text, so it runs on any thread and its facts can be cached.
import type { FrontendFacts } from '../extract/frontend/facts.js';
import type { RustFacts } from '../extract/rust/facts.js';
import type { Problem, SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import { findSensitiveValues } from '../privacy/find.js';
import { EVERYTHING } from '../privacy/hit.js';
import { codeOf } from '../support/errors.js';
import type { WorkspaceFile } from '../workspace/types.js';

export interface Job extends WorkspaceFile {
  text: string;
}

/** Both are absent for a data file. */
export interface Facts {
  frontend?: FrontendFacts;
  rust?: RustFacts;
}

export interface Examined {
  path: string;
  facts: Facts;
  /** What the settings ask to look for. */
  sensitive: SensitiveValue[];
  /** Every value, whatever the settings say, when the scan writes a cache. */
  uncacheable: SensitiveValue[];
  crash?: Problem;
}

export interface ExamineOptions {
  settings: Pick<Settings, 'scan' | 'privacy'>;
  writesCache: boolean;
}

/** The extractors are loaded on demand: a rescan may need neither. */
async function extract({ type, path, text }: Job): Promise<Facts> {
  if (type === 'rust') {
    const { extractRust } = await import('../extract/rust/extract.js');
    return { rust: extractRust(path, text) };
  }
  if (type === 'data') return {};
  const { extractFrontend } = await import('../extract/frontend/extract.js');
  return { frontend: await extractFrontend(path, text) };
}

/** The error's own message may quote the file, so it is left out. */
function crashProblem(path: string, error: unknown): Problem {
  const [message, remedy] =
    error instanceof RangeError
      ? ['The file is nested too deeply to be read.', 'If it is generated, list it in scan.exclude.']
      : ['The scanner failed on this file.', 'This is a fault in source-map-tauri. Please report it.'];
  return { rule: 'parse_error', path, message, remedy };
}

async function examine(job: Job, { settings, writesCache }: ExamineOptions): Promise<Examined> {
  const { path, text } = job;
  const sensitive = findSensitiveValues(path, text, settings);
  const looksForAll = settings.scan.redactSecrets && settings.scan.detectPhi;
  const uncacheable =
    looksForAll || !writesCache ? sensitive : findSensitiveValues(path, text, { ...settings, ...EVERYTHING });
  try {
    return { path, sensitive, uncacheable, facts: await extract(job) };
  } catch (error) {
    // A broken installation is no fault of the file.
    if (codeOf(error)?.endsWith('MODULE_NOT_FOUND') || process.env.SOURCE_MAP_TAURI_DEBUG) throw error;
    return { path, sensitive, uncacheable, facts: {}, crash: crashProblem(path, error) };
  }
}

export async function examineAll(jobs: Job[], options: ExamineOptions): Promise<Examined[]> {
  const results: Examined[] = [];
  for (const job of jobs) results.push(await examine(job, options));
  return results;
}
