// One side's commands, endpoints and events, each with the aspects that a reviewer compares.
import type { RustCommand } from '../link/rust/types.js';
import { PLATFORMS, RISK_LEVELS } from '../model/basics.js';
import { EFFECTS } from '../model/effects.js';
import type { Snapshot } from '../scan/pipeline.js';
import { compareText, groupBy } from '../support/collections.js';
import { anyOf, type Item, withoutVariables } from './items.js';
import type { Pair } from './revisions.js';
import type { Shapes } from './shapes.js';
import type { Detail } from './types.js';

function firstPlace(sites: { path: string; line: number }[]): Item['place'] {
  const [first] = sites.toSorted((a, b) => compareText(a.path, b.path) || a.line - b.line);
  return first && { path: first.path, line: first.line };
}

function registrationOf({ registered, orphan }: RustCommand): string {
  if (orphan) return 'in no module';
  return registered === 'unknown' ? 'unknown' : registered ? 'registered' : 'not registered';
}

/** Twins under different `cfg`s are one command. */
export function commandsOf({ program: { rust }, bundle, redactor }: Snapshot, shapes: Shapes): Item[] {
  const documents = groupBy(
    bundle.artifacts.filter(({ kind }) => kind === 'tauri_command' || kind === 'tauri_plugin_command'),
    ({ source_path, line_start, invoke_key }) => [source_path, line_start, invoke_key].join('\n'),
  );
  const risksOf = ({ path, line, invokeKey }: RustCommand): string[] => {
    const key = redactor.data([path, line, invokeKey], path).join('\n');
    return documents.get(key)?.map(({ risk_level }) => risk_level) ?? [];
  };
  const groups = groupBy(rust.commands, ({ invokeKey, crate }) => `${invokeKey}\n${crate?.dir}`);
  return [...groups.values()].flatMap((all): Item | [] => {
    // A namesake that no handler list holds answers no call.
    const callable = all.filter(({ registered, orphan }) => registered !== false && !orphan);
    const twins = callable.length > 0 ? callable : all;
    const [first] = twins;
    if (!first) return [];
    const signatures = twins.filter(({ madeByMacro }) => !madeByMacro).map(rust.shapesOf);
    const fields = groupBy(
      signatures.flatMap(({ args }) => args.fields),
      ({ key }) => key,
    );
    const platforms = PLATFORMS.filter((one) => twins.some((twin) => twin.platforms.includes(one)));
    const risks = twins.flatMap(risksOf);
    return {
      name: first.invokeKey,
      owner: first.crate?.name,
      place: firstPlace(twins),
      aspects: [
        ...Array.from(fields, ([key, same]): Item['aspects'][number] => [
          `argument ${key}`,
          anyOf(
            same.map((field) => shapes.fieldText(field)),
            ' or ',
          ),
        ]),
        ['other arguments', signatures.some(({ args }) => args.rest) ? 'any' : undefined],
        [
          'result',
          anyOf(
            signatures.map(({ result }) => shapes.text(result)),
            ' or ',
          ),
        ],
        ['registration', anyOf(twins.map(registrationOf))],
        ['platforms', platforms.length < PLATFORMS.length ? platforms.join(', ') || 'none' : 'all'],
        ['risk', RISK_LEVELS.findLast((level) => risks.includes(level))],
        ['effects', anyOf(twins.flatMap(({ effects }) => effects.map((effect) => EFFECTS[effect].reason)))],
      ],
      types: shapes.namesIn(signatures.flatMap(({ args, result }) => [args, result])),
    };
  });
}

/** A word in a file's path bears on the risk, but a move is no change. */
export function withoutRiskOfMove(details: Detail[], { before, after }: Pair<Item>): Detail[] {
  const hasMoved = before.place?.path !== after.place?.path;
  return hasMoved && details.every(({ aspect }) => aspect === 'risk') ? [] : details;
}

export function endpointsOf({ program: { frontend, rust } }: Snapshot): Item[] {
  const requests = [
    ...frontend.requests.map((site) => ({ site, side: 'frontend' })),
    ...rust.requests.map((site) => ({ site, side: 'rust' })),
  ].map(({ site, side }) => ({ ...site, side, name: `${site.method} ${site.urlPath}` }));
  return Array.from(
    groupBy(requests, ({ name }) => withoutVariables(name)),
    ([key, sites]) => ({
      name: sites[0]?.name ?? key,
      place: firstPlace(sites),
      aspects: [
        ['hosts', anyOf(sites.map(({ host }) => host && withoutVariables(host)))],
        ['sent by', anyOf(sites.map(({ side }) => side))],
      ],
    }),
  );
}

export function eventsOf({ program: { events, rust } }: Snapshot, shapes: Shapes): Item[] {
  const keyOf = ({ name }: { name: string }): string => withoutVariables(name);
  const inRust = groupBy(rust.events, keyOf);
  return Array.from(groupBy(events, keyOf), ([key, sites]) => {
    const [emits, listeners] = ['emit', 'listen'].map((role) => sites.filter((site) => site.role === role));
    const payloads = inRust.get(key)?.flatMap(({ payload }) => payload ?? []) ?? [];
    return {
      name: sites[0]?.name ?? key,
      place: firstPlace(emits?.length ? emits : sites),
      aspects: [
        ['emitted by', anyOf(emits?.map(({ side }) => side) ?? [])],
        ['heard by', anyOf(listeners?.map(({ side }) => side) ?? [])],
        [
          'payload',
          anyOf(
            payloads.map((payload) => shapes.text(payload)),
            ' or ',
          ),
        ],
      ],
      types: shapes.namesIn(payloads),
    };
  });
}
