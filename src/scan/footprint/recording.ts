import { posix } from 'node:path';
import type {
  FileSource,
  FileStatus,
  FolderEntry,
  Resolved,
  Surroundings,
} from '../../file-source/source.js';
import { leavesRoot } from '../../workspace/paths.js';
import type { Footprint, GitQuestion } from './footprint.js';

const NOT_PLAIN = /(?:^|\/)\.{0,2}(?:\/|$)/;

/** A source that notes each of its answers in a footprint. */
export class RecordingSource implements FileSource {
  readonly root: string;
  /** The files that were asked about. */
  readonly asked = new Set<string>();

  constructor(
    private readonly source: FileSource,
    readonly footprint: Footprint,
  ) {
    this.root = source.root;
  }

  commit(): string | undefined {
    return this.answered('commit', this.source.commit());
  }

  tracked(): string[] | undefined {
    return this.answered('tracked', this.source.tracked());
  }

  surroundings(): Surroundings | undefined {
    return this.answered('surroundings', this.source.surroundings());
  }

  list(folder: string): FolderEntry[] {
    const listed = this.note(folder);
    let entries: FolderEntry[] = [];
    try {
      return (entries = this.source.list(folder));
    } finally {
      if (listed !== undefined) this.footprint.folder(listed, entries);
    }
  }

  status(path: string): FileStatus | undefined {
    const status = this.source.status(path);
    this.note(path, status);
    return status;
  }

  resolve(path: string): Resolved {
    this.note(path);
    return this.source.resolve(path);
  }

  read(path: string, start?: number, length?: number): Buffer {
    const listed = this.note(path);
    try {
      return this.source.read(path, start, length);
    } catch (error) {
      // A fault may pass, as a lock on the file does.
      if (listed === path && this.source.status(path)?.kind === 'file') this.footprint.isLasting = false;
      throw error;
    }
  }

  private note(path: string, status?: FileStatus): string | undefined {
    const plain = NOT_PLAIN.test(path) ? posix.join(path, '.').replace(/^\.$/, '') : path;
    const listed = leavesRoot(plain) ? undefined : this.footprint.note(plain, status);
    if (listed !== undefined) this.asked.add(listed);
    return listed;
  }

  private answered<T>(question: GitQuestion, answer: T): T {
    this.footprint.answer(question, answer);
    return answer;
  }
}
