import fs from 'node:fs';
import path from 'node:path';
import { hasBundle, readBundle } from '../bundle/read.js';
import type { Settings } from '../model/settings.js';
import { UserError } from '../support/errors.js';
import { loadSettings } from '../workspace/settings.js';
import type { SettingsOverrides } from '../workspace/settings.js';
import { Places } from './places.js';
import { ReachIndex } from './reach.js';
import { findFrames } from './stack.js';
import type { StackFrame } from './stack.js';
import { Tracer } from './tracer.js';
import type { TracedFrame } from './types.js';

interface Where extends SettingsOverrides {
  /** A folder of source maps. */
  maps?: string;
  /** A scan's bundle; by default the one in the output folder, if it is there. */
  input?: string;
}

export interface TraceRequest extends Where {
  /** The generated file, relative to the root. */
  bundle: string;
  line: number;
  column?: number;
}

export interface StackRequest extends Where {
  /** The text that holds the stack. */
  stack: string;
}

function reachOf({ outputDir }: Settings, input: string | undefined): ReachIndex | undefined {
  if (input === undefined && !hasBundle(outputDir)) return undefined;
  return new ReachIndex(
    readBundle(input === undefined ? outputDir : path.resolve(input), ['artifacts', 'edges']),
  );
}

async function withTracer<T>(where: Where, use: (tracer: Tracer, places: Places) => Promise<T>): Promise<T> {
  const settings = loadSettings(where);
  const places = new Places(settings, where.maps);
  const tracer = new Tracer(places, settings, reachOf(settings, where.input));
  try {
    return await use(tracer, places);
  } finally {
    await tracer.close();
  }
}

/** Maps one position of a generated file. A frame that cannot be mapped says why in `status` and `message`. */
export function trace(request: TraceRequest): Promise<TracedFrame> {
  return withTracer(request, (tracer, places) => {
    const given = request.bundle.replaceAll('\\', '/');
    const file = path.resolve(places.root, given);
    places.admit(file);
    const exists = fs.existsSync(file);
    if (!exists && !places.hasMapsFolder && !fs.existsSync(`${file}.map`)) {
      throw new UserError(
        `There is no file ${file}.`,
        'Give --bundle relative to the root, or its map’s folder as --maps.',
      );
    }
    if (exists && !places.canRead(file)) {
      throw new UserError(`${file} links to a place outside the root.`, 'Give the path of the file itself.');
    }
    return tracer.trace({
      path: given,
      file: exists ? file : undefined,
      line: request.line,
      column: request.column,
    });
  });
}

/** Each frame of a stack as it is written, with its trace. */
export function traceWrittenFrames(request: StackRequest): Promise<[StackFrame, TracedFrame][]> {
  return withTracer(request, async (tracer, places) => {
    const traced: [StackFrame, TracedFrame][] = [];
    for (const frame of findFrames(request.stack)) {
      const segments = frame.path.split('/');
      const files = await places.named(segments);
      const hasKeptMap = (await places.named([`${segments.at(-1)}.map`])).some((map) =>
        places.isInMapsFolder(map),
      );
      // Maps that the user points at are the release's; a file of the same name in the build folder may be newer.
      const file = files.find((each) => !hasKeptMap || places.isInMapsFolder(each));
      const column = Math.max(0, frame.column - 1);
      traced.push([frame, await tracer.trace({ path: frame.path, file, line: frame.line, column })]);
    }
    return traced;
  });
}

/** Maps every frame of a stack. */
export async function traceStack(request: StackRequest): Promise<{ frames: TracedFrame[] }> {
  return { frames: (await traceWrittenFrames(request)).map(([, frame]) => frame) };
}
