// Joins many small rights into the few sentences that a person reads.
import type { Machine } from '../acl/scopes/folders.js';
import type { Platform, RiskLevel } from '../model/basics.js';
import { higherLevel, shifted } from '../model/risk-levels.js';
import { getOrCreate, groupBy, sortedUnique } from '../support/collections.js';
import { type Ability, PLAIN_COMMAND } from './catalogue.js';
import { isImplied } from './rights/abilities.js';
import { PICKED_FILES } from './scopes/paths.js';
import { digestOf, overlap, readerOf } from './scopes/readers.js';
import { isOnTheInternet } from './scopes/urls.js';
import type { Right, Source } from './types.js';

/** Rights that are said in one sentence. */
export interface Line {
  ability: Ability;
  verbs: string[];
  /** The texts of the scope's entries. */
  items: string[];
  except: string[];
  commands: string[];
  danger: RiskLevel;
  platforms: Platform[];
  /** With `OWN_PAGES` for the app's own. */
  origins: string[];
  condition?: string;
  sources: Source[];
}

export const OWN_PAGES = '';

/** Leaves out what another right of the same command says better. */
function withoutEchoes(rights: Right[]): Right[] {
  const groups = groupBy(rights, ({ command, platform, urls }) => `${command} ${platform} ${urls?.join()}`);
  return [...groups.values()].flatMap((group) => {
    const effects = group.map(({ ability }) => ability?.effect);
    const hasEntries = group.some(({ entry }) => entry !== undefined);
    const hasAbility = group.some(({ ability }) => ability);
    return group.filter(({ ability, entry }) => {
      if (ability?.effect) return !isImplied(ability.effect, effects);
      return entry !== undefined || (!hasEntries && (ability !== undefined || !hasAbility));
    });
  });
}

type Exceptions = (right: Right) => string[];

/** The deny entries that take something from a right's entry. Most commands of a plugin share both. */
function exceptionFinder(machineOn: (platform: Platform) => Machine): Exceptions {
  const known = new Map<string, string[]>();
  return ({ ability, entry, denies = [], platform }) => {
    if (entry === undefined || denies.length === 0) return [];
    const reader = readerOf(ability);
    return getOrCreate(known, JSON.stringify([ability?.scope, entry, platform, digestOf(denies)]), () =>
      denies.flatMap((deny) =>
        overlap(reader, entry, deny, machineOn(platform)) ? (reader.text(deny) ?? []) : [],
      ),
    );
  };
}

function lineOf(right: Right, exceptionsOf: Exceptions): Line {
  const { command, entry, platform, urls = [OWN_PAGES], condition, sources } = right;
  // With an empty scope a page still has the files that the user picks. Of programs and URLs it has none.
  const isIdle = entry === undefined && right.ability?.scope !== undefined;
  const hasPicks = isIdle && right.ability?.scope === 'path' && right.ability.kind !== 'open';
  const ability = (isIdle && !hasPicks ? undefined : right.ability) ?? PLAIN_COMMAND;
  const reader = readerOf(ability);
  const own =
    entry === undefined ? (hasPicks ? 'low' : ability.danger) : reader.danger(entry, ability.danger);
  return {
    ...{ ability, verbs: [ability.verb], condition, sources },
    items: entry === undefined ? (hasPicks ? [PICKED_FILES] : []) : [reader.text(entry) ?? ''],
    except: exceptionsOf(right),
    commands: command ? [command] : [],
    danger: own !== 'low' && urls.some(isOnTheInternet) && right.urls ? shifted(own, 1) : own,
    platforms: [platform],
    origins: urls,
  };
}

type Key = Exclude<keyof Line, 'ability' | 'sources' | 'condition'>;

/** Joins the lines of one subject that agree in `keys`. */
function joined(lines: Line[], keys: (line: Line) => Key[]): Line[] {
  const keyOf = (line: Line): string =>
    [line.ability.kind, line.ability.object, line.condition, ...keys(line).map((key) => line[key])].join(
      '\n',
    );
  return [...groupBy(lines, keyOf).values()].flatMap((group) => {
    const [first] = group;
    if (!first || group.length === 1) return group;
    const all = <K extends 'verbs' | 'items' | 'except' | 'commands' | 'origins' | 'platforms'>(
      key: K,
    ): Line[K] => sortedUnique([...new Set(group.map((line) => line[key]))].flat()) as Line[K];
    const sources = group.flatMap((line) => line.sources);
    return {
      ...first,
      ...{ verbs: all('verbs'), items: all('items'), except: all('except'), commands: all('commands') },
      ...{ origins: all('origins'), platforms: all('platforms') },
      danger: group.map(({ danger }) => danger).reduce(higherLevel),
      sources: [
        ...new Map(sources.map((one) => [`${one.source_path}:${one.line_start} ${one.name}`, one])).values(),
      ],
    };
  });
}

/** A line for some platforms, which another says for more, differs from it only in its commands. */
function withoutNarrower(lines: Line[]): Line[] {
  const alike = groupBy(lines, ({ ability, verbs, items, except, origins, condition, commands }) =>
    [
      ability.kind,
      ability.object,
      verbs,
      items,
      except,
      origins,
      condition,
      ability.verb === 'call' && commands,
    ].join('\n'),
  );
  return [...alike.values()].flatMap((group) => {
    const widest = group.find(({ platforms }) =>
      group.every((line) => line.platforms.every((one) => platforms.includes(one))),
    );
    return widest ? joined(group, () => []) : group;
  });
}

export function linesOf(rights: Right[], machineOn: (platform: Platform) => Machine): Line[] {
  const exceptionsOf = exceptionFinder(machineOn);
  let lines = withoutEchoes(rights).map((right) => lineOf(right, exceptionsOf));
  // Each pass joins along one side only, so that no sentence claims a pairing that no right has.
  lines = joined(lines, () => ['commands', 'items', 'origins']);
  lines = joined(lines, () => ['commands', 'items', 'platforms', 'except']);
  lines = joined(lines, () => ['items', 'platforms', 'except', 'origins']);
  lines = joined(lines, ({ ability: { kind } }) => [
    ...(kind === 'program' ? (['items'] as const) : []),
    ...(kind === 'csp' ? [] : (['danger'] as const)),
    ...(['verbs', 'platforms', 'origins'] as const),
  ]);
  return withoutNarrower(lines);
}
