import { type NullableMappedPosition, SourceMapConsumer } from 'source-map';
import { withSourceRoot } from '../source-maps/map-sources.js';
import { oncePer } from '../support/once.js';
import { MapFormatError, startsAtOrBefore } from './map-format.js';
import type { MapData, Section } from './map-format.js';

/** `line` counts from 1 and `column` from 0. */
export interface Original {
  source: string | null;
  content: string | null;
  ignored: boolean;
  line: number;
  column: number;
  name: string | null;
}

export function isSamePlace(a: Original | undefined, b: Original | undefined): boolean {
  return a?.line === b?.line && a?.column === b?.column && a?.source === b?.source;
}

type Position = Parameters<SourceMapConsumer['originalPositionFor']>[0];

/** A number may end in any run of zero digits (`g`, then `A`), but the library refuses a long one. */
function withoutPadding(mappings: string): string {
  return mappings.replace(/(?<!g)g+A/g, 'A');
}

/** Looks up generated positions. A section's mappings are decoded when first needed. */
export class SourceMap {
  private readonly consumers = new Map<Section, SourceMapConsumer>();
  private readonly linesOf = oncePer((content: string) => content.split('\n'));

  constructor(readonly data: MapData) {}

  /** The mapping at or before a position on its line; with `after`, at or after it. */
  async originalAt(line: number, column: number, after = false): Promise<Original | undefined> {
    const section = this.data.sections.findLast((each) => startsAtOrBefore(each, line - 1, column));
    if (!section || Math.max(line, column) >= 2 ** 31) return undefined;
    const position = {
      line: line - section.line,
      column: section.line === line - 1 ? column - section.column : column,
      bias: after ? SourceMapConsumer.LEAST_UPPER_BOUND : SourceMapConsumer.GREATEST_LOWER_BOUND,
    };
    const found = await this.lookUp(section, position);
    if (found.source === null || found.line === null || found.column === null) return undefined;
    const index = Number(found.source);
    const source = section.sources[index] ?? null;
    return {
      source: source === null ? null : withSourceRoot(source, section.sourceRoot),
      content: section.sourcesContent[index] ?? null,
      ignored: section.ignoreList.includes(index),
      line: found.line,
      column: found.column,
      name: found.name,
    };
  }

  /** The rest of the line at a place. Empty if the map does not hold its source. */
  textAt({ content, line, column }: Original): string {
    return this.linesOf(content ?? '')[line - 1]?.slice(column) ?? '';
  }

  /** The decoded mappings live outside the JavaScript heap. */
  close(): void {
    for (const consumer of this.consumers.values()) consumer.destroy();
    this.consumers.clear();
  }

  private async lookUp(section: Section, position: Position): Promise<NullableMappedPosition> {
    const consumer = this.consumers.get(section) ?? (await this.decode(section));
    try {
      return consumer.originalPositionFor(position);
    } catch {
      const mappings = withoutPadding(section.mappings);
      if (mappings.length === section.mappings.length) {
        throw new MapFormatError(
          '"mappings" cannot be decoded, or names a source or a name that is not there',
        );
      }
      consumer.destroy();
      this.consumers.delete(section);
      section.mappings = mappings;
      return this.lookUp(section, position);
    }
  }

  private async decode(section: Section): Promise<SourceMapConsumer> {
    // The library rewrites sources as URLs and mistakes null ones, so it gets their numbers.
    const sources = section.sources.map((_, index) => String(index));
    const { mappings, names } = section;
    const consumer = await new SourceMapConsumer({ version: 3, file: '', sources, names, mappings });
    this.consumers.set(section, consumer);
    return consumer;
  }
}
