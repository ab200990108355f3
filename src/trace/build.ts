import path from 'node:path';
import { readTextFile } from '../support/decode.js';
import { decodePath } from '../source-maps/map-sources.js';
import { MapFormatError, parseMap } from './map-format.js';
import type { Places } from './places.js';
import { SourceMap } from './source-map.js';
import { Untraceable } from './types.js';

/** A generated file and its map. Maps are often kept without the files, so `code` may be absent. */
export interface Build {
  name: string;
  file?: string;
  code?: string;
  mapFile: string;
  map: SourceMap;
}

const KEEP_MAPS =
  "Build with source maps, and give their folder as --maps or in the config's sourcemaps.paths.";

/** The value of the last `//# name=value` comment. */
export function annotationOf(code: string, name: string): string | undefined {
  // A backward search is slow, so the rare `@` is looked for only after the last `#`, and forwards.
  let at = code.lastIndexOf(`# ${name}=`);
  for (let next = at; (next = code.indexOf(`@ ${name}=`, next + 1)) >= 0;) at = next;
  if (at < 2 || !/^\/[/*]$/.test(code.slice(at - 2, at))) return undefined;
  const value = /^\S*/.exec(code.slice(at + name.length + 3))?.[0].replace(/\*\/$/, '');
  // With a quote in it, it is part of a string in the code.
  return value && !/["'`]/.test(value) ? value : undefined;
}

export function invalidMap(shown: string, error: unknown): unknown {
  if (!(error instanceof MapFormatError)) return error;
  return new Untraceable(
    'invalid_map',
    `The source map ${shown} is invalid: ${error.message}. Build it again.`,
  );
}

function inlineText(url: string): string {
  const [header, data] = [url.slice(0, url.indexOf(',')), url.slice(url.indexOf(',') + 1)];
  return header.endsWith(';base64') ? Buffer.from(data, 'base64').toString('utf8') : decodePath(data);
}

/** The files that may be the map, best first: one in --maps, the linked one, a hidden one, one kept elsewhere. */
function* mapCandidates(places: Places, segments: string[], file?: string, link?: string): Generator<string> {
  const linkedPath = link && decodePath(link.replace(/[?#].*/s, ''));
  const names = new Set([...(linkedPath ? [path.posix.basename(linkedPath)] : []), `${segments.at(-1)}.map`]);
  const kept = (): string[] => [...names].flatMap((name) => places.named([...segments.slice(0, -1), name]));
  if (places.hasMapsFolder) yield* kept().filter((each) => places.isInMapsFolder(each));
  if (file && linkedPath && !/^(?:[a-z][\w+.-]*:|\/)/i.test(linkedPath))
    yield path.resolve(path.dirname(file), linkedPath);
  if (file) yield `${file}.map`;
  yield* kept();
}

function whyMissing(places: Places, segments: string[], file?: string, link?: string): Untraceable {
  const name = segments.at(-1) ?? '';
  const twin = file ? undefined : places.twinOf(segments);
  if (twin) {
    const message = `${name} is from another build: the one here has ${twin} and no such file. Give that release's files as --maps.`;
    return new Untraceable('other_build', message);
  }
  let why = /^https?:/.test(link ?? '') ? ' It links to a URL, which is never fetched.' : '';
  if (!file && segments.includes('_next'))
    why = " Turbopack gives a map another name than its script, so keep that release's scripts too.";
  return new Untraceable(
    'missing_map',
    `No source map was found for ${file ? places.show(file) : name}.${why} ${KEEP_MAPS}`,
  );
}

/** Finds and reads the map of a generated file, given by the segments of its path or URL. */
export function openBuild(places: Places, segments: string[], file: string | undefined): Build {
  const name = segments.at(-1) ?? '';
  const code = file === undefined ? undefined : readTextFile(file);
  const link = code === undefined ? undefined : annotationOf(code, 'sourceMappingURL');
  const open = (mapFile: string, text: string): Build => {
    try {
      return { name, file, code, mapFile, map: new SourceMap(parseMap(text)) };
    } catch (error) {
      throw invalidMap(places.show(mapFile), error);
    }
  };
  if (file && link?.startsWith('data:')) return open(file, inlineText(link));
  for (const candidate of mapCandidates(places, segments, file, link)) {
    if (places.canRead(candidate)) return open(candidate, readTextFile(candidate));
  }
  throw whyMissing(places, segments, file, link);
}
