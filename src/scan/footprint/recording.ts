import { posix } from 'node:path';
import type {
  FileSource,
  FileStatus,
  FolderEntry,
  Resolved,
  Surroundings,
} from '../../file-source/source.js';
import type { Settings } from '../../model/settings.js';
import { leavesRoot } from '../../workspace/paths.js';
import { Footprint, type GitQuestion } from './footprint.js';
import { OwnOutput } from './own-output.js';

const NOT_PLAIN = /(?:^|\/)\.{0,2}(?:\/|$)/;

/** A source that notes each of its answers in a footprint. */
export class RecordingSource implements FileSource {
  readonly root: string;
  readonly footprint: Footprint;

  constructor(
    private readonly source: FileSource,
    settings: Settings,
  ) {
    const output = new OwnOutput(settings);
    this.root = source.root;
    this.footprint = new Footprint(source, output);
    // They may not exist yet, so no walk would notice a source file that comes into them.
    for (const folder of output.folders) this.footprint.folder(folder);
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
    return leavesRoot(plain) ? undefined : this.footprint.note(plain, status);
  }

  private answered<T>(question: GitQuestion, answer: T): T {
    this.footprint.answer(question, answer);
    return answer;
  }
}
