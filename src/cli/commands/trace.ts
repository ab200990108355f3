import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decodeText, readTextFile } from '../../support/decode.js';
import { UserError } from '../../support/errors.js';
import { renderFrame, renderStack } from '../../trace/render.js';
import { trace, traceWrittenFrames } from '../../trace/trace.js';
import type { ExitCode, GlobalOptions } from '../options.js';
import { note, print, printJson, wantsText } from '../output.js';

interface TraceOptions extends GlobalOptions {
  bundle?: string;
  line?: number;
  column?: number;
  stack?: string;
  maps?: string;
  input?: string;
}

const USAGE = 'Give --bundle FILE --line N [--column N], or --stack FILE, or a stack on standard input.';

async function readStack({ stack }: TraceOptions): Promise<string> {
  if (stack !== undefined && stack !== '-') return readTextFile(path.resolve(stack));
  if (stack === undefined && process.stdin.isTTY) throw new UserError('There is nothing to trace.', USAGE);
  const text = decodeText(await buffer(process.stdin));
  if (text === undefined) throw new UserError('Standard input is not text.', USAGE);
  if (text.trim() === '') throw new UserError('There is nothing to trace.', USAGE);
  return text;
}

async function runOnStack(options: TraceOptions): Promise<ExitCode> {
  const stack = await readStack(options);
  const traced = await traceWrittenFrames({ ...options, stack });
  const frames = traced.frames.map(([, frame]) => frame);
  if (wantsText(options)) print(renderStack(stack, traced));
  else printJson({ frames });
  if (frames.length === 0)
    note(options, 'No frame was found. A frame has a script’s URL or path, a line and a column.');
  return frames.some((frame) => frame.line !== null) ? 0 : 1;
}

export async function run(options: TraceOptions): Promise<ExitCode> {
  const { bundle, line, column, stack } = options;
  if (bundle === undefined && line === undefined && column === undefined) return runOnStack(options);
  if (stack !== undefined)
    throw new UserError('--stack does not go with --bundle, --line or --column.', USAGE);
  if (bundle === undefined || line === undefined)
    throw new UserError('--bundle and --line go together.', USAGE);

  const frame = await trace({ ...options, bundle, line });
  const hasNoMap = frame.status === 'missing_map' || frame.status === 'invalid_map';
  if (!wantsText(options)) printJson(frame);
  else if (!hasNoMap) print(renderFrame(frame));
  if (hasNoMap) throw new UserError(frame.message);
  return frame.line === null ? 1 : 0;
}
