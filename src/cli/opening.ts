// What `explain`, `report` and `search` share.
import path from 'node:path';
import { hasBundle, readBundle } from '../bundle/read.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { printable } from '../support/terminal.js';
import { loadSettings } from '../workspace/settings.js';
import { passGate } from './gate.js';
import type { GlobalOptions } from './options.js';
import { note } from './output.js';

export interface InputFlags extends GlobalOptions {
  input?: string;
}

/** The scanner loads only now. */
export async function scanFirst(
  options: GlobalOptions,
  dir: string,
): Promise<{ bundle: Bundle; settings: Settings }> {
  note(options, `There is no bundle yet. Scanning into ${printable(dir)}`);
  const { scanAndWrite } = await import('./scanning.js');
  return scanAndWrite(options);
}

/** Reads the given bundle or the repository's. Without either it scans. */
export async function openBundle(
  options: InputFlags,
): Promise<{ bundle: Bundle; dir: string; settings: Settings }> {
  const settings = loadSettings(options);
  const dir = options.input === undefined ? settings.outputDir : path.resolve(options.input);
  if (options.input === undefined && !hasBundle(dir)) return { ...(await scanFirst(options, dir)), dir };
  const bundle = readBundle(dir);
  await passGate(bundle, settings, options);
  if (bundle.projectInfo.format_version === undefined)
    note(
      options,
      'This bundle comes from the Rust crate, which records few links. Scan again to see them all.',
    );
  return { bundle, dir, settings };
}
