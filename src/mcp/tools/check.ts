import * as z from 'zod';
import { entriesOf, type Entry, messageOf, placeOf } from '../../check/entries.js';
import { coverageLine, summaryLine } from '../../check/text.js';
import { SEVERITIES } from '../../model/basics.js';
import { rankOf } from '../../model/severity.js';
import { UserError } from '../../support/errors.js';
import { nearest } from '../../support/nearest.js';
import { printable } from '../../support/terminal.js';
import { clipped, cutTo, entryText, pageOf, tally } from '../fit.js';
import { gateLines, OFFSET, textArgument, type Tool } from '../tool.js';

const MOST_OTHERS = 3;
const ALERT_BYTES = 500;

const input = z.strictObject({
  paths: z
    .array(textArgument('A file or folder.'))
    .optional()
    .describe('Only findings that concern these, such as the files that you edited.'),
  severity: z
    .enum(SEVERITIES)
    .optional()
    .describe('The least severity to list. The default is warning, or info with "rule".'),
  rule: textArgument(
    'Only this rule, such as unknown_command, with each of its places on its own.',
  ).optional(),
  since: textArgument(
    'A git ref. Only findings that are new since the merge base with it: "HEAD" for what is not committed.',
  ).optional(),
  baseline: textArgument("The repository's baseline file, whose findings are left out.").optional(),
  offset: OFFSET,
});

function textOf(entry: Entry): string {
  const { lead, others, severity } = entry;
  const more =
    others.length > MOST_OTHERS ? ` and ${others.length - MOST_OTHERS} more, which "rule" lists` : '';
  const details = [
    messageOf(entry),
    lead.excerpt && `code: ${lead.excerpt.trim()}`,
    lead.remediation && `fix: ${lead.remediation}`,
    others.length > 0 && `also at ${others.slice(0, MOST_OTHERS).map(placeOf).join(', ')}${more}`,
  ];
  const heading = `${severity} ${lead.warning_type} ${placeOf(lead)}`.trimEnd();
  return entryText(
    printable(heading),
    details.flatMap((line) => (line ? printable(line) : [])),
  );
}

/** A misspelt rule would otherwise pass as clean. */
async function assertIsRule(name: string): Promise<void> {
  const names = (await import('../../rules/registry.js')).RULES.map((rule) => rule.name);
  if (names.includes(name)) return;
  const close = nearest(name, names);
  throw new UserError(
    `There is no rule "${name}".`,
    close ? `Did you mean ${close}?` : `The rules are: ${names.join(', ')}.`,
  );
}

export const checkTool: Tool<typeof input> = {
  name: 'check',
  title: 'Check the app',
  description:
    'Finds the bugs that Tauri shows only at run time: a call of a command that does not exist or is not registered, arguments or types that do not fit, ' +
    'a missing permission, an event that nobody hears, an unsafe capability, a secret in the source. Each finding has its place and its fix, the gravest first. ' +
    'Run it after you edit commands, calls, events, capabilities or the Tauri config. It changes no file.',
  input,
  async answer({ paths, rule, severity = rule ? 'info' : 'warning', since, baseline, offset }, answers) {
    if (rule !== undefined) await assertIsRule(rule);
    const count = await answers.check({
      paths,
      since,
      baseline: baseline === undefined ? undefined : answers.within(baseline),
    });
    const entries =
      rule === undefined
        ? entriesOf(count.counted, count.all)
        : count.counted
            .filter(({ warning_type }) => warning_type === rule)
            .flatMap((finding) => entriesOf([finding]));
    const listed = entries.filter((entry) => rankOf(entry.severity) >= rankOf(severity));
    const narrow = 'Or narrow it with "paths", "rule" or "since".';
    const { shown, rest } = pageOf(listed.map(textOf), { offset, noun: 'findings', narrow });
    const lesser = entries.slice(listed.length);
    const rulesOf = (some: Entry[]): string => tally(some.map(({ lead }) => lead.warning_type));
    const head = [
      summaryLine(entries, { ...count, info: false }).replace(
        'with --fix',
        'by running source-map-tauri check --fix',
      ),
      ...(rest.length > 0 && rule === undefined ? [`By rule: ${rulesOf(listed)}.`] : []),
      ...gateLines(count),
      ...(count.alerts.length > 0 ? [cutTo(count.alerts.join('\n'), ALERT_BYTES)] : []),
    ];
    const foot = [
      ...rest,
      ...(lesser.length > 0
        ? [`Not listed below ${severity}: ${rulesOf(lesser)}. "severity" or "rule" lists them.`]
        : []),
      clipped(coverageLine(count.bundle.summary.coverage)),
    ];
    return [head.join('\n'), ...shown, foot.join('\n')].join('\n\n');
  },
};
