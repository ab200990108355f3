// What `check --since` counts.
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

async function compare(
  { before, after }: Pair<Revision>,
  settings: Settings,
  options: MapOptions,
  given?: Bundle,
): Promise<{ bundle: Bundle; fresh: Warning[]; redact: Redact }> {
  const mapper = new Mapper(settings, options);
  const newer = given ? undefined : await mapper.map(after.source);
  const older = await mapper.mapOrBlank(before.source);
  const bundle = given ?? newer?.bundle ?? older.bundle;
  const redact = redactorOf(older, ...(newer ? [newer] : []));
  const redacted = ({ warnings }: Bundle): Warning[] => warnings.map((one) => redactFinding(one, redact));
  const findings = { before: redacted(older.bundle), after: redacted(bundle) };
  const { fresh } = compareFindings(findings, { before: before.source, after: after.source });
  return { bundle: { ...bundle, warnings: findings.after }, fresh, redact };
}

/** An edit of the config counts at once, as in a plain `check`, but what it hides is told. */
async function remarksOnConfig(
  sides: Pair<Revision>,
  settings: Pair<Settings>,
  options: MapOptions,
  counted: Warning[],
): Promise<string[]> {
  const keys = changedSettings(settings).map(({ key }) => key);
  if (keys.length === 0) return [];
  const changed = `The config has changed since ${sides.before.name}: ${keys.join(', ')}.`;
  const stricter = stricterOf(settings);
  if (changedSettings({ before: stricter, after: settings.after }).length === 0) return [changed];
  const { fresh } = await compare(sides, stricter, options);
  const shown = new Set(counted.map(({ id, severity }) => `${id} ${severity}`));
  const hidden = fresh.filter((one) => one.severity !== 'info' && !shown.has(`${one.id} ${one.severity}`));
  if (hidden.length === 0) return [changed];
  return [
    `${changed} That hides or lowers ${plural(hidden.length, 'new finding')}:`,
    ...hidden.map(({ severity, warning_type, source_path = '', line_start }) =>
      `  ${severity} ${warning_type} ${[source_path, line_start].filter(Boolean).join(':')}`.trimEnd(),
    ),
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
  const settings = settingsOfEach(sides, options);
  const result = await compare(sides, settings.after, options, bundle);
  const remarks = await remarksOnConfig(sides, settings, options, result.fresh);
  return {
    bundle: result.bundle,
    fresh: new Set(result.fresh.map(({ id }) => id)),
    remarks: result.redact(remarks).map(printable),
  };
}
