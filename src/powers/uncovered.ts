// The rights of one list that another does not give.
import type { Machine } from '../acl/scopes/folders.js';
import type { Platform } from '../model/basics.js';
import { getOrCreate, groupBy } from '../support/collections.js';
import type { JsonValue } from '../support/json.js';
import { oncePer } from '../support/once.js';
import type { AppRights } from './rights/app-rights.js';
import { digestOf, overlap, readerOf } from './scopes/readers.js';
import { patternCovers } from './scopes/urls.js';
import type { Right } from './types.js';

/** Another official command that does the same is no new power, and neither is its name in another Tauri. */
function subjectOf({ command, ability, entry }: Right): string {
  const isOfficial = ability !== undefined && ability.kind !== 'app_command' && ability.kind !== 'plugin';
  return [isOfficial ? '' : command, ability?.verb, ability?.object, entry === undefined].join('\n');
}

function identityOf(right: Right): string {
  const { entry, denies, platform, urls, condition } = right;
  return JSON.stringify([subjectOf(right), entry, denies && digestOf(denies), platform, urls, condition]);
}

/** What is left of a right's entry beyond `held`, which are of the same subject, platform and pages. */
function remainder(right: Right, held: Right[], machine: Machine): Right['entry'][] {
  const { entry, denies = [] } = right;
  if (entry === undefined) return held.length > 0 ? [] : [entry];
  const reader = readerOf(right.ability);
  const covers = (wide: JsonValue | undefined, narrow: JsonValue): boolean =>
    wide !== undefined && reader.covers(wide, narrow, machine);
  const isDenied = (value: JsonValue): boolean => denies.some((deny) => covers(deny, value));
  if (isDenied(entry)) return [];
  const droppedFrom = (other: Right): JsonValue[] =>
    (other.denies ?? []).filter(
      (deny) => reader.text(deny) !== undefined && overlap(reader, entry, deny, machine) && !isDenied(deny),
    );
  const [fewest] = held
    .filter((other) => covers(other.entry, entry))
    .map(droppedFrom)
    .sort((a, b) => a.length - b.length);
  return fewest ? fewest.map((deny) => (covers(entry, deny) ? deny : entry)) : [entry];
}

/** Splits the pages of a right by which of the held lists of origins take them. */
function originSplitter(
  held: Right[],
): (urls: Right['urls']) => { urls: Right['urls']; heldBy: Set<Right['urls']> }[] {
  const lists = [...new Set(held.map(({ urls }) => urls))].filter((list) => list !== undefined);
  const takes = oncePer((url: string) => oncePer((pattern: string) => patternCovers(pattern, url)));
  const taking = (url: string): string[][] =>
    lists.filter((list) => list.includes(url) || list.some(takes(url)));
  return oncePer((urls: Right['urls']) => {
    if (!urls) return [{ urls, heldBy: new Set([undefined]) }];
    const groups = groupBy(urls, (url) =>
      taking(url)
        .map((list) => lists.indexOf(list))
        .join(),
    );
    return [...groups.values()].map((group) => ({ urls: group, heldBy: new Set(taking(group[0] ?? '')) }));
  });
}

/** On a platform that is not among `heldOn`, a right is held if any other platform has it. */
export function rightsBeyond(rights: Right[], held: Right[], app: AppRights, heldOn: Platform[]): Right[] {
  const distinct = new Map(held.map((right) => [identityOf(right), right]));
  const bySubject = groupBy(distinct.values(), subjectOf);
  const split = originSplitter([...distinct.values()]);
  // Most rights are unchanged, and the commands of a plugin share the rest.
  const beyond = new Map<string, Pick<Right, 'entry' | 'urls'>[]>(
    [...distinct.keys()].map((identity) => [identity, []]),
  );
  return rights.flatMap((right) =>
    getOrCreate(beyond, identityOf(right), () => {
      const alike = (bySubject.get(subjectOf(right)) ?? []).filter(
        ({ platform, condition }) =>
          (platform === right.platform || !heldOn.includes(right.platform)) &&
          (!condition || right.condition),
      );
      return split(right.urls).flatMap(({ urls, heldBy }) => {
        const forPages = alike.filter((other) => heldBy.has(other.urls));
        return remainder(right, forPages, app.machineOn(right.platform)).map((entry) => ({ entry, urls }));
      });
    }).map((part) => ({ ...right, ...part })),
  );
}
