// The changes of powers. Windows share those that they have in common.
import { riskRank } from '../../model/risk-levels.js';
import type { Power } from '../../model/powers.js';
import { groupBy, sortedUnique } from '../../support/collections.js';
import type { Diff, PowerEntry } from '../types.js';
import { type Entry, type Line, placeOf, RANKS, type Section } from './entries.js';

/** What its sentence does not say. */
function termsOf({ text, commands, except, platforms, remote_urls, remote_only, condition }: Power): Line[] {
  const onlyCounts = /^Call \d/.test(text) && !commands.every((command) => text.includes(command));
  const terms: (Line | undefined)[] = [
    onlyCounts ? [{ names: commands }] : undefined,
    except.length > 0 ? ['except ', { names: except }] : undefined,
    remote_urls && [`${remote_only ? 'only' : 'also'} for pages from `, { names: remote_urls }],
    platforms && [`only on ${platforms.join(', ')}`],
    condition === undefined ? undefined : [{ quoted: condition }],
  ];
  return terms.filter((term) => term !== undefined);
}

/** One change, in each of its windows. */
function entryOf(same: PowerEntry[]): Entry[] {
  const [first] = same;
  if (!first) return [];
  const { change, widens, power } = first;
  const grants = same
    .flatMap((one) => one.power.grants)
    .map((grant): Line => ['by ', { quoted: grant.name }, ...placeOf(grant)]);
  return [
    {
      ...{ change, widens, count: same.length },
      rank: widens ? -riskRank(power.danger) : RANKS.power,
      line: [`${power.danger}: `, { quoted: power.text }],
      notes: termsOf(power),
      grants: [...new Map(grants.map((line) => [JSON.stringify(line), line])).values()],
    },
  ];
}

function windowsOf(same: PowerEntry[]): string[] {
  return sortedUnique(same.map(({ window }) => window));
}

/** The most dangerous widening first. */
export function windowSections(changes: PowerEntry[], { apps }: Diff): Section[] {
  const groups = groupBy(changes, ({ app, change, widens, power }) =>
    JSON.stringify([app, change, widens, { ...power, grants: [] }]),
  );
  const sections = groupBy(groups.values(), (same) => JSON.stringify([same[0]?.app, windowsOf(same)]));
  const leastRank = ({ entries }: Section): number => entries[0]?.rank ?? 0;
  return Array.from(sections.values(), (all): Section => {
    const [first = []] = all;
    const names = windowsOf(first);
    const app: Line = apps.length > 1 ? [' of ', { quoted: first[0]?.app ?? '' }] : [];
    return {
      heading: [names.length > 1 ? 'Windows ' : 'Window ', { names }, ...app],
      entries: all.flatMap(entryOf).sort((a, b) => a.rank - b.rank),
    };
  }).sort((a, b) => leastRank(a) - leastRank(b));
}
