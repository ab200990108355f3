// Which findings are new and which are fixed. A finding is followed through moved lines, moved code and renamed files.
import { fingerprintOf } from '../check/findings.js';
import { type FileSource, readText } from '../file-source/source.js';
import type { Warning } from '../model/documents.js';
import { rankOf } from '../model/severity.js';
import { UnreadableFile } from '../support/decode.js';
import { oncePer } from '../support/once.js';
import type { Redact } from './maps.js';
import { type KeyOf, pairUp } from './pairing.js';
import { findRenames } from './renames.js';
import type { Pair } from './revisions.js';

const MOST_BYTES = 5 * 1024 * 1024;
/** A word that may be a file's path, and its line. */
const PLACE = /([^\s"'`(),:;]*[^\s"'`(),:;.])(?::\d+){0,2}/g;

/** One side's files. Their text is only compared, and never shown. */
class Files {
  /** Without what a formatter may change. */
  readonly linesOf = oncePer((path: string): string[] => {
    try {
      const text = this.has(path) ? readText(this.source, path, MOST_BYTES) : '';
      return text.split('\n').map((line) => line.replace(/[\s,;'"]/g, ''));
    } catch (error) {
      if (error instanceof UnreadableFile) return [];
      throw error;
    }
  });

  readonly has = oncePer((path: string): boolean => this.source.resolve(path).path === path);

  constructor(private readonly source: FileSource) {}

  lineOf({ source_path = '', line_start = 0 }: Warning): string {
    return this.linesOf(source_path)[line_start - 1] ?? '';
  }

  /** A commit holds only a pointer to such a file, and that is no fault of its own. */
  isInGitLfs({ source_path = '' }: Warning): boolean {
    return this.linesOf(source_path)[0]?.startsWith('versionhttps://git-lfs.') ?? false;
  }

  /** The message without the places that it names, which may have moved. */
  gistOf({ message }: Warning): string {
    return message
      .replace(PLACE, (whole, path: string) => (/[./]/.test(path) && this.has(path) ? '' : whole))
      .replace(/\bline \d+/g, '');
  }
}

/** The files with findings that the other side lacks, with their lines. */
function onlyIn(own: Files, other: Files, findings: Warning[]): Map<string, string[]> {
  const paths = findings.flatMap(({ source_path }) => source_path ?? []);
  return new Map(paths.filter((path) => !other.has(path)).map((path) => [path, own.linesOf(path)]));
}

/** A copy with the same id, in which the other side's values are masked too. */
export function redactFinding(finding: Warning, redact: Redact): Warning {
  const { message, remediation, source_path, related_paths, excerpt } = finding;
  const texts = redact({ message, remediation, source_path, related_paths }, source_path);
  // An excerpt may be cut in the middle of a value, and its columns would move.
  const isClean = !excerpt?.endsWith('…') && redact(excerpt, source_path) === excerpt;
  return { ...finding, ...texts, ...(!isClean && { excerpt: undefined, column_end: undefined }) };
}

/** Both sides must be redacted alike. A finding that has grown graver is new. */
export function compareFindings(
  findings: Pair<Warning[]>,
  sources: Pair<FileSource>,
): { fresh: Warning[]; fixed: Warning[] } {
  const files = { before: new Files(sources.before), after: new Files(sources.after) };
  const renames = findRenames({
    before: onlyIn(files.before, files.after, findings.before),
    after: onlyIn(files.after, files.before, findings.after),
  });
  const fault: KeyOf<Warning> = (one, side) => `${one.warning_type}\n${files[side].gistOf(one)}`;
  const file: KeyOf<Warning> = ({ source_path = '' }, side) =>
    (side === 'after' && renames.get(source_path)) || source_path;
  const line: KeyOf<Warning> = (one, side) => files[side].lineOf(one);

  const { kept, left } = pairUp(findings, [
    (...one) => [fault(...one), file(...one), line(...one)].join('\n'),
    fingerprintOf,
    (...one) => [fault(...one), file(...one)].join('\n'),
    // Code that has moved to another file.
    (...one) => (line(...one) ? [fault(...one), line(...one)].join('\n') : undefined),
  ]);
  const graver = kept.filter(({ before, after }) => rankOf(after.severity) > rankOf(before.severity));
  const mended = kept.filter(({ before, after }) => after.severity === 'info' && before.severity !== 'info');
  return {
    fresh: [...left.after, ...graver.map(({ after }) => after)],
    fixed: [
      ...left.before.filter((one) => !files.before.isInGitLfs(one)),
      ...mended.map(({ before }) => before),
    ],
  };
}
