// All that a scan learned from its source. While the source gives the same answers, it gives the same map.
import { hash } from 'node:crypto';
import type { FileSource, FileStatus, FolderEntry } from '../../file-source/source.js';
import { compareText, getOrCreate } from '../../support/collections.js';
import { oncePerObject } from '../../support/once.js';
import { childOf, folderOf, nameOf } from '../../workspace/paths.js';
import type { OwnOutput } from './own-output.js';

export const GIT_QUESTIONS = ['commit', 'tracked', 'surroundings'] as const;
export type GitQuestion = (typeof GIT_QUESTIONS)[number];

const LARGEST_HASHED_BYTES = 8 * 1024 * 1024;

interface Listing {
  /** Sorted by name. */
  entries: FolderEntry[];
  text: string;
}

interface FileMark {
  text: string;
  /** The file was so young that a write might keep its stamp, so `text` has a hash of its content too. */
  isByContent: boolean;
  isLink: boolean;
}

export class Footprint {
  readonly folders = new Map<string, Listing>();
  readonly files = new Map<string, FileMark>();
  readonly git = new Map<GitQuestion, string>();
  /** False when a file could not be read, or was too young and too large. It then holds for this process only. */
  isLasting = true;

  constructor(
    private readonly source: FileSource,
    private readonly output: OwnOutput,
  ) {
    // They may not exist yet, so no walk would notice a source file that comes into them.
    for (const folder of output.folders) this.folder(folder);
  }

  /** `listed` saves asking the source again. */
  folder(path: string, listed?: FolderEntry[]): FolderEntry[] {
    return getOrCreate(this.folders, path, () => {
      const entries = this.output.asIfWritten(path, listed ?? this.list(path));
      entries.sort((a, b) => compareText(a.name, b.name));
      return { entries, text: entries.map(({ name, kind }) => `${kind} ${name}`).join('/') };
    }).entries;
  }

  /** A file or a link that its folder lists. */
  file(
    path: string,
    isLink: boolean,
    status = this.source.status(path),
    byContent = status?.isSettled === false,
  ): void {
    const isFile = status?.kind === 'file';
    const isByContent = byContent && isFile && status.size <= LARGEST_HASHED_BYTES;
    if (byContent && isFile && !isByContent) this.isLasting = false;
    const parts = [
      isLink && this.source.resolve(path),
      isFile ? status.stamp : status?.kind,
      isByContent && this.content(path),
    ];
    this.files.set(path, { text: JSON.stringify(parts), isByContent, isLink });
  }

  answer(question: GitQuestion, given: unknown): void {
    if (!this.git.has(question)) this.git.set(question, hash('sha256', JSON.stringify([given])));
  }

  /** Notes a path, or that it is absent, and the way to it. Gives the path as its folders spell it. */
  note(path: string, status?: FileStatus): string | undefined {
    if (path === '' || this.files.has(path) || this.folders.has(path)) return path;
    const folder = this.note(folderOf(path));
    const entry = folder === undefined ? undefined : entryNamed(this.folder(folder), nameOf(path));
    if (folder === undefined || !entry) return undefined;
    const listed = childOf(folder, entry.name);
    if (entry.kind !== 'folder' && !this.files.has(listed)) this.file(listed, entry.kind === 'link', status);
    return listed;
  }

  /** Forgets the other files. A link stays, since the way to these may lead through it. */
  keepOnly(paths: ReadonlySet<string>): void {
    for (const [path, { isLink }] of this.files) if (!isLink && !paths.has(path)) this.files.delete(path);
  }

  /** The paths for which the source answers otherwise now. The root stands for git's answers. */
  changes(): string[] {
    const now = new Footprint(this.source, this.output);
    for (const folder of this.folders.keys()) now.folder(folder);
    for (const question of this.git.keys()) now.answer(question, this.source[question]());
    for (const [path, { isLink, isByContent }] of this.files) now.file(path, isLink, undefined, isByContent);
    const differing = (own: Map<string, { text: string }>, other: typeof own): string[] =>
      [...own].flatMap(([path, { text }]) => (other.get(path)?.text === text ? [] : path));
    const hasGitMoved = [...this.git].some(([question, answer]) => now.git.get(question) !== answer);
    return [
      ...differing(this.files, now.files),
      ...differing(this.folders, now.folders),
      ...(hasGitMoved ? [''] : []),
    ];
  }

  private list(folder: string): FolderEntry[] {
    try {
      return this.source.list(folder);
    } catch {
      return [];
    }
  }

  private content(path: string): string {
    try {
      return hash('sha256', this.source.read(path));
    } catch {
      return '';
    }
  }
}

const entriesByName = oncePerObject(
  (entries: FolderEntry[]) =>
    new Map([
      ...entries.map((entry) => [entry.name.toLowerCase(), entry] as const),
      ...entries.map((entry) => [entry.name, entry] as const),
    ]),
);

/** The disks of macOS and Windows take a name in any case. */
function entryNamed(entries: FolderEntry[], name: string): FolderEntry | undefined {
  return entriesByName(entries).get(name) ?? entriesByName(entries).get(name.toLowerCase());
}
