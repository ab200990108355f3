import * as z from 'zod';
import { type Line, notesOf, written } from '../../diff/formats/entries.js';
import { sectionsOf, verdictOf } from '../../diff/formats/outline.js';
import type { Change } from '../../diff/types.js';
import { printable } from '../../support/terminal.js';
import { clipped, entryText, pageOf, tally } from '../fit.js';
import { gateLines, OFFSET, textArgument, type Tool } from '../tool.js';

const SUBJECTS = [
  'power',
  'finding',
  'command',
  'event',
  'endpoint',
  'shape',
  'setting',
  'submodule',
] as const satisfies Change['subject'][];

const input = z.strictObject({
  ref: textArgument(
    'The older side: a git ref, or a range. The default, "HEAD", shows what is not committed; "main..." shows all that this branch adds to main.',
  )
    .min(1)
    .optional(),
  other: textArgument('The newer side. The default is the working tree.').min(1).optional(),
  subject: z
    .enum(SUBJECTS)
    .optional()
    .describe(
      'Only such changes, with no list folded. A power is what a window may do, and a shape is a type that crosses the boundary.',
    ),
  offset: OFFSET,
});

export const diffTool: Tool<typeof input> = {
  name: 'diff',
  title: 'Review a change',
  description:
    'Shows what a change does to the app, between two git revisions or from one to the working tree: the powers that windows gain or lose, new and fixed findings, ' +
    'and the commands, events, endpoints and types that are added, changed or removed. What widens access comes first. ' +
    'Use it to review a branch or your own edits. It maps both sides, so it is the slowest tool; it checks nothing out.',
  input,
  async answer({ ref = 'HEAD', other, subject, offset }, answers) {
    const diff = await answers.diff(ref, other);
    const full = subject !== undefined;
    const text = (line: Line): string => written(line, printable, full);
    const changes = diff.changes.filter((change) => !full || change.subject === subject);
    const entries = sectionsOf({ ...diff, changes })
      .flatMap(({ heading, entries }) => entries.map((entry) => ({ heading, entry })))
      .sort((a, b) => a.entry.rank - b.entry.rank)
      .map(({ heading, entry }, at, all) => {
        const own = entryText(
          `${entry.widens ? 'widens' : entry.change} ${text(entry.line)}`,
          notesOf(entry, full).map(text),
        );
        return at === offset || heading !== all[at - 1]?.heading
          ? `[${clipped(text(heading))}]\n${own}`
          : own;
      });
    const narrow = full ? undefined : 'Or narrow it with "subject".';
    const { shown, rest } = pageOf(entries, { offset, noun: 'entries', narrow });
    const counts = diff.changes.map(({ subject, widens }) => (widens ? `${subject} that widens` : subject));
    const head = [
      clipped(text(verdictOf(diff))),
      ...(counts.length > 0 ? [`By subject: ${tally(counts)}.`] : []),
      ...gateLines(diff),
    ];
    return [head, shown, rest].flatMap((lines) => lines.join('\n') || []).join('\n\n');
  },
};
