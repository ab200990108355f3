// The windows' powers, arranged for the views.
import type { Step } from '../../map/types.js';
import { RISK_LEVELS, type RiskLevel } from '../../model/basics.js';
import type { Power } from '../../model/powers.js';
import { groupBy } from '../../support/collections.js';

export const WORST_FIRST = RISK_LEVELS.toReversed();

/** Windows of one app that can do the same. */
export interface PowerGroup {
  app: string;
  windows: Step[];
  powers: Power[];
}

export function worstOf(levels: RiskLevel[]): RiskLevel {
  return WORST_FIRST.find((level) => levels.includes(level)) ?? 'low';
}

export function countOf(powers: Power[], level: RiskLevel): number {
  return powers.filter(({ danger }) => danger === level).length;
}

/** What a power lets a page do, whichever grant gives it. */
export function meaningOf(power: Power): string {
  const { danger, text, scope, except, platforms, remote_urls, remote_only, condition } = power;
  return JSON.stringify([danger, text, scope, except, platforms, remote_urls, remote_only, condition]);
}

/** Each power once, with the grants of all the windows. */
function sharedPowers(windows: Step[]): Power[] {
  const all = windows.flatMap(({ powers = [] }) => powers);
  return [...groupBy(all, meaningOf).values()].flatMap((alike) => {
    const grants = new Map(
      alike.flatMap((power) => power.grants).map((grant) => [JSON.stringify(grant), grant]),
    );
    return alike[0] ? { ...alike[0], grants: [...grants.values()] } : [];
  });
}

/** The most dangerous group comes first. A window whose powers are not recorded is in none. */
export function groupByPowers(windows: Step[]): PowerGroup[] {
  const groups = groupBy(
    windows.filter(({ powers }) => powers),
    ({ apps, powers = [] }) => JSON.stringify([apps?.[0], powers.map(meaningOf).sort()]),
  );
  return [...groups.values()]
    .map((alike) => ({ app: alike[0]?.apps?.[0] ?? '', windows: alike, powers: sharedPowers(alike) }))
    .sort(
      (a, b) =>
        WORST_FIRST.map((level) => countOf(b.powers, level) - countOf(a.powers, level)).find(Boolean) ?? 0,
    );
}

/** What commands give to a window's own pages, or to the pages from these origins. */
export function powersOfCommands({ powers = [] }: Step, urls?: string[]): Power[] {
  return powers.filter(
    ({ commands, remote_urls, remote_only }) =>
      commands.length > 0 && (urls ? remote_urls?.some((url) => urls.includes(url)) : !remote_only),
  );
}

/** How dangerous it is to allow a command: by its own risk, and by the powers that it gives. */
export function dangerOf(powers: Power[], own: RiskLevel = 'low'): RiskLevel {
  return worstOf([own, ...powers.map(({ danger }) => danger)]);
}

export function givenBy(powers: Power[], key: string): Power[] {
  return powers.filter(({ commands }) => commands.includes(key));
}

/** A text in pieces, of which every second is one of the terms. A term counts only as whole words. */
export function splitAround(text: string, terms: string[]): string[] {
  const longestFirst = terms.filter(Boolean).sort((a, b) => b.length - a.length);
  const pieces: string[] = [];
  let done = 0;
  for (const { index } of text.matchAll(/(?<= )/g)) {
    const term =
      index >= done &&
      longestFirst.find(
        (one) => text.startsWith(one, index) && ' ,;'.includes(text.charAt(index + one.length)),
      );
    if (!term) continue;
    pieces.push(text.slice(done, index), term);
    done = index + term.length;
  }
  return [...pieces, text.slice(done)];
}
