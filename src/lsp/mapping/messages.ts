// What the server and a mapping thread tell each other.
import type { SettingsOverrides } from '../../workspace/settings.js';
import type { Outline } from '../outline/types.js';

export interface MapOptions extends SettingsOverrides {
  cache: boolean;
  /** Whether infos are shown. */
  verbose?: boolean;
}

export interface MapRequest {
  /** The text of each open file, by its path in the root. */
  buffers: Map<string, string>;
  /** A file was opened or saved since the last request. */
  hasTouchedDisk: boolean;
}

export interface Fault {
  /** With its remedy, and redacted. */
  message: string;
  /** The config's line that it names, counted from 1. */
  at?: { path: string; line: number };
}

export type MapAnswer =
  | { kind: 'mapped'; outline: Outline }
  | { kind: 'unchanged' }
  | { kind: 'no app' }
  | { kind: 'failed'; fault: Fault };

/** A thread sends this unasked, and at most once between two requests. */
export const CHANGED_ON_DISK = 'changed on disk';
