import { getOrCreate } from '../../../support/collections.js';
import { childOf } from '../../../workspace/paths.js';
import type { Workspace } from '../../../workspace/types.js';

const EXTENSIONS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.vue', '.svelte', '.d.ts'];
/** A build for Tauri may pick `x.tauri.ts` where a build for the web picks `x.web.ts`. */
const TARGET_SUFFIXES = ['.tauri', '.desktop'];
const COMPILED_EXTENSION = /\.(?:[cm]?js|jsx)$/;

/** Finds the source file that a path without its extension stands for. Never touches the disk. */
export class SourceFiles {
  readonly paths: string[];
  private readonly known: Set<string>;
  private readonly byLowerCase: Map<string, string>;
  private readonly found = new Map<string, string | null>();

  constructor(private readonly workspace: Workspace) {
    this.paths = workspace.files.filter(({ type }) => type === 'frontend').map(({ path }) => path);
    this.known = new Set(this.paths);
    this.byLowerCase = new Map(this.paths.map((path) => [path.toLowerCase(), path]));
  }

  find(path: string): string | undefined {
    return (
      getOrCreate(this.found, path, () => this.search(this.workspace.followLinks(path)) ?? null) ?? undefined
    );
  }

  findFirst(paths: Iterable<string>): string | undefined {
    for (const path of paths) {
      const file = this.find(path);
      if (file) return file;
    }
    return undefined;
  }

  /** On Windows and macOS, a path in another letter case finds the file too. */
  private search(path: string): string | undefined {
    return (
      firstSpelling(path, (name) => (this.known.has(name) ? name : undefined)) ??
      firstSpelling(path.toLowerCase(), (name) => this.byLowerCase.get(name))
    );
  }
}

function firstSpelling(path: string, fileAt: (path: string) => string | undefined): string | undefined {
  const stems = [path, path.replace(COMPILED_EXTENSION, ''), childOf(path, 'index')];
  let found = fileAt(path);
  for (const stem of [...stems, ...TARGET_SUFFIXES.map((suffix) => path + suffix)])
    for (const extension of EXTENSIONS) if ((found ??= fileAt(stem + extension))) return found;
  return undefined;
}
