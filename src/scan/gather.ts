// The per-file half of a scan: facts from the cache where it has them, and from the text where not.
import type { FrontendFacts } from '../extract/frontend/facts.js';
import { isTestFile } from '../extract/frontend/tests/recognize.js';
import type { RustFacts } from '../extract/rust/facts.js';
import type { Problem, SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import { findSensitiveValues } from '../privacy/find.js';
import { EVERYTHING } from '../privacy/hit.js';
import type { Workspace, WorkspaceFile } from '../workspace/types.js';
import { FactsCache } from './cache.js';
import { examine, type Facts, type Job } from './examine.js';
import type { ScanOptions } from './options.js';
import { pack, unpack, type Packed } from './pack.js';
import { Workers, workersFor } from './threads.js';

const FILES_PER_PROGRESS = 50;

export interface Gathered<Linked> {
  frontend: Map<string, FrontendFacts>;
  rust: Linked;
  sensitive: SensitiveValue[];
  problems: Problem[];
}

class Gatherer {
  private readonly cache: FactsCache | undefined;
  private readonly cacheToWrite: FactsCache | undefined;
  private readonly facts = new Map<string, Facts>();
  private readonly sensitive = new Map<string, SensitiveValue[]>();

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Settings,
    private readonly options: ScanOptions,
  ) {
    const { cache = true } = options;
    this.cache = cache ? new FactsCache(workspace, settings.outputDir) : undefined;
    this.cacheToWrite = cache === true ? this.cache : undefined;
  }

  async gather<Linked>(linkRust: (facts: Map<string, RustFacts>) => Linked): Promise<Gathered<Linked>> {
    const { files } = this.workspace;
    const jobs = files.flatMap((file) => this.jobFor(file) ?? []);
    const scripts = new Set(
      jobs.filter(({ type, path, text }) => type === 'frontend' && !isTestFile(path, text)),
    );
    const workers = new Workers(workersFor(files.length, scripts.size));
    try {
      const answers = Array.from(scripts, (job) => ({ job, answer: workers.examine(job) }));
      for (const [path, packed] of this.cache?.reused() ?? []) this.facts.set(path, unpack(packed) as Facts);
      for (const job of jobs) {
        this.search(job);
        if (!scripts.has(job)) await this.add(job);
      }
      const rust = linkRust(this.inPathOrder((facts) => facts.rust));
      for (const { job, answer } of answers) await this.add(job, await answer);
      this.cacheToWrite?.save();
      const problems = this.inPathOrder(({ crash, frontend, rust }) => crash ?? (frontend ?? rust)?.problems);
      return {
        rust,
        frontend: this.inPathOrder((facts) => facts.frontend),
        sensitive: [...this.sensitive.values()].flat(),
        problems: [...problems.values()].flat(),
      };
    } finally {
      workers.stop();
    }
  }

  /** Undefined when the cache has the file, or it cannot be read. */
  private jobFor(file: WorkspaceFile): Job | undefined {
    if (this.cache?.isUntouched(file.path)) return undefined;
    const text = this.workspace.readText(file.path);
    return text === undefined || this.cache?.isUnchanged(file.path, text) ? undefined : { ...file, text };
  }

  private search({ path, text }: Job): void {
    const { settings } = this;
    const found = findSensitiveValues(path, text, settings);
    this.sensitive.set(path, found);
    // The cache holds no value, whatever the settings ask to look for.
    const looksForAll = settings.scan.redactSecrets && settings.scan.detectPhi;
    this.cacheToWrite?.bar(
      looksForAll ? found : findSensitiveValues(path, text, { ...settings, ...EVERYTHING }),
    );
  }

  private async add(job: Job, packed?: Packed): Promise<void> {
    const facts = packed ? (unpack(packed) as Facts) : await examine(job);
    this.facts.set(job.path, facts);
    if (!facts.crash) this.cacheToWrite?.add(job.path, packed ?? pack(facts));
    if (this.facts.size % FILES_PER_PROGRESS === 0)
      this.options.onProgress?.(`Reading ${this.facts.size} of ${this.workspace.files.length} files`);
  }

  /** The same order, whichever thread or cache the facts came from. */
  private inPathOrder<T>(pick: (facts: Facts) => T | undefined): Map<string, T> {
    const picked = new Map<string, T>();
    for (const { path } of this.workspace.files) {
      const part = pick(this.facts.get(path) ?? {});
      if (part) picked.set(path, part);
    }
    return picked;
  }
}

/** `linkRust` runs while the workers still parse the frontend. */
export function gatherFacts<Linked>(
  workspace: Workspace,
  settings: Settings,
  options: ScanOptions,
  linkRust: (facts: Map<string, RustFacts>) => Linked,
): Promise<Gathered<Linked>> {
  return new Gatherer(workspace, settings, options).gather(linkRust);
}
