import type { Machine } from '../acl/scopes/folders.js';
import type { Platform, RiskLevel } from '../model/basics.js';
import type { Power } from '../model/powers.js';
import type { JsonValue } from '../support/json.js';
import type { Ability } from './catalogue.js';

/** A permission or a config's key. */
export type Source = Power['grants'][number];

/** The smallest part of a power: one command, with one entry of its scope, on one platform. */
export interface Right {
  /** An invoke key. It is empty for what a page has with no command, as its CSP. */
  command: string;
  /** Each granted command has one right with no ability, and one more for each that it has. */
  ability?: Ability;
  /** One entry of the command's scope. A right with none stands beside those that have one. */
  entry?: JsonValue;
  /** The scope's deny entries. */
  denies?: JsonValue[];
  platform: Platform;
  /** The remote pages that have it. Absent for the app's own. */
  urls?: string[];
  /** Set when the window may lack it, such as "if Rust adds the capability". */
  condition?: string;
  sources: Source[];
}

/** How the entries of one form of scope are read. */
export interface ScopeReader {
  /** Undefined for an entry of another form, which Tauri passes over. */
  text(entry: JsonValue): string | undefined;
  danger(entry: JsonValue, usual: RiskLevel): RiskLevel;
  /** Whether `wide` takes all that `narrow` does. False when that cannot be told. */
  covers(wide: JsonValue, narrow: JsonValue, machine: Machine): boolean;
  /** Whether they may have something in common. Without it, they do only if one covers the other. */
  mayMeet?(a: JsonValue, b: JsonValue, machine: Machine): boolean;
}
