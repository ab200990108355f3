// Definition, references and hover.
import type { Hover, Location, MarkupKind, Position } from 'vscode-languageserver/node';
import { constantKey, type Mention, type Spot } from '../outline/types.js';
import type { Project } from '../project.js';
import { constantAround } from '../syntax/cursor.js';
import { lineAround } from '../syntax/tokens.js';
import { View } from '../view.js';

export interface Cursor {
  project: Project;
  path: string;
  position: Position;
}

interface Found {
  view: View;
  /** With their spans in the present text. */
  mentions: Mention[];
  /** The cursor's line was edited since the map. */
  isOnNewLine: boolean;
}

const MOST_HOVERS = 4;

function find({ project, path, position }: Cursor): Found | undefined {
  if (!project.outline) return undefined;
  const view = new View(project, project.outline);
  const file = view.fileAt(path);
  const offset = file.offsetAt(position);
  const line = lineAround(file.text, offset);
  const isWordAt = (at: number): boolean => /[\p{ID_Continue}$]/u.test(file.text.charAt(at));
  // A word that was typed on is no longer the one that was mapped.
  const isWhole = ({ start, end }: Mention): boolean =>
    !(isWordAt(start - 1) && isWordAt(start)) && !(isWordAt(end - 1) && isWordAt(end));
  const mentions = (view.outline.mentions.get(path) ?? [])
    .flatMap((mention) => {
      const span = file.shift().forward(mention);
      return span && span.start <= offset && offset <= span.end ? { ...mention, ...span } : [];
    })
    .filter(isWhole);
  const declared = mentions.length === 0 ? constantAround(file.text, offset) : undefined;
  if (declared) {
    const subjects = view.outline.constants.get(constantKey(declared.constant, declared.value)) ?? [];
    mentions.push(...subjects.map((subject) => ({ start: declared.start, end: declared.end, subject })));
  }
  return { view, mentions, isOnNewLine: !file.shift().isKept(line) };
}

/** An editor waits for all of its servers, so a word that is none of ours gets its answer at once. */
async function findCurrent(cursor: Cursor): Promise<Found | undefined> {
  const last = find(cursor);
  if (!cursor.project.isBehind || (last?.mentions.length === 0 && !last.isOnNewLine)) return last;
  await cursor.project.catchUp();
  return find(cursor);
}

function locationsOf({ view }: Found, spots: Spot[]): Location[] {
  const distinct = new Map(spots.map((spot) => [`${spot.path}:${spot.start}`, spot]));
  return [...distinct.values()].flatMap((spot) => view.locationOf(spot) ?? []);
}

export async function definitionsAt(cursor: Cursor): Promise<Location[] | null> {
  const found = await findCurrent(cursor);
  const spots = found?.mentions.flatMap(({ subject }) => subject.definitions) ?? [];
  return found && spots.length > 0 ? locationsOf(found, spots) : null;
}

export async function referencesAt(cursor: Cursor, includesDeclaration: boolean): Promise<Location[] | null> {
  const found = await findCurrent(cursor);
  const spots = found?.mentions.flatMap(({ subject: { definitions, references } }) =>
    includesDeclaration ? [...definitions, ...references] : references,
  );
  return found && spots?.length ? locationsOf(found, spots) : null;
}

export async function hoverAt(cursor: Cursor, kind: MarkupKind): Promise<Hover | null> {
  await cursor.project.catchUpIfQuick();
  const last = find(cursor);
  const found = last?.mentions.length ? last : await findCurrent(cursor);
  const [first] = found?.mentions ?? [];
  const texts = [...new Set(found?.mentions.map(({ subject }) => subject.hover))].filter(Boolean);
  if (!found || !first || texts.length === 0) return null;
  const more = texts.length > MOST_HOVERS ? [`And ${texts.length - MOST_HOVERS} more.`] : [];
  return {
    contents: { kind, value: [...texts.slice(0, MOST_HOVERS), ...more].join('\n\n---\n\n') },
    range: found.view.fileAt(cursor.path).rangeOf(first),
  };
}
