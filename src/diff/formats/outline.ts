// The changes as sections of entries, which text and Markdown both print.
import { entriesOf, messageOf } from '../../check/entries.js';
import { groupBy } from '../../support/collections.js';
import { plural } from '../../support/terminal.js';
import type { Detail, Diff, FindingEntry, ItemEntry, Side } from '../types.js';
import { type Entry, type Line, placeOf, RANKS, type Section } from './entries.js';
import { windowSections } from './windows.js';

const ITEM_HEADINGS: Record<ItemEntry['subject'], string> = {
  command: 'Commands',
  endpoint: 'Endpoints',
  event: 'Events',
  shape: 'Shapes',
  setting: 'Config (both sides were read with the stricter value)',
  submodule: 'Submodules (their files were not compared)',
};

/** What most new things have, and so is not worth a line. */
const USUAL = new Set(['registration registered', 'platforms all', 'risk low', 'result null']);

function detailLine({ aspect, before, after }: Detail, change: ItemEntry['change']): Line {
  // An aspect such as `argument name` ends in the repository's text.
  const [, kind = aspect, name] = /^(argument|field|variant) (.*)$/s.exec(aspect) ?? [];
  const label: Line = name === undefined ? [aspect] : [`${kind} `, { quoted: name }];
  if (before !== undefined && after !== undefined)
    return [...label, ': ', { quoted: before }, ' → ', { quoted: after }];
  const isNews = change === 'changed' && aspect !== 'changed types';
  return [
    ...label,
    isNews ? (after === undefined ? ' removed: ' : ' added: ') : ': ',
    { quoted: after ?? before ?? '' },
  ];
}

function itemEntry([first, ...others]: ItemEntry[]): Entry[] {
  if (!first) return [];
  const { subject, change, details } = first;
  const isTold = ({ aspect, after }: Detail): boolean =>
    change === 'changed' || (change === 'added' && subject !== 'shape' && !USUAL.has(`${aspect} ${after}`));
  const names = { names: [first, ...others].map(({ name }) => name) };
  const isInput = subject === 'setting' || subject === 'submodule';
  return [
    {
      ...{ change, widens: false, count: others.length + 1 },
      rank: isInput ? RANKS.input : subject === 'command' ? RANKS.command : RANKS.other,
      line: others.length > 0 ? [names] : [names, ...placeOf(first)],
      notes: details.filter(isTold).map((detail) => detailLine(detail, change)),
    },
  ];
}

/** Those that have changed only through the same types share an entry. */
function itemEntries(changes: ItemEntry[]): Entry[] {
  const groups = groupBy(changes, (one) => {
    const [{ aspect = '', after = '' } = {}] = one.details;
    return aspect === 'changed types' ? after : one;
  });
  return [...groups.values()].flatMap(itemEntry);
}

function findingEntries(changes: FindingEntry[], change: FindingEntry['change']): Entry[] {
  const findings = changes.filter((one) => one.change === change).map(({ finding }) => finding);
  const byCause = groupBy(findings, ({ caused_by, id }) => caused_by ?? id);
  return entriesOf(findings).map((entry): Entry => {
    const { lead, severity } = entry;
    const remedy: Line[] =
      change === 'new' && lead.remediation ? [['fix: ', { quoted: lead.remediation }]] : [];
    return {
      ...{ change, widens: false, count: byCause.get(lead.caused_by ?? lead.id)?.length ?? 1 },
      rank: change === 'fixed' ? RANKS.other : severity === 'error' ? RANKS.newError : RANKS.newWarning,
      line: [`${severity} `, { quoted: lead.warning_type }, ...placeOf(lead)],
      notes: [[{ quoted: messageOf(entry) }], ...remedy],
    };
  });
}

export function sectionsOf(diff: Diff): Section[] {
  const { changes } = diff;
  const items = (...subjects: ItemEntry['subject'][]): Section[] =>
    subjects.map((subject) => ({
      heading: [ITEM_HEADINGS[subject]],
      entries: itemEntries(changes.filter((one): one is ItemEntry => one.subject === subject)),
    }));
  const findings = changes.filter((one) => one.subject === 'finding');
  return [
    ...windowSections(
      changes.filter((one) => one.subject === 'power'),
      diff,
    ),
    ...items('command', 'endpoint', 'event', 'shape'),
    {
      heading: ['Findings'],
      entries: [...findingEntries(findings, 'new'), ...findingEntries(findings, 'fixed')],
    },
    ...items('setting', 'submodule'),
  ].filter(({ entries }) => entries.length > 0);
}

function sideOf({ name, commit }: Side): Line {
  if (commit === undefined) return [name];
  const short = commit.slice(0, 7);
  return [{ quoted: commit.startsWith(name) ? short : `${name} (${short})` }];
}

/** Such as "3 changes from main (1a2b3c4) to the working tree. Access widens." */
export function verdictOf({ before, after, changes, widens }: Diff): Line {
  const count = changes.length === 0 ? 'No changes' : plural(changes.length, 'change');
  const access = widens ? ' Access widens.' : changes.length > 0 ? ' Access does not widen.' : '';
  return [`${count} from `, ...sideOf(before), ' to ', ...sideOf(after), `.${access}`];
}
