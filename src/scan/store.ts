// A scan whose bundle is written.
import type { DocumentGroup } from '../bundle/files.js';
import { readBundle } from '../bundle/read.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { isUpToDate, remember } from './freshness.js';
import type { ScanOptions } from './options.js';

export interface Scanned {
  bundle: Bundle;
  /** Does nothing if the bundle on the disk was up to date. Throws `UserError`. */
  write(): void;
}

/** Where nothing has changed, the bundle is read and not made. Only `groups` are then filled. */
export async function scanToWrite(
  settings: Settings,
  options: ScanOptions,
  groups?: DocumentGroup[],
): Promise<Scanned> {
  const { cache = true } = options;
  if (cache && isUpToDate(settings)) return { bundle: readBundle(settings.outputDir, groups), write() {} };
  const [{ mapFolder }, { writeBundle }] = await Promise.all([
    import('./scan.js'),
    import('../bundle/write.js'),
  ]);
  const { bundle, footprint } = await mapFolder(settings, options);
  return {
    bundle,
    write() {
      writeBundle(bundle, settings.outputDir);
      if (cache === true && footprint) remember(footprint, settings);
    },
  };
}
