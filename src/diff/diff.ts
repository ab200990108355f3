// From two sets of files to what has changed between their maps.
import { inReadingOrder } from '../check/findings.js';
import type { Bundle, Warning } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import type { Snapshot } from '../scan/pipeline.js';
import { sortedUnique } from '../support/collections.js';
import type { SettingsOverrides } from '../workspace/settings.js';
import { compareFindings, redactFinding } from './findings.js';
import { compareItems, type Item } from './items.js';
import { type MapOptions, Mapper, type Redact, redactorOf } from './maps.js';
import { powerChanges } from './powers.js';
import type { Pair, Revision } from './revisions.js';
import { changedSettings, settingsOfEach, stricterOf } from './settings.js';
import { shapesOf } from './shapes.js';
import { commandsOf, endpointsOf, eventsOf, withoutRiskOfMove } from './surface.js';
import type { Change, Diff, FindingEntry, ItemEntry, Side } from './types.js';

export interface DiffOptions extends SettingsOverrides, MapOptions {}

function ofEach<T, U>(sides: Pair<T>, convert: (one: T, side: keyof Pair<T>) => U): Pair<U> {
  return { before: convert(sides.before, 'before'), after: convert(sides.after, 'after') };
}

function surfaceChanges(maps: Pair<Snapshot>, redact: Redact): ItemEntry[] {
  const shapes = shapesOf(maps, redact);
  const types = compareItems(
    ofEach(shapes, (side) => side.items()),
    { subject: 'shape', redact },
  );
  // A type's name does not travel.
  const changedTypes = new Set(
    types.filter(({ details }) => details.some(({ aspect }) => aspect !== 'name')).map(({ name }) => name),
  );
  const commands = ofEach(maps, (map, side) => commandsOf(map, shapes[side]));
  const events = ofEach(maps, (map, side) => eventsOf(map, shapes[side]));
  return [
    ...compareItems(commands, { subject: 'command', redact, changedTypes, sift: withoutRiskOfMove }),
    ...compareItems(ofEach(maps, endpointsOf), { subject: 'endpoint', redact }),
    ...compareItems(events, { subject: 'event', redact, changedTypes }),
    ...types,
  ];
}

function findingChanges(maps: Pair<Snapshot>, sides: Pair<Revision>, redact: Redact): FindingEntry[] {
  const { fresh, fixed } = compareFindings(
    ofEach(maps, ({ bundle }) => bundle.warnings.map((one) => redactFinding(one, redact))),
    ofEach(sides, ({ source }) => source),
  );
  const entries = (change: FindingEntry['change'], findings: Warning[]): FindingEntry[] =>
    inReadingOrder(findings.filter(({ severity }) => severity !== 'info')).map((finding) => {
      const { warning_type: name, source_path, line_start } = finding;
      return { subject: 'finding', change, name, widens: false, source_path, line_start, finding };
    });
  return [...entries('new', fresh), ...entries('fixed', fixed)];
}

/** What changes the map without showing in it: the config, and submodules, whose files both sides share. */
function inputChanges(settings: Pair<Settings>, sides: Pair<Revision>, redact: Redact): ItemEntry[] {
  const changed = changedSettings(settings);
  const keys = ofEach(settings, (_, side) =>
    changed.map((one): Item => ({ name: one.key, aspects: [['value', one[side] ?? 'the default']] })),
  );
  const submodules = ofEach(sides, ({ submodules = [] }) =>
    Array.from(submodules, ([name, commit]): Item => ({ name, aspects: [['commit', commit]] })),
  );
  return [
    ...compareItems(keys, { subject: 'setting', redact }),
    ...compareItems(submodules, { subject: 'submodule', redact }),
  ];
}

/**
 * Compares the maps of two sources, and writes nothing. `bundle` is the newer side's, for the PHI gate.
 * Throws `UserError`.
 */
export async function diffSources(
  sides: Pair<Revision>,
  options: DiffOptions = {},
): Promise<{ diff: Diff; bundle: Bundle; settings: Settings }> {
  const settings = settingsOfEach(sides, options);
  const maps = await new Mapper(stricterOf(settings), options).mapBoth(ofEach(sides, ({ source }) => source));
  options.onProgress?.('Comparing');
  const redact = redactorOf(maps.before, maps.after);
  const changes: Change[] = [
    ...powerChanges(maps, redact),
    ...surfaceChanges(maps, redact),
    ...findingChanges(maps, sides, redact),
    ...inputChanges(settings, sides, redact),
  ];
  const apps = [maps.before, maps.after].flatMap(({ program }) =>
    program.workspace.apps.map(({ name }) => name),
  );
  const diff = {
    ...ofEach(sides, ({ name, commit }): Side => ({ name: redact(name), commit })),
    apps: sortedUnique(redact(apps)),
    widens: changes.some(({ widens }) => widens),
    changes,
  };
  return { diff, bundle: maps.after.bundle, settings: maps.after.settings };
}
