// The windows' powers, arranged for the views.
import type { Step } from '../../map/types.js';
import { RISK_LEVELS, type RiskLevel } from '../../model/basics.js';
import type { Power } from '../../model/documents.js';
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
export function meaningOf({ danger, text, scope, except, platforms, remote_urls }: Power): string {
  return JSON.stringify([danger, text, scope, except, platforms, remote_urls]);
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

/** The powers of a window's own pages, or of the pages from these origins. */
export function powersFrom({ powers = [] }: Step, urls?: string[]): Power[] {
  return powers.filter(({ remote_urls }) =>
    urls ? remote_urls?.some((url) => urls.includes(url)) : !remote_urls,
  );
}

/** How dangerous it is to allow a command: by its own risk, and by the powers that it gives. */
export function dangerOf(powers: Power[], own: RiskLevel = 'low'): RiskLevel {
  return worstOf([own, ...powers.map(({ danger }) => danger)]);
}

export function givenBy(powers: Power[], key: string): Power[] {
  return powers.filter(({ commands }) => commands.includes(key));
}
