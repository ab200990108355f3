import { getOrCreate } from '../support/collections.js';
import { invalidMap, openBuild } from './build.js';
import type { Build } from './build.js';
import { mismatchOf } from './mismatch.js';
import type { Places } from './places.js';
import type { ReachIndex } from './reach.js';
import type { Redaction } from './redaction.js';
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
  private readonly builds = new Map<string, Build | Untraceable>();
  private readonly sources: Sources;

  constructor(
    private readonly places: Places,
    private readonly redaction: Redaction,
    private readonly reach: ReachIndex | undefined,
  ) {
    this.sources = new Sources(places, redaction);
  }

  async trace(at: Generated): Promise<TracedFrame> {
    const bundle_path = at.file ? this.places.show(at.file) : at.path;
    const generated = { bundle_path, generated_line: at.line, generated_column: at.column ?? 0 };
    const { redactor } = this.redaction;
    try {
      const build = getOrCreate(this.builds, at.path, () => this.open(at));
      if (build instanceof Untraceable) throw build;
      const traced = await this.traceIn(build, at).catch((error: unknown) => {
        throw invalidMap(this.places.show(build.mapFile), error);
      });
      return redactor.data({ ...generated, ...traced }, traced.source_path ?? undefined);
    } catch (error) {
      if (!(error instanceof Untraceable)) throw error;
      return redactor.data({ ...generated, status: error.status, message: error.message, ...UNMAPPED });
    }
  }

  close(): void {
    for (const build of this.builds.values()) if (!(build instanceof Untraceable)) build.map.close();
  }

  private open({ path, file }: Generated): Build | Untraceable {
    try {
      return openBuild(this.places, path.split('/'), file);
    } catch (error) {
      if (error instanceof Untraceable) return error;
      throw error;
    }
  }

  private async traceIn(
    build: Build,
    at: Generated,
  ): Promise<Omit<TracedFrame, 'bundle_path' | `generated_${string}`>> {
    const text = build.code === undefined ? undefined : lineOf(build.code, at.line);
    const remark = await this.assertSameBuild(build, at, text);
    const original = await originalOf(build, at);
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
      remark,
      ...(isAmbiguous ? undefined : this.reach?.at(source.source_path ?? '', original.line)),
    };
  }

  /** Returns a remark if there is only a doubt. */
  private async assertSameBuild(
    build: Build,
    { line, column = 0 }: Generated,
    text: string | undefined,
  ): Promise<string | undefined> {
    const { name, code } = build;
    if (code !== undefined && (text === undefined || column > text.length)) {
      const message = `${name} has no line ${line}, column ${column}, so the frame may be from another build. Use that release's files.`;
      throw new Untraceable('other_build', message);
    }
    const mismatch = await mismatchOf(build, text, line, column);
    if (!mismatch) return undefined;
    const shown = this.places.show(build.mapFile);
    if (!mismatch.isFirm) return `${shown} may not fit ${name}, so the place may be wrong: ${mismatch.sign}.`;
    const message = `${shown} is from another build than ${name}: ${mismatch.sign}. Use the map that was built with it.`;
    throw new Untraceable('other_build', message);
  }
}

async function originalOf({ map }: Build, { line, column }: Generated): Promise<Original> {
  const original = await map.originalAt(line, column ?? 0, column === undefined);
  if (original) return original;
  throw new Untraceable(
    'no_mapping',
    `The source map has no mapping for line ${line}, column ${column ?? 0}. The bundler may have generated that code.`,
  );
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
