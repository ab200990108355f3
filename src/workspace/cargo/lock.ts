import { addTo } from '../../support/collections.js';
import type { LockedGraph } from '../types.js';

const HEADER = '[[package]]';

function dependenciesIn(entry: string): string[] {
  const list = /^dependencies = \[([^\]]*)/m.exec(entry)?.[1] ?? '';
  return [...list.matchAll(/"([\w-]+)[^"]*"/g)].map(([, name = '']) => name);
}

/** Answers from the text of a Cargo.lock. Its layout is fixed, and parsing all of it as TOML takes long. */
export class CargoLock implements LockedGraph {
  private readonly entries = new Map<string, string[]>();

  constructor(text: string) {
    for (const entry of text.split(HEADER)) {
      const name = /^name = "([^"\n]+)"/m.exec(entry)?.[1];
      if (name) addTo(this.entries, name, entry);
    }
  }

  dependenciesOf(name: string): string[] | undefined {
    return this.entries.get(name)?.flatMap(dependenciesIn);
  }

  dependentsOf(name: string): string[] {
    const uses = (entry: string): boolean =>
      entry.includes(`"${name}`) && entry.includes('\nsource = ') && dependenciesIn(entry).includes(name);
    return [...this.entries].flatMap(([owner, entries]) => (entries.some(uses) ? owner : []));
  }

  /** The version of a crate's direct dependency. */
  versionOf(owner: string, dependency: string, requirement: string | undefined): string | undefined {
    const locked = (this.entries.get(dependency) ?? []).flatMap(
      (entry) => /^version = "([^"\n]+)"/m.exec(entry)?.[1] ?? [],
    );
    if (locked.length <= 1) return locked[0];
    // With several versions in the file, the owner's entry names the ones that it uses.
    const owners = this.entries.get(owner) ?? [];
    const own = owners.find((entry) => !entry.includes('\nsource = ')) ?? owners[0] ?? '';
    const used = locked.filter((version) =>
      ['"', ' '].some((end) => own.includes(`"${dependency} ${version}${end}`)),
    );
    if (used.length === 1) return used[0];
    const series = /^[\^~=\s]*(0\.\d+|\d+)/.exec(requirement ?? '')?.[1];
    return (used.length ? used : locked).findLast((version) => version.startsWith(`${series}.`));
  }
}
