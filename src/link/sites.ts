// Places in the code that both the frontend and Rust can have.
import type { Place, Platform } from '../model/basics.js';
import type { App } from '../workspace/types.js';

/** How sure it is that code runs. `possible` rests on a name, a pattern or a value that is handed over. */
export type Certainty = 'sure' | 'possible';

export interface Site extends Place {
  /** The apps whose build includes it. Empty for code that no app uses. */
  apps: App[];
  /** Set when a guess led here; says which. A guess never gives an error. */
  guess?: string;
  /** In Rust, no entry point leads to it. For a frontend's site, ask `Program.reachIn`. */
  unreached?: boolean;
}

export interface EventSite extends Site {
  side: 'frontend' | 'rust';
  role: 'emit' | 'listen';
  /** A part that is only known at run time is written `{name}`. */
  name: string;
  isPattern: boolean;
  /** A wrapper picks among several names, and may never pick this one for this call. */
  isOneOfSeveral?: boolean;
  /** The function or method that finally sends or hears it, such as `emit_to`. */
  api: string;
  /** The name of the enclosing function. */
  symbol?: string;
}

/** An event that is emitted by a script which is written inside a string. Where that script runs is not known. */
export interface ScriptEvent {
  name: string;
  apps: App[];
}

/** A place that creates a window or a webview. */
export interface WindowSite extends Site {
  side: 'frontend' | 'rust';
  /** A part that is only known at run time is written `{name}`. */
  label: string;
  isPattern: boolean;
  isWebview: boolean;
  content: 'app' | 'external' | 'unknown';
  /** The page or URL that it opens, when known. */
  url?: string;
  /** Tauri's file drop is surely on, as it is by default. */
  takesFileDrop?: boolean;
  /** The files that Rust injects into each of its pages. */
  scripts?: string[];
  /** Those on which the code is compiled and reached. All, when absent. */
  platforms?: readonly Platform[];
}

/** A place that looks a window up, or sends it an event, by its label. */
export interface LabelSite extends Site {
  /** A part that is only known at run time is written `{name}`. */
  label: string;
  /** Such as `get_webview_window` or `emitTo`. */
  api: string;
}

export interface Request {
  /** Upper case; `ANY` when it is only known at run time. */
  method: string;
  /** Normalized, such as `/users/{id}`. */
  urlPath: string;
  host?: string;
  /** `fetch`, `tauri-http`, `axios`, `reqwest` and so on. */
  client: string;
}

/** A name or list that could not be resolved. */
export interface DynamicSite extends Site {
  what: 'invoke' | 'emit' | 'listen' | 'http' | 'handler' | 'window';
  side: 'frontend' | 'rust';
  /** The known parts of the name, such as `plugin:zoo|{action}`. */
  pattern?: string;
  symbol?: string;
}
