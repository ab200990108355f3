// A scan as the commands run it.
import type { DocumentGroup } from '../bundle/files.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { VALUES_FORGOTTEN } from '../privacy/extent.js';
import { type Scanned, scanToWrite } from '../scan/store.js';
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

export async function scanShowingProgress(
  settings: Settings,
  options: ScanFlags,
  groups?: DocumentGroup[],
): Promise<Scanned> {
  const onProgress = (text: string): void => showProgress(options, text);
  tuneEngineForScan();
  try {
    return await scanToWrite(settings, { cache: options.cache, onProgress }, groups);
  } finally {
    onProgress('');
  }
}

/** A scan that fails `--fail-on-phi` writes no bundle. Of one that is up to date, only `groups` are read. */
export async function scanAndWrite(
  options: ScanFlags,
  groups: DocumentGroup[],
): Promise<{ bundle: Bundle; settings: Settings }> {
  const settings = loadSettings(options);
  const { bundle, write } = await scanShowingProgress(
    settings,
    options,
    settings.scan.failOnPhi ? undefined : groups,
  );
  await passGate(bundle, settings, options);
  if (!settings.scan.failOnPhi && bundle.summary.phi_search?.values_forgotten)
    note(options, VALUES_FORGOTTEN);
  write();
  return { bundle, settings };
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
