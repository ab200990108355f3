// The per-file half of a scan: facts from an earlier map or the cache where they hold, and from the text where not.
import type { FrontendFacts } from '../extract/frontend/facts.js';
import { isTestFile } from '../extract/frontend/tests/recognize.js';
import type { RustFacts } from '../extract/rust/facts.js';
import type { Problem, SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import { findSensitiveValues } from '../privacy/find.js';
import { EVERYTHING } from '../privacy/hit.js';
import type { IgnoreComments } from '../rules/suppressions.js';
import { type IgnoreComment, ignoreCommentsIn } from '../support/ignore-comments.js';
import { oncePer } from '../support/once.js';
import type { Workspace, WorkspaceFile } from '../workspace/types.js';
import { FactsCache } from './cache.js';
import { examine, type Facts, type Job } from './examine.js';
import type { ScanOptions } from './options.js';
import { pack, unpack, type Packed } from './pack.js';
import { Workers, workersFor } from './threads.js';

const FILES_PER_PROGRESS = 50;

interface KnownFile {
  stamp: string | undefined;
  facts: Facts;
  sensitive: SensitiveValue[];
}

/** What is kept of each file from one map to the next. */
export type KnownFiles = Map<string, KnownFile>;

export interface Gathered {
  frontend: Map<string, FrontendFacts>;
  sensitive: SensitiveValue[];
  problems: Problem[];
  ignoreComments: IgnoreComments;
}

/** Brings the known files up to date. Ask for `rustFacts`, then for `remainingFacts`, and `stop` in any case. */
export class Gatherer {
  private readonly cache: FactsCache | undefined;
  private readonly cacheToWrite: FactsCache | undefined;
  private readonly stamps = new Map<string, string | undefined>();
  private readonly sensitive = new Map<string, SensitiveValue[]>();
  private workers: Workers | undefined;
  private scripts: { job: Job; answer: Promise<Packed | undefined> }[] = [];

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Settings,
    private readonly known: KnownFiles,
    private readonly options: ScanOptions,
  ) {
    const { cache = true } = options;
    this.cache = cache ? new FactsCache(workspace, settings.outputDir) : undefined;
    this.cacheToWrite = cache === true ? this.cache : undefined;
  }

  /** Workers go on parsing the scripts after it returns. */
  async rustFacts(): Promise<Map<string, RustFacts>> {
    const { files, has } = this.workspace;
    for (const path of this.known.keys()) if (!has(path)) this.known.delete(path);
    // The scripts take longest, so the workers get them before any other file is read.
    const jobs = files.flatMap((file) => (file.type === 'frontend' ? (this.jobFor(file) ?? []) : []));
    const scripts = new Set(jobs.filter(({ path, text }) => !isTestFile(path, text)));
    const workers = (this.workers = new Workers(workersFor(files.length, scripts.size)));
    this.scripts = Array.from(scripts, (job) => ({ job, answer: workers.examine(job) }));
    jobs.push(...files.flatMap((file) => (file.type === 'frontend' ? [] : (this.jobFor(file) ?? []))));
    for (const [path, packed] of this.cache?.reused() ?? []) this.keep(path, unpack(packed) as Facts);
    for (const job of jobs) {
      this.search(job);
      if (!scripts.has(job)) await this.add(job);
    }
    return this.inPathOrder(({ facts }) => facts.rust);
  }

  async remainingFacts(): Promise<Gathered> {
    this.cacheToWrite?.searchNewFiles();
    for (const { job, answer } of this.scripts) await this.add(job, await answer);
    this.cacheToWrite?.save();
    const problems = this.inPathOrder(({ facts }) => facts.crash ?? (facts.frontend ?? facts.rust)?.problems);
    const comments = this.inPathOrder(({ facts }) => facts.ignoreComments);
    return {
      frontend: this.inPathOrder(({ facts }) => facts.frontend),
      sensitive: [...this.inPathOrder((file) => file.sensitive).values()].flat(),
      problems: [...problems.values()].flat(),
      ignoreComments: { byPath: comments, of: commentsOfAnyFile(this.workspace, comments) },
    };
  }

  stop(): void {
    this.workers?.stop();
  }

  /** Undefined when the file is known, the cache has it, or it cannot be read. */
  private jobFor(file: WorkspaceFile): Job | undefined {
    const status = this.workspace.source.status(file.path);
    if (status && this.known.get(file.path)?.stamp === status.stamp) return undefined;
    this.known.delete(file.path);
    this.stamps.set(file.path, status?.stamp);
    if (this.cache?.isUntouched(file.path, status)) return undefined;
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
    this.keep(job.path, facts);
    if (!facts.crash) this.cacheToWrite?.add(job.path, packed ?? pack(facts));
    if (this.known.size % FILES_PER_PROGRESS === 0)
      this.options.onProgress?.(`Reading ${this.known.size} of ${this.workspace.files.length} files`);
  }

  private keep(path: string, facts: Facts): void {
    this.known.set(path, { stamp: this.stamps.get(path), facts, sensitive: this.sensitive.get(path) ?? [] });
  }

  /** The same order, whichever thread or cache the facts came from. */
  private inPathOrder<T>(pick: (file: KnownFile) => T | undefined): Map<string, T> {
    const picked = new Map<string, T>();
    for (const { path } of this.workspace.files) {
      const file = this.known.get(path);
      const part = file && pick(file);
      if (part) picked.set(path, part);
    }
    return picked;
  }
}

/** Tauri reads configs and capabilities that git ignores, so a finding may stand in a file with no facts. */
function commentsOfAnyFile(
  workspace: Workspace,
  gathered: Map<string, IgnoreComment[]>,
): IgnoreComments['of'] {
  return oncePer((path) => ignoreCommentsIn(workspace.readText(path) ?? ''), gathered);
}
