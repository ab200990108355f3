import { posix } from 'node:path';
import { type FileSource, type FolderEntry, readText } from '../../file-source/source.js';
import type { Problem } from '../../model/basics.js';
import { DataError, type DataFormat, parseData } from '../../support/data-formats.js';
import { unreadable, utf16Of } from '../../support/decode.js';
import { isObject, type JsonObject } from '../../support/json.js';
import type { Workspace } from '../types.js';
import { typeOfFile } from './file-types.js';
import type { EncodingFault } from '../types.js';
import { childOf, leavesRoot, nameOf } from '../paths.js';

const MAX_SOURCE_BYTES = 5 * 1024 * 1024;
const MAX_DATA_BYTES = 64 * 1024 * 1024;

/** A scan's way to the file source. It never leaves the root, and turns each failure into a problem. */
export class Reader {
  /** Paths that the walk reached without a link, so they need no check. */
  readonly walked: Set<string>;
  private readonly reported = new Map<string, Problem>();

  /** It goes on from an `earlier` reader, and leaves that one as it is. */
  constructor(
    readonly source: FileSource,
    private readonly earlier?: Reader,
  ) {
    this.walked = new Set(earlier?.walked);
  }

  get problems(): Problem[] {
    const own = [...this.reported.values()].filter(({ path }) => !this.earlier?.reported.has(path));
    return [...(this.earlier?.problems ?? []), ...own];
  }

  /** Keeps the first problem of each file. */
  report(problem: Problem): void {
    if (!this.reported.has(problem.path)) this.reported.set(problem.path, problem);
  }

  skip(file: string, message: string, remedy: string): void {
    this.report({ rule: 'file_skipped', path: file, message, remedy });
  }

  skipFolder(folder: string, reason: string, remedy: string): void {
    this.report({
      rule: 'file_skipped',
      path: folder,
      message: `The folder ${reason}.`,
      remedy,
      hidesFiles: true,
    });
  }

  skipOutsideLink(file: string): void {
    const message = 'The link leads out of the root and is not followed.';
    this.skip(file, message, 'Scan from a folder that holds its target, or list it in scan.exclude.');
  }

  private isReachable(file: string): boolean {
    if (this.walked.has(file)) return true;
    if (leavesRoot(posix.normalize(file))) return false;
    const { fault } = this.source.resolve(file);
    if (fault === 'outside') this.skipOutsideLink(file);
    return fault === undefined;
  }

  /** For a reader of any format and size. A file that leads out of the root has no bytes. */
  bytes(file: string): ReturnType<Workspace['bytesOf']> {
    if (!this.isReachable(file)) return { size: 0, read: () => Buffer.alloc(0) };
    const size = this.source.status(file)?.size ?? 0;
    return { size, read: (start, length) => this.source.read(file, start, length) };
  }

  text(file: string): string | undefined {
    if (!this.isReachable(file)) return undefined;
    const type = typeOfFile(nameOf(file));
    const isSource = type === 'frontend' || type === 'rust';
    try {
      return readText(this.source, file, isSource ? MAX_SOURCE_BYTES : MAX_DATA_BYTES);
    } catch (error) {
      const { reason, remedy, fault } = unreadable(file, error);
      // Resolvers probe folders, and names that may not exist.
      if (fault !== 'folder' && fault !== 'absent') this.skip(file, `The file ${reason}.`, remedy);
      return undefined;
    }
  }

  /** What in a file's encoding would stop a Rust parser. Only a parser of JSON minds a byte-order mark. */
  encodingFault(file: string, isStrictJson: boolean): EncodingFault | undefined {
    if (!this.isReachable(file) || !this.text(file)) return undefined;
    const start = this.source.read(file, 0, 64);
    if (utf16Of(start)) return 'is saved as UTF-16';
    return isStrictJson && start.toString().startsWith('\ufeff')
      ? 'starts with a byte-order mark'
      : undefined;
  }

  /** Parses a manifest or config. Undefined, with a problem, if it is broken. */
  parse(file: string, text: string, format: DataFormat): JsonObject | undefined {
    try {
      const value = parseData(text, format);
      if (isObject(value)) return value;
      throw new DataError('not a JSON object', { line: 1, column: 1 });
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.report(error.toProblem(file));
      return undefined;
    }
  }

  /** What a folder holds, sorted, ignored or not. */
  entries(folder: string): FolderEntry[] {
    if (!this.isReachable(folder)) return [];
    try {
      return this.source.list(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      const { reason, remedy, fault } = unreadable(folder, error);
      if (fault !== 'absent') this.skipFolder(folder, reason, remedy);
      return [];
    }
  }

  names(folder: string): string[] {
    return this.entries(folder).map((entry) => entry.name);
  }

  isFolder(file: string): boolean {
    return this.source.status(file)?.kind === 'folder';
  }

  /** Every file below a folder. Links are followed while they stay in the root, each folder once. */
  list(folder: string, seen = new Set<string>()): string[] {
    const real = this.source.resolve(folder).path ?? folder;
    if (seen.has(real)) return [];
    seen.add(real);
    return this.entries(folder).flatMap((entry) => {
      const file = childOf(folder, entry.name);
      if (entry.kind !== 'link') return entry.kind === 'folder' ? this.list(file, seen) : [file];
      if (!this.isReachable(file)) return [];
      return this.isFolder(file) ? this.list(file, seen) : [file];
    });
  }
}
