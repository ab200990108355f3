// Which findings `check` counts: those that the paths, the baseline and --since leave.
import { type Baseline, fixedCount, notAccepted, readBaseline, writeBaseline } from '../check/baseline.js';
import { inReadingOrder } from '../check/findings.js';
import { findingsAmong, resolvePaths } from '../check/paths.js';
import type { Held } from '../check/text.js';
import type { Bundle, Warning } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { plural, printable } from '../support/terminal.js';
import type { SettingsOverrides } from '../workspace/settings.js';
import { baselineForRoot } from './baselines.js';

export interface CountOptions extends SettingsOverrides {
  /** The working folder, when the root was found above it. */
  startedIn?: string;
  baseline?: string;
  updateBaseline?: boolean;
  since?: string;
  cache?: boolean;
}

export interface Count extends Omit<Held, 'info'> {
  bundle: Bundle;
  counted: Warning[];
  /** Also those that are left out. */
  all: Warning[];
  /** For stderr. `--quiet` hides the notes, and not the alerts. */
  notes: string[];
  alerts: string[];
}

/** The findings that the baseline does not accept. A baseline is always of the whole app. */
async function applyBaseline(
  stored: Baseline | undefined,
  all: Warning[],
  settings: Settings,
  options: CountOptions,
): Promise<{ fresh: Warning[]; notes: string[] }> {
  const file = options.baseline;
  if (file === undefined) return { fresh: all, notes: [] };
  if (!stored) {
    writeBaseline(file, all);
    return { fresh: [], notes: [`Wrote ${plural(all.length, 'finding')} to ${printable(file)}.`] };
  }
  const baseline = await baselineForRoot(stored, all, settings, options.startedIn);
  const fixed = fixedCount(baseline, all);
  const count = plural(fixed, 'finding of the baseline is', 'findings of the baseline are');
  const remark = `${count} fixed. Add --update-baseline to drop what is fixed, so that it cannot come back.`;
  return { fresh: notAccepted(baseline, all), notes: fixed > 0 ? [remark] : [] };
}

/**
 * Reads the paths and the baseline at once, so that a mistake in them costs no scan.
 * The counter takes a bundle, or a scan to run. With --since it scans both sides itself, which share their parsing.
 */
export function counterFor(
  givenPaths: string[],
  settings: Settings,
  options: CountOptions,
): (bundle: Bundle | (() => Promise<Bundle>)) => Promise<Count> {
  const { baseline, updateBaseline, since: ref } = options;
  const paths = resolvePaths(givenPaths, settings.root);
  const stored = baseline !== undefined && !updateBaseline ? readBaseline(baseline) : undefined;
  return async (given) => {
    const known = typeof given === 'function' ? undefined : given;
    const since =
      ref === undefined
        ? undefined
        : await (await import('../diff/since.js')).findingsSince(ref, options, known);
    const bundle = since?.bundle ?? (typeof given === 'function' ? await given() : given);
    const all = inReadingOrder(bundle.warnings);
    const { fresh, notes } = await applyBaseline(stored, all, settings, options);
    const chosen = findingsAmong(paths, all, settings.root);
    const freshSet = new Set(fresh);
    const unaccepted = chosen.filter((finding) => freshSet.has(finding));
    const counted = unaccepted.filter(({ id }) => since?.fresh.has(id) ?? true);
    return {
      ...{ bundle, all, counted, notes, alerts: since?.remarks ?? [] },
      byBaseline: chosen.length - unaccepted.length,
      since: ref === undefined ? undefined : { ref, count: unaccepted.length - counted.length },
    };
  };
}
