// The options and results that the package promises. An option means what the flag of its name means.
import type { ExplainResult } from '../explain/formats/json-types.js';
import type { Bundle, Warning } from '../model/documents.js';
import type { Query, SearchResponse } from '../search/query.js';
import type { UserError } from '../support/errors.js';
import type { SettingsOverrides } from '../workspace/settings.js';

interface CommonOptions extends Omit<SettingsOverrides, 'out' | 'index'> {
  /** Is told what a scan is doing, and the command's remarks, in words for people. */
  onProgress?: (text: string) => void;
}

export interface ProjectOptions extends CommonOptions {
  /** Whether to read the cache of per-file facts, which is never written. The default is true. */
  cache?: boolean;
}

/** Which findings count. By default all do. */
export interface CheckScope {
  /** Only those that concern these files and folders. */
  paths?: string[];
  /** Not those that this file lists. */
  baseline?: string;
  /** Not those that the merge base with this ref has too. */
  since?: string;
}

export interface CheckOptions extends ProjectOptions, CheckScope {
  /** A bundle's folder, to read in place of a scan. */
  input?: string;
}

export interface CheckResult {
  /** The gravest first, then by place. Those of info severity are among them. */
  findings: Warning[];
}

export interface ExplainOptions extends CommonOptions {
  /** A command, event, endpoint, component, hook, permission, window label, file or `file:line`. */
  target: string;
  /** A bundle's folder, to read as it is. */
  input?: string;
}

export interface DiffOptions extends ProjectOptions {
  /** The older side, or a range such as `main...topic`. */
  ref: string;
  /** The newer side. The default is the working tree. */
  other?: string;
}

/** A new map, or why there is none. */
export type ProjectUpdate = { bundle: Bundle; error?: undefined } | { bundle?: undefined; error: UserError };

/** A repository's map in memory. Each answer is of the files as they are now, and nothing is written. */
export interface Project {
  /** Absolute, with links followed. */
  readonly root: string;
  /** The same object until a file changes. Answers are made from it, so do not change it. */
  bundle(): Promise<Bundle>;
  check(scope?: CheckScope): Promise<CheckResult>;
  explain(options: { target: string }): Promise<ExplainResult>;
  search(query?: Query): Promise<SearchResponse>;
  /** Lays an unsaved text over a file, which need not exist. Without a text, the saved file counts again. */
  setBuffer(path: string, text: string | undefined): void;
  /** Yields at once, and after each change of a file or a buffer, until the loop is left or the project closed. */
  watch(): AsyncIterable<ProjectUpdate>;
  /** Ends every watch, and lets go of the map. */
  close(): void;
}
