import * as z from 'zod';
import type { TraceQuestion } from '../../api/answers.js';
import { UserError } from '../../support/errors.js';
import { plural, printable } from '../../support/terminal.js';
import { renderFrame } from '../../trace/render.js';
import type { TracedFrame } from '../../trace/types.js';
import { cutTo, pageOf, ROOM } from '../fit.js';
import { OFFSET, textArgument, type Tool, withArgumentNames } from '../tool.js';

const LONGEST_STACK = 200_000;

const input = z.strictObject({
  stack: z
    .string()
    .max(LONGEST_STACK)
    .optional()
    .describe('The text that holds the stack, from a webview, a log or a crash reporter.'),
  bundle: textArgument(
    'In place of a stack, the path of a built script, such as dist/assets/index.js.',
  ).optional(),
  line: z.int().min(1).optional().describe('The line in that script, from 1.'),
  column: z.int().min(0).optional().describe('The column, from 0.'),
  maps: textArgument(
    "A folder in the repository that holds the release's source maps, if the build folder does not.",
  ).optional(),
  offset: OFFSET,
});

function questionOf({ stack, bundle, line, column, maps }: z.output<typeof input>): TraceQuestion {
  if (stack !== undefined && (bundle ?? line ?? column) === undefined) return { stack, maps };
  if (stack === undefined && bundle !== undefined && line !== undefined)
    return { bundle, line, column, maps };
  throw new UserError(
    'Give either a stack or one position.',
    'That is "stack" alone, or "bundle" with "line" and "column".',
  );
}

/** A library's frame gets one line, and what several frames have in common is said once. */
function textsOf(frames: TracedFrame[]): string[] {
  const firstWith = new Map<string, number>();
  return frames.map((frame, at) => {
    const isOwn = !frame.ignored && !frame.source_path?.includes('node_modules/');
    const message = withArgumentNames(frame.message, { input });
    const whole = renderFrame({ ...frame, message }, String);
    const text = isOwn ? whole : `${whole.split('\n', 1).join()} (library)`;
    const same = firstWith.get(text);
    if (same === undefined) firstWith.set(text, at + 1);
    const generated =
      frame.line === null
        ? `${printable(frame.bundle_path)}:${frame.generated_line}:${frame.generated_column + 1} is not mapped. `
        : '';
    return cutTo(`#${at + 1} ${generated}${same === undefined ? text : `As #${same}.`}`, ROOM / 4);
  });
}

export const traceTool: Tool<typeof input> = {
  name: 'trace',
  title: 'Trace a crash',
  description:
    "Maps a minified JavaScript stack from a built app back to source files, lines and function names, with the commands, endpoints and tests of each function. It needs that build's source maps in the repository. " +
    'Give the stack as it is, or one position. It does not read Rust backtraces.',
  input,
  async answer(request, answers) {
    const frames = await answers.trace(questionOf(request));
    if (frames.length === 0)
      throw new UserError(
        'No frame was found in the stack.',
        'A frame has a script’s URL or path, a line and a column, as in "at n (tauri://localhost/a.js:1:34)".',
      );
    const { shown, rest } = pageOf(textsOf(frames), { offset: request.offset, noun: 'frames' });
    const mapped = frames.filter(({ line }) => line !== null).length;
    return [`Mapped ${mapped} of ${plural(frames.length, 'frame')}.`, ...shown, ...rest].join('\n');
  },
};
