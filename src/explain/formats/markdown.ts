import compactJson from 'json-stringify-pretty-compact';
import { type Power, powerText } from '../../model/powers.js';
import { codeSpan } from '../../support/markdown.js';
import { printable } from '../../support/terminal.js';
import { branchesOf, type Trees } from '../tree.js';
import type { Explanation } from '../types.js';
import { oneLine, VERDICTS, windowNames } from '../wording.js';
import { LAYERS, type Located, type Step } from '../../map/types.js';
import { placeOf } from '../../map/vocabulary.js';
import { toMermaid } from './mermaid.js';
import { grantsOf } from './powers.js';

const MOST_ITEMS = 20;
const MOST_TESTS_OF_STEP = 2;

/** A sentence of ours that quotes the repository. The word joiner keeps mentions and bare URLs from becoming links. */
function prose(text: string): string {
  return printable(oneLine(text))
    .replace(/[\\`*_[\]<>&~$#!]/g, '\\$&')
    .replace(/@|:(?=\/\/)|(?<=www)\./gi, '$&&#8288;');
}

function table(headings: string[], rows: string[][]): string {
  const row = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return rows.length > 0 ? [headings, headings.map(() => '---'), ...rows].map(row).join('\n') : '';
}

function stepText(step: Step): string {
  return `${step.kind} ${codeSpan(step.name)}`;
}

function at(located: Located): string {
  return located.path ? ` (${codeSpan(placeOf(located))})` : '';
}

/** The steps of the diagram, layer by layer. */
function evidence({ testsOf }: Explanation, { upstream, downstream }: Trees): string {
  const branches = [...branchesOf(upstream).reverse(), ...branchesOf(downstream).slice(1)];
  const layers = Object.keys(LAYERS);
  branches.sort((a, b) => layers.indexOf(a.step.layer) - layers.indexOf(b.step.layer));
  const rows = branches.map(({ step, hop }) => {
    const tests = testsOf.get(step) ?? [];
    const more = tests.length > MOST_TESTS_OF_STEP ? ` and ${tests.length - MOST_TESTS_OF_STEP} more` : '';
    return [
      hop ? stepText(step) : `**${stepText(step)}**`,
      codeSpan(placeOf(step)),
      tests.slice(0, MOST_TESTS_OF_STEP).map(codeSpan).join(', ') + more,
      hop?.guess === undefined ? 'resolved' : 'guess',
    ];
  });
  return table(['Step', 'Place', 'Test', 'Confidence'], rows);
}

function accessTable(access: Explanation['access']): string {
  const rows = access.flatMap(({ command, rulings }) =>
    rulings.map((ruling) => {
      const { permission, capability, why = '' } = ruling;
      const grant =
        permission && capability ? `${codeSpan(permission.name)} in ${codeSpan(capability.name)}` : '';
      return [
        codeSpan(command),
        codeSpan(windowNames(ruling)),
        VERDICTS[ruling.verdict],
        [grant, prose(why)].filter(Boolean).join('; '),
      ];
    }),
  );
  return table(['Command', 'Windows', 'Verdict', 'Why'], rows);
}

function powersTable(powers: Power[], full: boolean): string {
  const rows = powers.map((power) => [
    power.danger === 'critical' || power.danger === 'high' ? `**${power.danger}**` : power.danger,
    prose(powerText(power)),
    grantsOf(power, full)
      .map(({ names, place }) => (place ? `${codeSpan(names)} (${codeSpan(place)})` : names))
      .join('; '),
  ]);
  return table(['Danger', 'Power', 'Given by'], rows);
}

/** A backtick stands only inside a string there, where its escape keeps it from ending the block. */
function leastBlock({ config, unseen }: NonNullable<Step['least']>): string {
  const json = compactJson(config).replaceAll('`', '\\u0060').split('\n').map(printable);
  return [['```json', ...json, '```'].join('\n'), ...unseen.map(prose)].join('\n\n');
}

/** `full` leaves nothing out of the lists. */
export function toMarkdown(explanation: Explanation, trees: Trees, full: boolean): string {
  const { target, access, tests, findings, unknowns } = explanation;
  const some = <T>(values: T[], write: (shown: T[]) => string): string => {
    const shown = full ? values : values.slice(0, MOST_ITEMS);
    return (
      write(shown) + (shown.length < values.length ? `\n\n… and ${values.length - shown.length} more.` : '')
    );
  };
  const list = <T>(values: T[], write: (value: T) => string): string =>
    some(values, (shown) => shown.map((value) => `- ${write(value)}`).join('\n'));
  const section = (heading: string, body: string): string => body && `### ${heading}\n\n${body}`;

  return [
    `## ${stepText(target)}`,
    powersTable(target.powers ?? [], full),
    list(
      target.facts ?? [],
      ({ label, value, isCode }) => `${prose(label)}: ${isCode ? codeSpan(value) : prose(value)}`,
    ),
    `\`\`\`mermaid\n${toMermaid(trees)}\n\`\`\``,
    section('Evidence', evidence(explanation, trees)),
    section('Access', some(access, accessTable)),
    section(
      'Tests',
      list(tests, ({ path, relation, step }) => `${codeSpan(path)} ${relation} ${codeSpan(step.name)}`),
    ),
    section(
      'Findings',
      list(findings, (finding) => {
        const { severity, rule, message, fix } = finding;
        return `**${severity}** ${codeSpan(rule)}${at(finding)}: ${prose(message)}${fix ? ` Fix: ${prose(fix)}` : ''}`;
      }),
    ),
    section('Unknowns', list(unknowns, (unknown) => `${prose(unknown.message)}${at(unknown)}`) || 'None.'),
    section('Least permissions', target.least ? leastBlock(target.least) : ''),
  ]
    .filter(Boolean)
    .join('\n\n');
}
