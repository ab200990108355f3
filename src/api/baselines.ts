import { type Baseline, fixedCount } from '../check/baseline.js';
import { movedToRoot } from '../check/moved-baseline.js';
import type { Warning } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { UserError } from '../support/errors.js';
import { relativeTo } from '../support/real-path.js';

/** The baseline may have been made with the working folder as the root. Only a scan of that folder can tell. */
export async function baselineForRoot(
  baseline: Baseline,
  findings: Warning[],
  settings: Settings,
  startedIn: string | undefined,
): Promise<Baseline> {
  if (startedIn === undefined || fixedCount(baseline, findings) === 0) return baseline;
  const { scanRepository } = await import('../scan/scan.js');
  try {
    const { warnings } = await scanRepository({ ...settings, root: startedIn }, { cache: false });
    return movedToRoot(baseline, relativeTo(settings.root, startedIn), warnings, findings);
  } catch (error) {
    // A folder with nothing to scan cannot have made a baseline.
    if (error instanceof UserError) return baseline;
    throw error;
  }
}
