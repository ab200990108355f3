// What `scan` and `reindex` share.
import { writeBundle } from '../bundle/write.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { VALUES_FORGOTTEN } from '../privacy/extent.js';
import { scanRepository } from '../scan/scan.js';
import { plural } from '../support/terminal.js';
import { loadSettings } from '../workspace/settings.js';
import { tuneEngineForScan } from './engine.js';
import { passGate } from './gate.js';
import type { ExitCode, GlobalOptions } from './options.js';
import { note, showProgress } from './output.js';

export interface ScanFlags extends GlobalOptions {
  out?: string;
  cache?: boolean;
}

/** A scan that fails `--fail-on-phi` writes no bundle. */
export async function scanAndWrite(options: ScanFlags): Promise<{ bundle: Bundle; settings: Settings }> {
  const settings = loadSettings(options);
  const onProgress = (text: string): void => showProgress(options, text);
  tuneEngineForScan();
  try {
    const bundle = await scanRepository(settings, { cache: options.cache, onProgress });
    onProgress('');
    await passGate(bundle, settings, options);
    if (!settings.scan.failOnPhi && bundle.summary.phi_search?.values_forgotten)
      note(options, VALUES_FORGOTTEN);
    onProgress('Writing');
    writeBundle(bundle, settings.outputDir);
    return { bundle, settings };
  } finally {
    onProgress('');
  }
}

/** 1 when `--strict` is given and the bundle has a warning or an error. */
export function strictExitCode(options: GlobalOptions, { warnings }: Pick<Bundle, 'warnings'>): ExitCode {
  const count = options.strict ? warnings.filter(({ severity }) => severity !== 'info').length : 0;
  if (count === 0) return 0;
  note(
    options,
    `--strict: ${plural(count, 'finding')} of warning or error severity. The check command lists them.`,
  );
  return 1;
}
