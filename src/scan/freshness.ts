// Whether the bundle on the disk is what a scan would write now. It loads none of the scanner.
import { bundleStamp } from '../bundle/read.js';
import { FolderSource } from '../file-source/folder.js';
import type { ProjectInfo } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { overridesOf } from '../workspace/recorded-flags.js';
import { loadSettings } from '../workspace/settings.js';
import { CacheStore } from './cache-store.js';
import type { Footprint } from './footprint/footprint.js';
import { stillHolds, type StoredFootprint, toStored } from './footprint/stored.js';

const FILE = 'footprint';

interface Remembered {
  bundle: string;
  footprint: StoredFootprint;
}

function besidesFiles(settings: Settings): string {
  return JSON.stringify([settings, process.env.SOURCE_DATE_EPOCH]);
}

/** Call it when the bundle is written. */
export function remember(footprint: Footprint, settings: Settings): void {
  const { outputDir } = settings;
  if (!footprint.isLasting) return;
  const remembered: Remembered = {
    bundle: bundleStamp(outputDir),
    footprint: toStored(footprint, besidesFiles(settings)),
  };
  new CacheStore(outputDir).write(FILE, remembered);
}

/** Undefined when this installation did not write the bundle, or kept no footprint of it. */
export function isUpToDate(settings: Settings): boolean | undefined {
  const { root, outputDir } = settings;
  const remembered = new CacheStore(outputDir).read(FILE) as Remembered | undefined;
  if (!remembered || remembered.bundle !== bundleStamp(outputDir)) return undefined;
  return stillHolds(remembered.footprint, besidesFiles(settings), new FolderSource(root), settings);
}

/** The settings with which a repository's own bundle is made again, or why it is left alone. */
export function settingsOfBundle(
  { repo_path, settings }: ProjectInfo,
  { root, outputDir }: Settings,
): Settings | 'records no settings' | 'comes from another checkout' {
  if (!settings) return 'records no settings';
  if (repo_path !== root) return 'comes from another checkout';
  return loadSettings({ ...overridesOf(settings), root, out: outputDir });
}
