import path from 'node:path';
import { getOrCreate } from '../support/collections.js';
import { readTextFile, UnreadableFile } from '../support/decode.js';
import { sourcePathOf } from '../source-maps/map-sources.js';
import type { Build } from './build.js';
import { functionNames } from './function-names.js';
import type { Places } from './places.js';
import type { Redaction } from './redaction.js';
import type { Original } from './source-map.js';
import { excerptOf, isVersionOf, lineOf } from './text.js';
import type { TracedFrame } from './types.js';

type Description = Pick<TracedFrame, 'source_path' | 'function_name' | 'excerpt'>;

interface Source {
  redact(part: string): string;
  functionAt: ReturnType<typeof functionNames>;
}

/** Describes places in original sources. Each source is parsed once. */
export class Sources {
  private readonly byText = new Map<string, Source>();

  constructor(
    private readonly places: Places,
    private readonly redaction: Redaction,
  ) {}

  describe({ file, mapFile }: Build, original: Original): Description {
    const { root, source, sourceFolders } = this.places;
    const folders = [...(file ? [path.dirname(file)] : []), path.dirname(mapFile), ...sourceFolders];
    const { content } = original;
    const holdsIt = (candidate: string): boolean =>
      content === null || isVersionOf(content, this.read(path.join(root, candidate)) ?? '');
    const sourcePath =
      original.source === null ? null : sourcePathOf(original.source, source, folders, holdsIt);
    const text = content ?? (sourcePath ? this.read(path.join(root, sourcePath)) : undefined);
    if (text === undefined) return { source_path: sourcePath, function_name: null, excerpt: null };

    const name = sourcePath ?? '';
    const { redact, functionAt } = getOrCreate(this.byText, text, () => ({
      redact: this.redaction.forPartsOf(name, text),
      functionAt: functionNames(name, text),
    }));
    const line = lineOf(text, original.line);
    return {
      source_path: sourcePath,
      function_name: functionAt(original) ?? null,
      excerpt: line === undefined ? null : excerptOf(redact(line), original.column),
    };
  }

  private read(file: string): string | undefined {
    try {
      return this.places.canRead(file) ? readTextFile(file) : undefined;
    } catch (error) {
      if (error instanceof UnreadableFile) return undefined;
      throw error;
    }
  }
}
