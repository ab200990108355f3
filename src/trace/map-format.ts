// The shape of a source map, after ECMA-426.
import { isObject } from '../support/json.js';
import type { JsonObject, JsonValue } from '../support/json.js';

/** A plain map, and where its part of the generated file starts. Both count from 0. */
export interface Section {
  line: number;
  column: number;
  mappings: string;
  sourceRoot?: string;
  sources: (string | null)[];
  sourcesContent: (string | null)[];
  names: string[];
  ignoreList: number[];
}

export interface MapData {
  file?: string;
  debugId?: string;
  sections: Section[];
}

export class MapFormatError extends Error {}

const MAX_NESTING = 8;

const isText = (value: unknown): value is string => typeof value === 'string';
const isTextOrNull = (value: unknown): value is string | null => value === null || isText(value);
const isIndex = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

function expect(holds: boolean, fault: string): asserts holds {
  if (!holds) throw new MapFormatError(fault);
}

function listIn<T>(map: JsonObject, key: string, isItem: (value: unknown) => value is T): T[] {
  const list: unknown = map[key] ?? [];
  expect(Array.isArray(list) && list.every(isItem), `"${key}" is not a list of the right values`);
  return list;
}

function textIn(map: JsonObject, key: string): string | undefined {
  const value = map[key] ?? undefined;
  expect(value === undefined || isText(value), `"${key}" is not a string`);
  return value;
}

function plainSection(map: JsonObject, line: number, column: number): Section {
  const { mappings } = map;
  expect(isText(mappings), '"mappings" is missing or not a string');
  expect(!/[^A-Za-z0-9+/,;]/.test(mappings), '"mappings" holds a character outside Base64');
  expect(map.sources !== undefined, '"sources" is missing');
  const sources = listIn(map, 'sources', isTextOrNull);
  const ignoreList = listIn(map, map.ignoreList ? 'ignoreList' : 'x_google_ignoreList', isIndex);
  expect(
    ignoreList.every((index) => index < sources.length),
    '"ignoreList" names a source that is not there',
  );
  const sourcesContent = listIn(map, 'sourcesContent', isTextOrNull);
  const names = listIn(map, 'names', isText);
  return {
    line,
    column,
    mappings,
    sourceRoot: textIn(map, 'sourceRoot'),
    sources,
    sourcesContent,
    names,
    ignoreList,
  };
}

function sectionsOf(map: JsonValue | undefined, line: number, column: number, depth: number): Section[] {
  expect(isObject(map), 'it or one of its sections is not a map');
  expect(map.version === 3, '"version" is not 3');
  if (map.sections === undefined) return [plainSection(map, line, column)];
  expect(map.mappings === undefined, 'it has both "sections" and "mappings"');
  expect(depth < MAX_NESTING, 'its sections are nested too deeply');
  return listIn(map, 'sections', isObject).flatMap(({ offset, map: inner }) => {
    expect(
      isObject(offset) && isIndex(offset.line) && isIndex(offset.column),
      'a section has no valid "offset"',
    );
    return sectionsOf(inner, line + offset.line, offset.column + (offset.line === 0 ? column : 0), depth + 1);
  });
}

export function startsAtOrBefore(section: Section, line: number, column: number): boolean {
  return section.line < line || (section.line === line && section.column <= column);
}

export function parseMap(text: string): MapData {
  let map: JsonValue;
  try {
    // Some servers put this line first, so that the map cannot be loaded as a script.
    map = JSON.parse(text.startsWith(")]}'") ? text.slice(text.indexOf('\n')) : text) as JsonValue;
  } catch {
    throw new MapFormatError('it is not JSON');
  }
  const sections = sectionsOf(map, 0, 0, 0);
  sections.forEach((section, index) => {
    const before = sections[index - 1];
    expect(
      !before || !startsAtOrBefore(section, before.line, before.column),
      'its sections overlap or are out of order',
    );
  });
  const top = map as JsonObject;
  return { file: textIn(top, 'file'), debugId: textIn(top, 'debugId') ?? textIn(top, 'debug_id'), sections };
}
