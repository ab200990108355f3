import type { ScopeEntry } from './entries.js';

/** Why a scope turns a value away for certain. */
export type Refusal =
  /** No entry takes it. `forDot`: one would, if a wildcard matched a name that starts with a dot. */
  | { why: 'not allowed'; forDot?: boolean }
  /** The scope has no entry of the kind, so it refuses every value. */
  | { why: 'empty' }
  | { why: 'denied'; by: ScopeEntry }
  /** One entry cannot be parsed, which fails every call. */
  | { why: 'malformed'; by: ScopeEntry }
  /** The path holds `..`. */
  | { why: 'leads up' }
  /** An entry takes the value, but not with the program that is to open it. */
  | { why: 'other opener' };
