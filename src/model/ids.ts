import { hash } from 'node:crypto';

const LONGEST_PREFIX = 200;

/** The part of an id that names the repository. A name that had to be changed gets a hash, so no two share it. */
function idPrefix(repo: string): string {
  const safe = repo.replace(/[^A-Za-z0-9_-]/g, '_').slice(0, LONGEST_PREFIX);
  return safe === repo ? safe : `${safe}-${hash('sha256', repo).slice(0, 8)}`;
}

function avalanche(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * 48 bits from two multiplicative lanes. It has nothing to hide, and SHA-256 would be most of the cost of
 * sealing. Stored baselines hold these digits, so the function must never change.
 */
function digest(parts: readonly string[], seed: number): number {
  let high = 0x6a09e667 ^ seed;
  let low = 0x3c6ef372;
  for (const part of parts) {
    for (let at = 0; at <= part.length; at++) {
      const code = at < part.length ? part.charCodeAt(at) : 0x10000;
      high = Math.imul(((high << 5) | (high >>> 27)) ^ code, 0x9e3779b1);
      low = Math.imul(((low << 13) | (low >>> 19)) ^ code, 0x27d4eb2f);
    }
  }
  return (avalanche(high + avalanche(low)) >>> 8) * 2 ** 24 + (avalanche(low ^ avalanche(high)) >>> 8);
}

const hex = (bits: number): string => (bits | 0x1000000).toString(16).slice(1);

/** Makes ids of the form `<repo>__<kind>__<12 hex digits>`. Everything given to it must be redacted. */
export class IdMaker {
  private readonly prefix: string;
  private readonly uses = new Map<number, number>();

  constructor(repo: string) {
    this.prefix = idPrefix(repo);
  }

  /** Equal identities are numbered in the order of the calls. The digits do not depend on the repository. */
  next(kind: string, identity: readonly string[]): string {
    const parts = [kind, ...identity];
    let bits = digest(parts, 0);
    for (let uses; (uses = this.uses.get(bits)); bits = digest(parts, uses + bits))
      this.uses.set(bits, uses + 1);
    this.uses.set(bits, 1);
    return `${this.prefix}__${kind}__${hex(Math.floor(bits / 2 ** 24))}${hex(bits % 2 ** 24)}`;
  }
}
