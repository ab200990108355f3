// What `explain`, `report` and `search` share: a bundle on the disk that follows the files.
import path from 'node:path';
import { hasBundle, readBundle } from '../bundle/read.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { hasCache } from '../scan/cache-store.js';
import { isUpToDate, settingsOfBundle } from '../scan/freshness.js';
import type { ScanOptions } from '../scan/options.js';
import { type Scanned, scanToWrite } from '../scan/store.js';
import { UserError } from '../support/errors.js';
import { printable } from '../support/terminal.js';
import { loadSettings, type SettingsOverrides } from '../workspace/settings.js';
import { gate } from './gate.js';

/** What differs between the command line and the API: how a scan shows, and where remarks go. */
export interface Caller {
  scan(settings: Settings, cache: boolean): Promise<Scanned>;
  note(text: string): void;
  verbose?: boolean;
}

export function libraryCaller({ onProgress }: Pick<ScanOptions, 'onProgress'>): Caller {
  return {
    scan: (settings, cache) => scanToWrite(settings, { cache, onProgress }),
    note: (text) => onProgress?.(text),
  };
}

function noteFailure(caller: Caller, error: unknown, outcome: string): void {
  if (!(error instanceof UserError)) throw error;
  caller.note(`${printable(error.message.split('\n')[0] ?? '')} ${outcome}`);
}

async function passGate(bundle: Bundle, settings: Settings, caller: Caller): Promise<void> {
  const extent = await gate(bundle, settings, caller.verbose);
  if (extent !== undefined) caller.note(extent);
}

function writeIfPossible(scanned: Scanned, caller: Caller): Bundle {
  try {
    scanned.write();
  } catch (error) {
    noteFailure(caller, error, 'This answer comes from a scan in memory.');
  }
  return scanned.bundle;
}

export async function scanFirst(settings: Settings, caller: Caller): Promise<Bundle> {
  caller.note(`There is no bundle yet. Scanning into ${printable(settings.outputDir)}`);
  const scanned = await caller.scan(settings, true);
  await passGate(scanned.bundle, settings, caller);
  return writeIfPossible(scanned, caller);
}

async function scanAgain(settings: Settings, caller: Caller): Promise<Bundle> {
  // A bundle that was made with --no-cache stays without one.
  const scanned = await caller.scan(settings, hasCache(settings.outputDir));
  try {
    await gate(scanned.bundle, settings);
  } catch (error) {
    noteFailure(caller, error, 'The bundle is not written, and this answer comes from a scan in memory.');
    return scanned.bundle;
  }
  return writeIfPossible(scanned, caller);
}

/** Brings the repository's own bundle up to date. Undefined when the one on the disk is to be read. */
export async function refreshed(settings: Settings, caller: Caller): Promise<Bundle | undefined> {
  const { projectInfo } = readBundle(settings.outputDir, []);
  try {
    const recorded = settingsOfBundle(projectInfo, settings);
    if (typeof recorded !== 'string')
      return isUpToDate(recorded) ? undefined : await scanAgain(recorded, caller);
    caller.note(
      `The bundle ${recorded}, so it is not brought up to date. Run "source-map-tauri scan" for that.`,
    );
  } catch (error) {
    noteFailure(caller, error, 'This answer comes from the last bundle, which may be behind.');
  }
  return undefined;
}

export interface Opened {
  bundle: Bundle;
  dir: string;
  settings: Settings;
}

/** Reads the given bundle as it is, or else the repository's, made or brought up to date first. */
export async function openBundleFor(
  caller: Caller,
  options: SettingsOverrides & { input?: string },
): Promise<Opened> {
  const settings = loadSettings(options);
  const isGiven = options.input !== undefined;
  const dir = path.resolve(options.input ?? settings.outputDir);
  if (!isGiven && !hasBundle(dir)) return { bundle: await scanFirst(settings, caller), dir, settings };
  const bundle = (isGiven ? undefined : await refreshed(settings, caller)) ?? readBundle(dir);
  await passGate(bundle, settings, caller);
  if (bundle.projectInfo.format_version === undefined)
    caller.note(
      'This bundle comes from the Rust crate, which records few links. Scan again to see them all.',
    );
  return { bundle, dir, settings };
}
