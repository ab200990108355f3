// What `explain`, `report` and `search` share: a bundle that follows the files.
import path from 'node:path';
import { hasBundle, readBundle } from '../bundle/read.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { hasCache } from '../scan/cache-store.js';
import { isUpToDate, settingsOfBundle } from '../scan/freshness.js';
import type { Scanned } from '../scan/store.js';
import { UserError } from '../support/errors.js';
import { printable } from '../support/terminal.js';
import { loadSettings } from '../workspace/settings.js';
import { passGate } from './gate.js';
import type { GlobalOptions } from './options.js';
import { note } from './output.js';
import { scanShowingProgress } from './scanning.js';

export interface InputFlags extends GlobalOptions {
  input?: string;
}

function noteFailure(options: GlobalOptions, error: unknown, outcome: string): void {
  if (!(error instanceof UserError)) throw error;
  note(options, `${printable(error.message.split('\n')[0] ?? '')} ${outcome}`);
}

function writeIfPossible(scanned: Scanned, options: GlobalOptions): Bundle {
  try {
    scanned.write();
  } catch (error) {
    noteFailure(options, error, 'This answer comes from a scan in memory.');
  }
  return scanned.bundle;
}

export async function scanFirst(options: GlobalOptions): Promise<Bundle> {
  const settings = loadSettings(options);
  note(options, `There is no bundle yet. Scanning into ${printable(settings.outputDir)}`);
  const scanned = await scanShowingProgress(settings, options);
  await passGate(scanned.bundle, settings, options);
  return writeIfPossible(scanned, options);
}

async function scanAgain(settings: Settings, options: GlobalOptions): Promise<Bundle> {
  // A bundle that was made with --no-cache stays without one.
  const scanned = await scanShowingProgress(settings, { ...options, cache: hasCache(settings.outputDir) });
  try {
    await passGate(scanned.bundle, settings, { ...options, quiet: true });
  } catch (error) {
    noteFailure(options, error, 'The bundle is not written, and this answer comes from a scan in memory.');
    return scanned.bundle;
  }
  return writeIfPossible(scanned, options);
}

/** Brings the repository's own bundle up to date. Undefined when the one on the disk is to be read. */
export async function refreshed(settings: Settings, options: GlobalOptions): Promise<Bundle | undefined> {
  const { projectInfo } = readBundle(settings.outputDir, []);
  try {
    const recorded = settingsOfBundle(projectInfo, settings);
    if (typeof recorded !== 'string')
      return isUpToDate(recorded) ? undefined : await scanAgain(recorded, options);
    note(
      options,
      `The bundle ${recorded}, so it is not brought up to date. Run "source-map-tauri scan" for that.`,
    );
  } catch (error) {
    noteFailure(options, error, 'This answer comes from the last bundle, which may be behind.');
  }
  return undefined;
}

/** Reads the given bundle as it is, or else the repository's, made or brought up to date first. */
export async function openBundle(
  options: InputFlags,
): Promise<{ bundle: Bundle; dir: string; settings: Settings }> {
  const settings = loadSettings(options);
  const isGiven = options.input !== undefined;
  const dir = path.resolve(options.input ?? settings.outputDir);
  if (!isGiven && !hasBundle(dir)) return { bundle: await scanFirst(options), dir, settings };
  const bundle = (isGiven ? undefined : await refreshed(settings, options)) ?? readBundle(dir);
  await passGate(bundle, settings, options);
  if (bundle.projectInfo.format_version === undefined)
    note(
      options,
      'This bundle comes from the Rust crate, which records few links. Scan again to see them all.',
    );
  return { bundle, dir, settings };
}
