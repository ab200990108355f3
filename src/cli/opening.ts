// Opens a bundle as a command does, with progress and remarks on stderr.
import { type Caller, openBundleFor, type Opened } from '../api/opening.js';
import type { GlobalOptions } from './options.js';
import { note } from './output.js';
import { scanShowingProgress } from './scanning.js';

export interface InputFlags extends GlobalOptions {
  input?: string;
}

export function commandCaller(options: GlobalOptions): Caller {
  return {
    scan: (settings, cache) => scanShowingProgress(settings, { ...options, cache }),
    note: (text) => note(options, text),
    verbose: options.verbose,
  };
}

export function openBundle(options: InputFlags): Promise<Opened> {
  return openBundleFor(commandCaller(options), options);
}
