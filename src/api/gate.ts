import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';

/** Puts a bundle to the PHI gate if the settings ask for it. If it passes, gives what the gate has read. */
export async function gate(
  bundle: Bundle,
  settings: Settings,
  verbose?: boolean,
): Promise<string | undefined> {
  if (!settings.scan.failOnPhi) return undefined;
  const { assertNoPhi } = await import('../privacy/gate.js');
  return assertNoPhi(bundle, settings, verbose);
}
