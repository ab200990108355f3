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
  const { scanToWrite } = await import('./store.js');
  const scanned = await scanToWrite(settings, { cache: write ? cache : cache && 'read-only', onProgress });
  const { bundle } = scanned;
  if (settings.scan.failOnPhi) (await import('../privacy/gate.js')).assertNoPhi(bundle, settings);
  if (write) scanned.write();
  return bundle;
}
