import ignore, { type Ignore } from 'ignore';
import type { Position, SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import { type IgnoreComment, ignoreCommentsIn, isIgnored } from '../support/ignore-comments.js';
import { LineIndex } from '../support/lines.js';
import { once, oncePerObject } from '../support/once.js';
import { detect } from './detect.js';
import type { Text } from './files/content.js';
import type { Piece } from './files/pieces.js';
import type { FileSearch } from './files/search.js';
import type { Category, Hit, Switches } from './hit.js';

export type FindSettings = Switches & {
  privacy: Pick<Settings['privacy'], 'allowPaths'>;
  scan: { ignoreComments?: boolean };
};

/** How many values a scan keeps, to redact them where they stand without their context. */
export const MOST_REMEMBERED = 50_000;
/** For each file, category and severity. */
const MOST_LISTED = 25;
/** A file with more patients' values than this is not read to its end. */
const MOST_COUNTED = 500_000;
const FILE_START: Position = { line: 1, column: 1 };

const matcherOf = oncePerObject((patterns: string[]): Ignore =>
  ignore({ allowRelativePaths: true }).add(patterns),
);

export function isAllowedPath(path: string, { privacy }: Pick<FindSettings, 'privacy'>): boolean {
  return privacy.allowPaths.length > 0 && matcherOf(privacy.allowPaths).ignores(path);
}

/** The values in one file. Memory stays bounded: past a limit, they are only counted. */
export class FoundValues {
  private readonly values: SensitiveValue[] = [];
  private readonly ignoreComments: IgnoreComment[] = [];
  private readonly listed = new Map<string, number>();
  private readonly unlisted: Record<Category, number> = { secret: 0, phi: 0 };
  private readonly isAllowed = once(() => isAllowedPath(this.path, this.settings));
  private hasForgotten = false;

  /** A value in the path is placed at the file's start. */
  constructor(
    private readonly path: string,
    private readonly settings: FindSettings,
    private readonly room: number,
  ) {
    for (const hit of detect(path, settings)) this.add(hit, path, FILE_START, false);
  }

  /** Reading on would change no verdict. */
  get isSettled(): boolean {
    return this.unlisted.phi >= MOST_COUNTED || (this.hasForgotten && this.isAllowed());
  }

  /** A value within an archive, a database or a document is placed at the file's start. */
  search({ text, start, end, position }: Piece, { name, isTheFile }: Omit<Text, 'chunks'>): void {
    const hits = detect(text, this.settings, name).filter((hit) => hit.start >= start && hit.start < end);
    const comments = ignoreCommentsIn(text);
    if (hits.length + comments.length === 0) return;
    const index = new LineIndex(text);
    const first = index.positionAt(start);
    const shift = position.line - first.line;
    const last = index.positionAt(end).line;
    for (const { line, lastLine, rules } of isTheFile ? comments : []) {
      if (line <= last && (line > first.line || start === 0))
        this.ignoreComments.push({ line: line + shift, lastLine: lastLine + shift, rules });
    }
    for (const hit of hits) {
      const { line, column } = index.positionAt(hit.start);
      const place = {
        line: line + shift,
        column: line === first.line ? column - first.column + position.column : column,
      };
      const isSilenced =
        this.settings.scan.ignoreComments !== false && isIgnored(comments, line, `${hit.category}_literal`);
      this.add(hit, text, isTheFile ? place : FILE_START, isSilenced);
    }
  }

  private add(
    { category, type, confidence, start, end }: Hit,
    text: string,
    { line, column }: Position,
    isSilenced: boolean,
  ): void {
    const certain = confidence === 'certain';
    const allowed = confidence === 'doubtful' || isSilenced || this.isAllowed();
    const listed = this.listed.get(`${category} ${certain}`) ?? 0;
    const isListed = !allowed && listed < MOST_LISTED;
    if (isListed) this.listed.set(`${category} ${certain}`, listed + 1);
    else if (!allowed) this.unlisted[category]++;
    if (!isListed && this.values.length >= this.room) {
      this.hasForgotten = true;
      return;
    }
    // A slice would keep the whole text in memory.
    const value = structuredClone(text.slice(start, end));
    const found: SensitiveValue = { path: this.path, line, column, category, type, value, certain, allowed };
    this.values.push(isListed || allowed ? found : { ...found, unlisted: true });
  }

  result(): Pick<FileSearch, 'values' | 'hasForgotten' | 'ignoreComments'> {
    const { values, hasForgotten, ignoreComments } = this;
    for (const [kind, count] of Object.entries(this.unlisted)) {
      const first = values.find(
        ({ category, allowed, unlisted }) => category === kind && !allowed && !unlisted,
      );
      if (first && count > 0) first.more = { count, isLeast: this.isSettled };
    }
    return { values, hasForgotten, ignoreComments };
  }
}

/** Searches a text that is at hand whole, such as a source file's. */
export function searchText(
  path: string,
  text: string,
  settings: FindSettings,
  room = MOST_REMEMBERED,
): FileSearch {
  const found = new FoundValues(path, settings, room);
  found.search({ text, start: 0, end: text.length, position: FILE_START }, { name: path, isTheFile: true });
  return { ...found.result(), notRead: [] };
}

/** The secrets and PHI in a file's path and text. */
export function findSensitiveValues(path: string, text: string, settings: FindSettings): SensitiveValue[] {
  return searchText(path, text, settings).values;
}
