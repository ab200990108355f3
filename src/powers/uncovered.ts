// The rights of one list that another does not give.
import type { Machine } from '../acl/scopes/folders.js';
import type { Platform } from '../model/basics.js';
import { groupBy } from '../support/collections.js';
import type { JsonValue } from '../support/json.js';
import type { AppRights } from './rights/app-rights.js';
import { overlap, readerOf } from './scopes/readers.js';
import { patternCovers } from './scopes/urls.js';
import type { Right } from './types.js';

function subjectOf({ command, ability, entry }: Right): string {
  return [command, ability?.verb, ability?.object, entry === undefined].join('\n');
}

/** What is left of a right beyond `held`, which are of the same command, platform and pages. */
function remainder(right: Right, held: Right[], machine: Machine): Right[] {
  const { entry, denies = [] } = right;
  if (entry === undefined) return held.length > 0 ? [] : [right];
  const reader = readerOf(right.ability);
  const covers = (wide: JsonValue | undefined, narrow: JsonValue): boolean =>
    wide !== undefined && reader.covers(wide, narrow, machine);
  const isDenied = (value: JsonValue): boolean => denies.some((deny) => covers(deny, value));
  if (isDenied(entry)) return [];
  const covering = held.find((other) => covers(other.entry, entry));
  if (!covering) return [right];
  const dropped = (covering.denies ?? []).filter(
    (deny) => reader.text(deny) !== undefined && !isDenied(deny) && overlap(reader, entry, deny, machine),
  );
  return dropped.map((deny) => (covers(entry, deny) ? { ...right, entry: deny } : right));
}

/** On a platform that is not among `heldOn`, a right is held if any other platform has it. */
export function rightsBeyond(rights: Right[], held: Right[], app: AppRights, heldOn: Platform[]): Right[] {
  const bySubject = groupBy(held, subjectOf);
  return rights.flatMap((right) => {
    const machine = app.machineOn(right.platform);
    const alike = (bySubject.get(subjectOf(right)) ?? []).filter(
      ({ platform, condition }) =>
        (platform === right.platform || !heldOn.includes(right.platform)) && (!condition || right.condition),
    );
    if (!right.urls)
      return remainder(
        right,
        alike.filter(({ urls }) => !urls),
        machine,
      );
    return right.urls.flatMap((url) =>
      remainder(
        { ...right, urls: [url] },
        alike.filter(({ urls }) => urls?.some((pattern) => patternCovers(pattern, url))),
        machine,
      ),
    );
  });
}
