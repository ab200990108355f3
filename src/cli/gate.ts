import { gate } from '../api/gate.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import type { GlobalOptions } from './options.js';
import { note } from './output.js';

/** Puts a bundle to the PHI gate if the settings ask for it. If it passes, says what the gate has read. */
export async function passGate(bundle: Bundle, settings: Settings, options: GlobalOptions): Promise<void> {
  const extent = await gate(bundle, settings, options.verbose);
  if (extent !== undefined) note(options, extent);
}
