import path from 'node:path';
import type { Settings } from '../model/settings.js';
import { findSensitiveValues } from '../privacy/find.js';
import { Redactor } from '../privacy/redact.js';
import { getOrCreate } from '../support/collections.js';
import { readTextFile, UnreadableFile } from '../support/decode.js';
import { sourcePathOf } from '../source-maps/map-sources.js';
import type { Build } from './build.js';
import { functionNames } from './function-names.js';
import type { Places } from './places.js';
import type { Original } from './source-map.js';
import { excerptOf, lineOf } from './text.js';
import type { TracedFrame } from './types.js';

type Description = Pick<TracedFrame, 'source_path' | 'function_name' | 'excerpt'>;

interface Source {
  redactor: Redactor;
  functionAt: ReturnType<typeof functionNames>;
}

/** Describes places in original sources. Each source is parsed once. */
export class Sources {
  private readonly byText = new Map<string, Source>();

  constructor(
    private readonly places: Places,
    private readonly settings: Settings,
  ) {}

  describe({ file, mapFile }: Build, original: Original): Description {
    const { root, source, sourceFolders } = this.places;
    const folders = [...(file ? [path.dirname(file)] : []), path.dirname(mapFile), ...sourceFolders];
    const sourcePath = original.source === null ? null : sourcePathOf(original.source, source, folders);
    const text = original.content ?? (sourcePath ? this.read(path.join(root, sourcePath)) : undefined);
    if (text === undefined) return { source_path: sourcePath, function_name: null, excerpt: null };

    const name = sourcePath ?? '';
    // A value may be known as sensitive only by the lines around it.
    const { redactor, functionAt } = getOrCreate(this.byText, text, () => ({
      redactor: new Redactor(findSensitiveValues(name, text, this.settings), this.settings),
      functionAt: functionNames(name, text),
    }));
    const line = lineOf(text, original.line);
    return {
      source_path: sourcePath,
      function_name: functionAt(original) ?? null,
      excerpt: line === undefined ? null : excerptOf(redactor.text(line, name), original.column),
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
