import fs from 'node:fs';
import path from 'node:path';
import { hasBundle, readBundle } from '../bundle/read.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { valuesInRepository } from '../privacy/repository-values.js';
import { UserError } from '../support/errors.js';
import { openWorkspace } from '../workspace/open.js';
import { loadSettings } from '../workspace/settings.js';
import type { SettingsOverrides } from '../workspace/settings.js';
import { Places } from './places.js';
import { ReachIndex } from './reach.js';
import { Redaction } from './redaction.js';
import { findFrames } from './stack.js';
import { Tracer } from './tracer.js';
import type { TracedFrame, TracedStack } from './types.js';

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

/** A stack is searched for values as a log file is. */
const STACK_NAME = 'stack.log';

interface Tools {
  tracer: Tracer;
  places: Places;
  redaction: Redaction;
}

/** Gives the bundle that names what each frame reaches. */
type BundleOf = (settings: Settings, input: string | undefined) => Bundle | undefined;

function storedBundle({ outputDir }: Settings, input: string | undefined): Bundle | undefined {
  if (input === undefined && !hasBundle(outputDir)) return undefined;
  return readBundle(input === undefined ? outputDir : path.resolve(input));
}

/** That scan may have read more files than a plain one does. */
function filesWithValues(scan: Bundle | undefined): string[] {
  const findings = scan?.warnings.filter(({ warning_type }) => /^(?:phi|secret)_literal$/.test(warning_type));
  const holders = scan?.artifacts.filter(({ contains_phi }) => contains_phi);
  return [...(findings ?? []), ...(holders ?? [])].flatMap(({ source_path }) => source_path ?? []);
}

async function withTracer<T>(
  where: Where,
  bundleOf: BundleOf,
  use: (tools: Tools) => Promise<T>,
): Promise<T> {
  const settings = loadSettings(where);
  const workspace = openWorkspace(settings);
  const places = new Places(workspace, settings, where.maps);
  const scan = bundleOf(settings, where.input);
  const values = await valuesInRepository(workspace, settings, filesWithValues(scan));
  const redaction = new Redaction(values, settings);
  const tracer = new Tracer(places, redaction, scan && new ReachIndex(scan));
  try {
    return await use({ tracer, places, redaction });
  } finally {
    tracer.close();
  }
}

/** Maps one position of a generated file. A frame that cannot be mapped says why in `status` and `message`. */
export function trace(request: TraceRequest): Promise<TracedFrame> {
  return tracePosition(request, storedBundle);
}

export function tracePosition(request: TraceRequest, bundleOf: BundleOf): Promise<TracedFrame> {
  return withTracer(request, bundleOf, ({ tracer, places }) => {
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
export function traceWrittenFrames(
  request: StackRequest,
  bundleOf: BundleOf = storedBundle,
): Promise<TracedStack> {
  return withTracer(request, bundleOf, async ({ tracer, places, redaction }) => {
    const traced: TracedStack['frames'] = [];
    for (const frame of findFrames(request.stack)) {
      const segments = frame.path.split('/');
      const files = places.named(segments);
      const hasKeptMap = places.named([`${segments.at(-1)}.map`]).some((map) => places.isInMapsFolder(map));
      // Maps that the user points at are the release's; a file of the same name in the build folder may be newer.
      const file = files.find((each) => !hasKeptMap || places.isInMapsFolder(each));
      const column = Math.max(0, frame.column - 1);
      traced.push([frame, await tracer.trace({ path: frame.path, file, line: frame.line, column })]);
    }
    return { frames: traced, redact: redaction.forPartsOf(STACK_NAME, request.stack) };
  });
}

/** Maps every frame of a stack. */
export async function traceStack(request: StackRequest): Promise<{ frames: TracedFrame[] }> {
  return { frames: (await traceWrittenFrames(request)).frames.map(([, frame]) => frame) };
}
