// The per-file half of a scan: facts from the cache where it has them, and from the text where not.
import type { FrontendFacts } from '../extract/frontend/facts.js';
import type { RustFacts } from '../extract/rust/facts.js';
import type { Problem, SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import type { Workspace, WorkspaceFile } from '../workspace/types.js';
import { FactsCache } from './cache.js';
import type { Examined, Facts, Job } from './examine.js';
import type { ScanOptions } from './options.js';
import { examineOnThreads, threadsFor } from './threads.js';

const BATCH_CHARACTERS = 128 * 1024;

export interface Gathered {
  frontend: Map<string, FrontendFacts>;
  rust: Map<string, RustFacts>;
  sensitive: SensitiveValue[];
  problems: Problem[];
}

type Result = Partial<Examined> & { facts: Facts };

/** In path order, whichever thread or cache a result came from. */
function collect(workspace: Workspace, results: Map<string, Result>): Gathered {
  const gathered: Gathered = { frontend: new Map(), rust: new Map(), sensitive: [], problems: [] };
  for (const { path } of workspace.files) {
    const { facts, sensitive = [], crash } = results.get(path) ?? { facts: {} as Facts };
    if (facts.frontend) gathered.frontend.set(path, facts.frontend);
    if (facts.rust) gathered.rust.set(path, facts.rust);
    for (const value of sensitive) gathered.sensitive.push(value);
    for (const problem of crash ? [crash] : ((facts.frontend ?? facts.rust)?.problems ?? [])) {
      gathered.problems.push(problem);
    }
  }
  return gathered;
}

export async function gatherFacts(
  workspace: Workspace,
  settings: Settings,
  options: ScanOptions,
): Promise<Gathered> {
  const { cache: cacheUse = true, onProgress } = options;
  const cache = cacheUse ? new FactsCache(workspace, settings.outputDir) : undefined;
  const results = new Map<string, Result>();
  const isCached = (path: string, facts: Facts | undefined): boolean => {
    if (facts) results.set(path, { facts });
    return facts !== undefined;
  };

  function* batchesOf(files: WorkspaceFile[]): Iterable<Job[]> {
    let jobs: Job[] = [];
    let size = 0;
    for (const file of files) {
      const text = workspace.readText(file.path);
      if (text === undefined || isCached(file.path, cache?.unchanged(file.path, text))) continue;
      jobs.push({ ...file, text });
      size += text.length;
      if (size < BATCH_CHARACTERS) continue;
      onProgress?.(`Reading ${results.size} of ${workspace.files.length} files`);
      yield jobs;
      [jobs, size] = [[], 0];
    }
    if (jobs.length > 0) yield jobs;
  }

  const touched = workspace.files.filter(({ path }) => !isCached(path, cache?.untouched(path)));
  const toParse = touched.filter(({ path, type }) => type !== 'data' && !cache?.knows(path));
  const writesCache = cacheUse === true;
  await examineOnThreads(
    batchesOf(touched),
    threadsFor(toParse.length),
    { settings, writesCache },
    (result) => {
      results.set(result.path, result);
      cache?.add(result);
    },
  );
  if (writesCache) cache?.save();
  return collect(workspace, results);
}
