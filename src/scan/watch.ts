import path from 'node:path';
import { FolderEvents } from '../file-source/folder-events.js';
import { DEFAULT_OUTPUT_DIR } from '../model/settings.js';
import type { LiveMap } from './scan.js';

async function nextChange(map: LiveMap, signal: AbortSignal): Promise<string[]> {
  const folders = new Set(['', DEFAULT_OUTPUT_DIR, ...(map.footprint?.folders.keys() ?? [])]);
  const events = new FolderEvents([...folders].map((folder) => path.join(map.source.root, folder)));
  try {
    // The first look finds what changed before the folders were watched.
    while (!signal.aborted) {
      const changed = await map.findChanges();
      if (changed.length > 0) return changed;
      await events.next(signal);
    }
    return [];
  } finally {
    events.close();
  }
}

/** Yields the changed paths each time that the map falls behind its files. The caller then asks for the current map. */
export async function* changesOnDisk(
  map: LiveMap,
  signal: AbortSignal = new AbortController().signal,
): AsyncGenerator<string[]> {
  for (let changed = await nextChange(map, signal); !signal.aborted; changed = await nextChange(map, signal))
    yield changed;
}
