// All that the editor may ask of one map, as plain data that can leave the mapping thread. Its words are redacted.
import type { Severity } from '../../model/basics.js';
import type { Argument } from '../syntax/cursor.js';
import type { Language, Span } from '../syntax/tokens.js';

/** `path` is relative to the root. */
export interface Spot extends Span {
  path: string;
}

/** A command, an event or a permission. */
export interface Subject {
  /** Markdown. */
  hover: string;
  definitions: Spot[];
  references: Spot[];
}

export interface Mention extends Span {
  subject: Subject;
}

export interface OutlineFix {
  description: string;
  unsafeBecause?: string;
  edits: (Spot & { text: string })[];
}

export interface OutlineFinding extends Spot {
  rule: string;
  severity: Severity;
  /** With the advice. */
  message: string;
  related: (Spot & { message: string })[];
  fix?: OutlineFix;
}

export interface Offer {
  name: string;
  /** One line of plain text. */
  detail?: string;
  /** Markdown. */
  documentation?: string;
  /** The one place that has the name. There it is only what is being typed. */
  onlyAt?: Spot;
}

export interface AppNames {
  /** The folders of its crate and its frontend. */
  folders: string[];
  /** The files and folders that hold its capabilities. */
  capabilityPaths: string[];
  command: Offer[];
  event: Offer[];
  permission: Offer[];
}

/** A function of the repository that takes a command's or an event's name. */
export interface Wrapper extends Argument {
  what: 'command' | 'event';
  language: Language;
  /** The file that declares it, where that is known. */
  declaredIn?: string;
  /** Other files may call it. */
  isShared: boolean;
  /** What it puts before and after the name that it is given. */
  prefix: string;
  suffix: string;
}

export interface Outline {
  /** The text that each spot counts in. */
  texts: Map<string, string>;
  findings: OutlineFinding[];
  mentions: Map<string, Mention[]>;
  /** What a constant stands for, by `constantKey`. */
  constants: Map<string, Subject[]>;
  apps: AppNames[];
  wrappers: Wrapper[];
}

export function constantKey(constant: string, value: string): string {
  return `${constant}=${value}`;
}
