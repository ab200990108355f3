import { addTo } from '../../support/collections.js';

const HEADER = '[[package]]';

/** Answers from the text of a Cargo.lock. Its layout is fixed, and parsing all of it as TOML takes long. */
export class CargoLock {
  private readonly entries = new Map<string, string[]>();

  constructor(text: string) {
    for (const entry of text.split(HEADER)) {
      const name = /^name = "([^"\n]+)"/m.exec(entry)?.[1];
      if (name) addTo(this.entries, name, entry);
    }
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
