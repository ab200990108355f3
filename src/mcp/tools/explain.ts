import * as z from 'zod';
import { type PartName, toTextParts } from '../../explain/formats/text.js';
import type { Explanation } from '../../explain/types.js';
import { UserError } from '../../support/errors.js';
import { oncePer } from '../../support/once.js';
import { printable } from '../../support/terminal.js';
import { clipped, cutTo, pageOf, ROOM, sizeOf } from '../fit.js';
import { OFFSET, textArgument, type Tool } from '../tool.js';

/** The most important first. */
const PARTS = [
  'target',
  'findings',
  'powers',
  'facts',
  'access',
  'upstream',
  'downstream',
  'unknowns',
  'tests',
  'least_permissions',
] as const satisfies PartName[];

const input = z.strictObject({
  target: textArgument(
    'A command ("save_note", "plugin:fs|read_file"), event, endpoint ("GET /users/{id}"), component, hook, function, permission, capability, window label, file, or path:line. ' +
      'If a name has several meanings, put its kind first: "command:save", "event:saved", "window:main".',
  )
    .trim()
    .min(1),
  part: z
    .enum(PARTS)
    .optional()
    .describe(
      'Only this part, with nothing folded. "target" has the types, "upstream" the callers, and "downstream" what it reaches.',
    ),
  offset: OFFSET,
});

/** A tree or a list is folded until it fits, which keeps its whole chains and counts what it leaves out. */
const SCALES = [1, 0.7, 0.5, 0.3, 0.2, 0.1];
/** How many shares of the room a part gets, if not one. */
const WEIGHTS: Partial<Record<PartName, number>> = { target: 2, powers: 4, upstream: 2, downstream: 2 };

function weightOf(name: PartName): number {
  return WEIGHTS[name] ?? 1;
}

/** The size of one share. What the small parts leave goes to the large. */
function shareOf(parts: { name: PartName; size: number }[]): number {
  let room = ROOM;
  let shares = parts.reduce((sum, { name }) => sum + weightOf(name), 0);
  for (const { name, size } of parts.toSorted(
    (a, b) => a.size / weightOf(a.name) - b.size / weightOf(b.name),
  )) {
    if (size / weightOf(name) > room / shares) return room / shares;
    room -= size;
    shares -= weightOf(name);
  }
  return Infinity;
}

function overview(explanation: Explanation): string {
  const partsAt = oncePer((scale: number) =>
    toTextParts(explanation, { color: false, plain: true, full: false, scale }),
  );
  const textOf = (name: PartName, scale: number): string => partsAt(scale)[name] ?? '';
  const sizeAt = (name: PartName, scale: number): number => sizeOf(cutTo(textOf(name, scale), Infinity));
  const names = PARTS.filter((name) => textOf(name, 1));
  const share = shareOf(names.map((name) => ({ name, size: sizeAt(name, 1) })));
  const shown = names.map((name) => {
    const room = share * weightOf(name);
    const scale = SCALES.find((each) => sizeAt(name, each) <= room);
    if (scale !== undefined) return { name, text: cutTo(textOf(name, scale), room) };
    // Half a capability file is of no use, so only its heading stays.
    return { name, text: cutTo(textOf(name, Math.min(...SCALES)), name === 'least_permissions' ? 0 : room) };
  });
  const cut = shown.filter(({ text }) => /… \(?\d+ more/.test(text)).map(({ name }) => `"${name}"`);
  const rest = `Cut where it says "more". For all of one, repeat the call with "part": ${cut.join(' or ')}.`;
  return [...shown.map(({ text }) => text), ...(cut.length > 0 ? [rest] : [])].join('\n\n');
}

function wholePart(explanation: Explanation, part: PartName, offset: number | undefined): string {
  const { kind, name } = explanation.target;
  const text = toTextParts(explanation, { color: false, plain: true, full: true })[part];
  if (!text) return `The ${kind} ${printable(name)} has nothing under "${part}".`;
  const lines = text.split('\n').map((line) => clipped(line, ROOM / 2));
  const { shown, rest } = pageOf(lines, { offset, noun: 'lines' });
  return [...shown, ...rest].join('\n');
}

export const explainTool: Tool<typeof input> = {
  name: 'explain',
  title: 'Explain one thing',
  description:
    'Shows one thing across the boundary between the frontend and Rust: its signature and TypeScript types, who reaches it (through wrappers and hooks), what it reaches, ' +
    'which windows may call it and by which permission, its findings and its tests. For a window: all that it can do, and the least permissions that it needs. ' +
    'Use it before you rename or change a command or event, and to learn why a call is not allowed.',
  input,
  async answer({ target, part, offset }, answers) {
    if (offset && !part) throw new UserError('An offset counts the lines of one part.', 'Give "part" too.');
    const explanation = await answers.explain(target);
    return part ? wholePart(explanation, part, offset) : overview(explanation);
  },
};
