import { hash } from 'node:crypto';

const LONGEST_PREFIX = 200;

/** The part of an id that names the repository. A name that had to be changed gets a hash, so no two share it. */
function idPrefix(repo: string): string {
  const safe = repo.replace(/[^A-Za-z0-9_-]/g, '_').slice(0, LONGEST_PREFIX);
  return safe === repo ? safe : `${safe}-${hash('sha256', repo).slice(0, 8)}`;
}

/** Makes ids of the form `<repo>__<kind>__<12 hex digits>`. Everything given to it must be redacted. */
export class IdMaker {
  private readonly prefix: string;
  private readonly uses = new Map<string, number>();

  constructor(repo: string) {
    this.prefix = idPrefix(repo);
  }

  /** Equal identities are numbered in the order of the calls. The digits do not depend on the repository. */
  next(kind: string, identity: readonly string[]): string {
    const key = `${kind}\0${identity.join('\0')}`;
    const ordinal = this.uses.get(key) ?? 0;
    this.uses.set(key, ordinal + 1);
    return `${this.prefix}__${kind}__${hash('sha256', `${ordinal}\0${key}`).slice(0, 12)}`;
  }
}
