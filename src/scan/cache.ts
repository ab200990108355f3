import { hash } from 'node:crypto';
import type { FileStatus } from '../file-source/source.js';
import type { SensitiveValue } from '../model/basics.js';
import { KnownValues } from '../privacy/known-values.js';
import { addTo } from '../support/collections.js';
import { once, oncePer } from '../support/once.js';
import type { Workspace } from '../workspace/types.js';
import { CacheStore } from './cache-store.js';
import type { Packed } from './pack.js';

/** An edit rewrites one of these, and not the whole cache. */
const SHARDS = 16;

interface Entry {
  path: string;
  /** Absent for a file that is only searched: it may be too large to hash, and is known by its stamp alone. */
  hash?: string;
  /** While the file has this stamp it need not be read. */
  stamp?: string;
  facts: Packed;
}

interface Shard {
  /** The state of the files with secrets or PHI when the entries were searched for those values. */
  searchedFor: string;
  entries: Entry[];
}

interface ValueSearch {
  searchedFor: string;
  inSource(file: string): boolean;
  repeatsValue(entry: Entry): boolean;
}

function shardOf(file: string): number {
  let sum = 0;
  for (let at = 0; at < file.length; at++) sum = (sum * 31 + file.charCodeAt(at)) % 65521;
  return sum % SHARDS;
}

/** The facts of each file, by its content. A file with a secret or PHI value leaves no trace in it. */
export class FactsCache {
  private readonly store: CacheStore;
  private readonly shards: (Shard | undefined)[];
  private readonly stored: Map<string, Entry>;
  /** The entries that hold for this scan. */
  private readonly current = new Map<string, Entry>();
  private readonly seen = new Map<string, { stamp?: string; settled?: string; hash?: string }>();
  private readonly barred = new Map<string, SensitiveValue[]>();
  private readonly search = once(() => this.searchForValues());

  constructor(
    private readonly workspace: Workspace,
    outputDir: string,
  ) {
    this.store = new CacheStore(outputDir);
    this.shards = Array.from(
      { length: SHARDS },
      (_, at) => this.store.read(`${at}.facts`) as Shard | undefined,
    );
    this.stored = new Map(
      this.shards.flatMap((shard) => shard?.entries ?? []).map((entry) => [entry.path, entry]),
    );
  }

  /** Whether the file has an entry and has not been touched since. Ask before reading it. */
  isUntouched(file: string, status: FileStatus | undefined, isSource: boolean): boolean {
    const stamp = status?.stamp;
    this.seen.set(file, { stamp, settled: status?.isSettled ? stamp : undefined });
    const entry = this.stored.get(file);
    if (stamp !== undefined && entry?.stamp === stamp && isSource === (entry.hash !== undefined))
      this.current.set(file, entry);
    return this.current.has(file);
  }

  /** Whether the file has an entry for the same text. */
  isUnchanged(file: string, text: string): boolean {
    const seen = { ...this.seen.get(file), hash: hash('sha256', text, 'base64url') };
    this.seen.set(file, seen);
    const entry = this.stored.get(file);
    if (entry?.hash !== seen.hash) return false;
    this.current.set(file, entry.stamp === seen.settled ? entry : { ...entry, stamp: seen.settled });
    return true;
  }

  /** The facts of the untouched and the unchanged files. Ask before adding any. */
  reused(): [file: string, facts: Packed][] {
    return Array.from(this.current, ([file, { facts }]) => [file, facts]);
  }

  /** Keeps the files that hold these values out of the cache. Call it before adding them. */
  bar(values: SensitiveValue[]): void {
    for (const value of values) addTo(this.barred, value.path, value);
  }

  add(file: string, facts: Packed): void {
    const seen = this.seen.get(file);
    if (seen && (seen.hash ?? seen.settled) !== undefined && !this.barred.has(file))
      this.current.set(file, { path: file, hash: seen.hash, stamp: seen.settled, facts });
  }

  /** Call it when all values are barred. It does the slow part of `save`, which the workers then hide. */
  searchNewFiles(): void {
    for (const [file, { hash }] of this.seen)
      if (hash && this.stored.get(file)?.hash !== hash) this.search().inSource(file);
  }

  /** Writes the shards that have changed. */
  save(): void {
    const { searchedFor, repeatsValue } = this.search();
    const entriesOf = this.shards.map((): Entry[] => []);
    for (const entry of this.current.values()) entriesOf[shardOf(entry.path)]?.push(entry);
    for (const [at, candidates] of entriesOf.entries()) {
      const old = this.shards[at] ?? { searchedFor, entries: [] };
      const isCleared = (entry: Entry): boolean =>
        old.searchedFor === searchedFor && this.stored.get(entry.path) === entry;
      const entries = candidates.filter((entry) => isCleared(entry) || !repeatsValue(entry));
      if (entries.length === old.entries.length && entries.every(isCleared)) continue;
      this.store.write(`${at}.facts`, { searchedFor, entries } satisfies Shard);
    }
    this.store.sweep();
  }

  /** A value that one file gives away may stand in another without the context that shows what it is. */
  private searchForValues(): ValueSearch {
    const values = [...this.barred.values()].flat().filter(({ allowed }) => !allowed);
    const stamps = new Set(values.map((value) => this.seen.get(value.path)?.stamp));
    const known = new KnownValues(values);
    const inSource = oncePer(
      (file: string) =>
        values.length > 0 && known.find(`${file}\n${this.workspace.readText(file) ?? ''}`).length > 0,
    );
    return {
      searchedFor: values.length === 0 ? '' : hash('sha256', [...stamps].sort().join(), 'base64url'),
      inSource,
      repeatsValue: (entry) =>
        entry.hash ? inSource(entry.path) : known.find(`${entry.path}\n${entry.facts.tables}`).length > 0,
    };
  }
}
