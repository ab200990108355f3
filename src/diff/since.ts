// What `check --since` counts.
import { placeOf } from '../check/entries.js';
import type { Bundle, Warning } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { plural, printable } from '../support/terminal.js';
import type { SettingsOverrides } from '../workspace/settings.js';
import { compareFindings, redactFinding } from './findings.js';
import { type MapOptions, Mapper, type Redact, redactorOf } from './maps.js';
import { openRange, type Pair, type Revision } from './revisions.js';
import { changedSettings, settingsOfEach, stricterOf } from './settings.js';

export interface SinceOptions extends SettingsOverrides, MapOptions {}

export interface Since {
  /** The working tree's map. Show its findings and no others: what the merge base knows to be sensitive is masked too. */
  bundle: Bundle;
  /** The ids of its findings that the merge base lacks, or has at a lower severity. */
  fresh: Set<string>;
  /** Lines for stderr, redacted and printable. They tell of an edited config, so `--quiet` should not hide them. */
  remarks: string[];
}

interface Compared {
  bundle: Bundle;
  fresh: Warning[];
  redact: Redact;
}

function redacted(bundle: Bundle, redact: Redact): Bundle {
  return { ...bundle, warnings: bundle.warnings.map((one) => redactFinding(one, redact)) };
}

async function compare(
  { before, after }: Pair<Revision>,
  settings: Settings,
  options: MapOptions,
  given?: Bundle,
): Promise<Compared> {
  const mapper = new Mapper(settings, options);
  const newer = given ? { bundle: given } : await mapper.map(after.source);
  const older = await mapper.mapOrBlank(before.source);
  const redact = redactorOf(older, ...('redactor' in newer ? [newer] : []));
  const bundle = redacted(newer.bundle, redact);
  const { fresh } = compareFindings(
    { before: redacted(older.bundle, redact).warnings, after: bundle.warnings },
    { before: before.source, after: after.source },
  );
  return { bundle, fresh, redact };
}

/** `strictly` holds the new findings under the stricter of the two configs. */
function remarksOnConfig(keys: string[], base: string, counted: Warning[], strictly: Warning[]): string[] {
  if (keys.length === 0) return [];
  const changed = `The config has changed since ${base}: ${keys.join(', ')}.`;
  const shown = new Set(counted.map(({ id, severity }) => `${id} ${severity}`));
  const hidden = strictly.filter(
    ({ id, severity }) => severity !== 'info' && !shown.has(`${id} ${severity}`),
  );
  if (hidden.length === 0) return [changed];
  return [
    `${changed} That hides or lowers ${plural(hidden.length, 'new finding')}:`,
    ...hidden.map((one) => `  ${one.severity} ${one.warning_type} ${placeOf(one)}`.trimEnd()),
  ];
}

/**
 * Finds the findings of the working tree that its merge base with `ref` lacks. Both are judged by the working
 * tree's config. Nothing is written. Throws `UserError` for an unknown ref, or one with no merge base.
 *
 * It scans both, and parses a file that they share once. Pass `bundle` only if the working tree is mapped already.
 */
export async function findingsSince(ref: string, options: SinceOptions, bundle?: Bundle): Promise<Since> {
  const sides = openRange(options.root ?? '.', { from: ref, fromMergeBase: true });
  // The merge base must be searched as far as the bundle's scan has.
  const readAllFiles = options.readAllFiles || bundle?.summary.phi_search?.all_files;
  const settings = settingsOfEach(sides, { ...options, readAllFiles });
  const result = await compare(sides, settings.after, options, bundle);

  // An edit of the config counts at once, as in a plain `check`. What it hides is told, and stays masked.
  const stricter = stricterOf(settings);
  const isLoosened = changedSettings({ before: stricter, after: settings.after }).length > 0;
  const strict = isLoosened ? await compare(sides, stricter, options) : result;
  const keys = changedSettings(settings).map(({ key }) => key);
  return {
    bundle: isLoosened ? redacted(result.bundle, strict.redact) : result.bundle,
    fresh: new Set(result.fresh.map(({ id }) => id)),
    remarks: strict
      .redact(remarksOnConfig(keys, sides.before.name, result.fresh, strict.fresh))
      .map(printable),
  };
}
