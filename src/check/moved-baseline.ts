// A fingerprint holds a path from the root, so a baseline that was made in a subfolder knows its findings by others.
import type { Warning } from '../model/documents.js';
import { groupBy } from '../support/collections.js';
import type { Baseline } from './baseline.js';
import { fingerprintOf } from './findings.js';

function placeKey({ warning_type, source_path, line_start, column_start }: Warning, folder = ''): string {
  return [warning_type, `${folder}${source_path}`, line_start, column_start].join(' ');
}

/**
 * Gives each entry the fingerprint that its finding has in the whole app.
 * `inFolder` holds the findings of a scan that takes `folder` as its root.
 */
export function movedToRoot(
  baseline: Baseline,
  folder: string,
  inFolder: Warning[],
  whole: Warning[],
): Baseline {
  const byPlace = groupBy(whole, (warning) => placeKey(warning));
  const moved = new Map<string, string>();
  for (const warning of inFolder) {
    const twins = byPlace.get(placeKey(warning, `${folder}/`)) ?? [];
    const [twin] = twins.splice(
      Math.max(
        0,
        twins.findIndex(({ message }) => message === warning.message),
      ),
      1,
    );
    if (twin) moved.set(fingerprintOf(warning), fingerprintOf(twin));
  }
  return new Map([...baseline].map(([fingerprint, entry]) => [moved.get(fingerprint) ?? fingerprint, entry]));
}
