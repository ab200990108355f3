// The per-file half of a scan: facts from an earlier map or the cache where they hold, and from the text where not.
import type { FrontendFacts } from '../extract/frontend/facts.js';
import { isTestFile } from '../extract/frontend/tests/recognize.js';
import type { RustFacts } from '../extract/rust/facts.js';
import type { Problem } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import { Searcher } from '../privacy/searcher.js';
import type { IgnoreComments } from '../rules/suppressions.js';
import { compareText } from '../support/collections.js';
import { type IgnoreComment, ignoreCommentsIn } from '../support/ignore-comments.js';
import { oncePer } from '../support/once.js';
import type { Workspace, WorkspaceFile } from '../workspace/types.js';
import { FactsCache } from './cache.js';
import { examine, type Facts, type Job } from './examine.js';
import type { ScanOptions } from './options.js';
import { pack, unpack, type Packed } from './pack.js';
import { recordOf, type Searched, type SearchRecord } from './search-record.js';
import { Workers, workersFor } from './threads.js';

const FILES_PER_PROGRESS = 50;

interface KnownFile {
  stamp: string | undefined;
  isSource: boolean;
  facts: Facts;
  searched: Searched;
}

/** What is kept of each file from one map to the next. */
export type KnownFiles = Map<string, KnownFile>;

export interface Gathered {
  frontend: Map<string, FrontendFacts>;
  search: SearchRecord;
  problems: Problem[];
  ignoreComments: IgnoreComments;
}

/** Brings the known files up to date. Ask for `rustFacts`, then for `remainingFacts`, and `stop` in any case. */
export class Gatherer {
  private readonly cache: FactsCache | undefined;
  private readonly cacheToWrite: FactsCache | undefined;
  /** The mapped files, and those that are only searched. */
  private readonly files: WorkspaceFile[];
  private readonly searcher: Searcher;
  private readonly seen = new Map<string, Pick<KnownFile, 'stamp' | 'isSource'>>();
  private readonly searched = new Map<string, Searched>();
  private readonly unparsed: string[] = [];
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
    const { always, forGate } = workspace.filesToSearch();
    const further = [...always, ...forGate].map((path): WorkspaceFile => ({ path, type: 'data' }));
    this.files = [...workspace.files, ...further].sort((a, b) => compareText(a.path, b.path));
    const paths = new Set(this.files.map(({ path }) => path));
    for (const path of known.keys()) if (!paths.has(path)) known.delete(path);
    const remembered = [...known.values()].reduce((sum, { searched }) => sum + searched.values.length, 0);
    this.searcher = new Searcher(
      workspace.bytesOf,
      settings,
      this.cacheToWrite?.bar.bind(this.cacheToWrite),
      remembered,
    );
  }

  /** Workers go on parsing the scripts after it returns. */
  async rustFacts(): Promise<Map<string, RustFacts>> {
    const jobsOf = (type: WorkspaceFile['type']): Job[] =>
      this.files.flatMap((file) => (file.type === type ? (this.jobFor(file) ?? []) : []));
    // The scripts take longest, so the workers get them before any other file is read.
    const jobs = jobsOf('frontend');
    const scripts = new Set(jobs.filter(({ path, text }) => !isTestFile(path, text)));
    const workers = (this.workers = new Workers(workersFor(this.workspace.files.length, scripts.size)));
    this.scripts = Array.from(scripts, (job) => ({ job, answer: workers.examine(job) }));
    jobs.push(...jobsOf('rust'));
    const data = this.files.filter((file) => file.type === 'data' && this.isNew(file));
    for (const [path, packed] of this.cache?.reused() ?? []) this.keep(path, unpack(packed) as Facts);
    for (const job of jobs) {
      this.searched.set(job.path, await this.searcher.text(job.path, job.text));
      if (!scripts.has(job)) await this.add(job);
    }
    for (const { path } of data) await this.addData(path);
    return this.ofMappedFiles(({ facts }) => facts.rust);
  }

  async remainingFacts(): Promise<Gathered> {
    const { workspace, settings } = this;
    const searched = new Map<string, Searched>();
    // A source that is too large or too dense to be parsed must still pass the gate.
    for (const path of settings.scan.readAllFiles ? this.unparsed : [])
      this.searched.set(path, await this.searcher.file(path));
    this.cacheToWrite?.searchNewFiles();
    for (const { job, answer } of this.scripts) await this.add(job, await answer);
    this.cacheToWrite?.save();
    for (const { path } of this.files) {
      const search = this.known.get(path)?.searched ?? this.searched.get(path);
      if (search) searched.set(path, search);
    }
    const problems = this.ofMappedFiles(
      ({ facts }) => facts.crash ?? (facts.frontend ?? facts.rust)?.problems,
    );
    const comments = this.ofMappedFiles(({ facts }) => facts.ignoreComments);
    return {
      frontend: this.ofMappedFiles(({ facts }) => facts.frontend),
      search: recordOf(searched, workspace, settings),
      problems: [...problems.values()].flat(),
      ignoreComments: { byPath: comments, of: commentsOfAnyFile(workspace, comments) },
    };
  }

  stop(): void {
    this.workers?.stop();
  }

  /** False when the file is known, or the cache has it by its stamp. */
  private isNew({ path, type }: WorkspaceFile): boolean {
    const status = this.workspace.source.status(path);
    const isSource = type !== 'data';
    const known = this.known.get(path);
    if (status && known?.stamp === status.stamp && known.isSource === isSource) return false;
    this.known.delete(path);
    this.seen.set(path, { stamp: status?.stamp, isSource });
    return !this.cache?.isUntouched(path, status, isSource);
  }

  /** Undefined when the source is not new, the cache has its text, or it cannot be read. */
  private jobFor(file: WorkspaceFile): Job | undefined {
    if (!this.isNew(file)) return undefined;
    const text = this.workspace.readText(file.path);
    if (text === undefined) this.unparsed.push(file.path);
    return text === undefined || this.cache?.isUnchanged(file.path, text) ? undefined : { ...file, text };
  }

  private async add(job: Job, packed?: Packed): Promise<void> {
    const facts = packed ? (unpack(packed) as Facts) : await examine(job);
    this.keepNew(job.path, facts, packed);
  }

  private async addData(path: string): Promise<void> {
    const { ignoreComments, ...searched } = await this.searcher.file(path);
    this.searched.set(path, searched);
    // A fault may pass, as a lock on the file does.
    if (!searched.fault) this.keepNew(path, { ignoreComments, notRead: searched.notRead });
  }

  private keepNew(path: string, facts: Facts, packed?: Packed): void {
    this.keep(path, facts);
    if (!facts.crash && !this.searched.get(path)?.hasForgotten)
      this.cacheToWrite?.add(path, packed ?? pack(facts));
    if (this.known.size % FILES_PER_PROGRESS === 0)
      this.options.onProgress?.(`Reading ${this.known.size} of ${this.files.length} files`);
  }

  private keep(path: string, facts: Facts): void {
    const seen = this.seen.get(path);
    const searched = this.searched.get(path) ?? {
      values: [],
      hasForgotten: false,
      notRead: facts.notRead ?? [],
    };
    if (seen) this.known.set(path, { ...seen, facts, searched });
  }

  /** In the order of their paths, whichever thread or cache the facts came from. */
  private ofMappedFiles<T>(pick: (file: KnownFile) => T | undefined): Map<string, T> {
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
