import type { Bundle } from '../model/documents.js';
import { loadSettings, type SettingsOverrides } from '../workspace/settings.js';
import type { ScanOptions } from './options.js';

export interface ScanRequest extends SettingsOverrides, ScanOptions {
  /** False returns the bundle and writes nothing, not even the cache. The default is true. */
  write?: boolean;
}

/** Does what the `scan` command does, and returns the bundle. Throws `UserError`. */
export async function scan(request: ScanRequest = {}): Promise<Bundle> {
  const { write = true, cache = true, onProgress } = request;
  const settings = loadSettings(request);
  const { scanRepository } = await import('./scan.js');
  const bundle = await scanRepository(settings, { cache: write ? cache : cache && 'read-only', onProgress });
  if (settings.scan.failOnPhi) (await import('../privacy/gate.js')).assertNoPhi(bundle, settings);
  if (write) (await import('../bundle/write.js')).writeBundle(bundle, settings.outputDir);
  return bundle;
}
