// A fix as a rule describes it, from facts. `src/fix` finds the edits that it takes in a file's text.
import type { Place } from './basics.js';

export interface ListEntry {
  /** A Rust path. */
  path: string;
  /** The predicate of the `cfg` that it needs. */
  cfg?: string;
}

interface Respelling {
  from: string;
  to: string;
}

export type Change =
  /** To the list under `key`, in the object or table whose `identifier` has its value at this place. */
  | { kind: 'append strings'; at: Place; identifier: string; key: string; strings: string[] }
  /** To the macro whose call starts at this place. */
  | { kind: 'append paths'; at: Place; entries: ListEntry[] }
  /** The string at this place of a data file. */
  | ({ kind: 'replace string'; at: Place } & Respelling)
  /** The string that is the first argument of the call at this place. */
  | ({ kind: 'replace argument'; at: Place } & Respelling)
  /** The key of an object literal that ends at this place. */
  | ({ kind: 'rename key'; at: Place } & Respelling)
  /** Adds a nested key that a config lacks, with the value `true`. */
  | { kind: 'turn on'; at: Pick<Place, 'path'>; keys: string[] };

export interface FixPlan {
  /** An order, with no full stop. */
  description: string;
  changes: Change[];
  /** Why it needs --unsafe-fixes, as a clause such as "it grants a power". */
  unsafeBecause?: string;
}
