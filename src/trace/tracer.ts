import type { Settings } from '../model/settings.js';
import { Redactor } from '../privacy/redact.js';
import { getOrCreate } from '../support/collections.js';
import { invalidMap, openBuild } from './build.js';
import type { Build } from './build.js';
import { mismatchOf } from './mismatch.js';
import type { Places } from './places.js';
import type { ReachIndex } from './reach.js';
import type { Original } from './source-map.js';
import { Sources } from './sources.js';
import { lineOf } from './text.js';
import { Untraceable } from './types.js';
import type { TracedFrame } from './types.js';

/** A place in a generated file. `path` is how the user or the stack names it; `file` is where it was found. */
export interface Generated {
  path: string;
  file?: string;
  line: number;
  column?: number;
}

const UNMAPPED = {
  source_path: null,
  line: null,
  column: null,
  name: null,
  function_name: null,
  excerpt: null,
  ignored: false,
};
const MAX_WRITTEN_LINE = 500;

export class Tracer {
  private readonly builds = new Map<string, Promise<Build>>();
  private readonly sources: Sources;
  private readonly redactor: Redactor;

  constructor(
    private readonly places: Places,
    settings: Settings,
    private readonly reach: ReachIndex | undefined,
  ) {
    this.sources = new Sources(places, settings);
    this.redactor = new Redactor([], settings);
  }

  async trace(at: Generated): Promise<TracedFrame> {
    const bundle_path = at.file ? this.places.show(at.file) : at.path;
    const generated = { bundle_path, generated_line: at.line, generated_column: at.column ?? 0 };
    try {
      const build = await getOrCreate(this.builds, at.path, () =>
        openBuild(this.places, at.path.split('/'), at.file),
      );
      const traced = await this.traceIn(build, at).catch((error: unknown) => {
        throw invalidMap(this.places.show(build.mapFile), error);
      });
      return this.redactor.data({ ...generated, ...traced });
    } catch (error) {
      if (!(error instanceof Untraceable)) throw error;
      return this.redactor.data({ ...generated, status: error.status, message: error.message, ...UNMAPPED });
    }
  }

  async close(): Promise<void> {
    for (const build of await Promise.allSettled(this.builds.values())) {
      if (build.status === 'fulfilled') build.value.map.close();
    }
  }

  private async traceIn(
    build: Build,
    at: Generated,
  ): Promise<Omit<TracedFrame, 'bundle_path' | `generated_${string}`>> {
    const text = build.code === undefined ? undefined : lineOf(build.code, at.line);
    const original = await this.originalOf(build, at, text);
    const source = this.sources.describe(build, original);
    const isAmbiguous = at.column === undefined && (await isMinified(build, at.line, text, original));
    const place = `${source.source_path ?? 'a source without a name'}:${original.line}`;
    return {
      status: isAmbiguous ? 'ambiguous' : 'mapped',
      message: isAmbiguous
        ? `Line ${at.line} is minified, so the answer is ambiguous: ${place} is only where it starts. Give --column.`
        : `It comes from ${place}.`,
      ...source,
      line: original.line,
      column: original.column,
      name: original.name,
      ignored: original.ignored,
      ...(isAmbiguous ? undefined : this.reach?.at(source.source_path ?? '', original.line)),
    };
  }

  private async originalOf(
    build: Build,
    { line, column }: Generated,
    text: string | undefined,
  ): Promise<Original> {
    const { name, code, map } = build;
    if (code !== undefined && (text === undefined || (column ?? 0) > text.length)) {
      const message = `${name} has no line ${line}, column ${column ?? 0}, so the frame may be from another build. Use that release's files.`;
      throw new Untraceable('other_build', message);
    }
    const mismatch = await mismatchOf(build, text, line, column ?? 0);
    if (mismatch) {
      const message = `${this.places.show(build.mapFile)} is from another build than ${name}: ${mismatch}. Use the map that was built with it.`;
      throw new Untraceable('other_build', message);
    }
    const original = await map.originalAt(line, column ?? 0, column === undefined);
    if (original) return original;
    throw new Untraceable(
      'no_mapping',
      `The source map has no mapping for line ${line}, column ${column ?? 0}. The bundler may have generated that code.`,
    );
  }
}

async function isMinified(
  { map }: Build,
  line: number,
  text: string | undefined,
  first: Original,
): Promise<boolean> {
  const last = await map.originalAt(line, text?.length ?? 2 ** 30);
  return (
    (text?.length ?? 0) > MAX_WRITTEN_LINE ||
    (last !== undefined && (last.line !== first.line || last.source !== first.source))
  );
}
