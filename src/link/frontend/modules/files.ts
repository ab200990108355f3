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
  private readonly found = new Map<string, string | null>();

  constructor(private readonly workspace: Workspace) {
    this.paths = workspace.files.filter(({ type }) => type === 'frontend').map(({ path }) => path);
    this.known = new Set(this.paths);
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

  private search(path: string): string | undefined {
    if (this.known.has(path)) return path;
    const stems = [path, path.replace(COMPILED_EXTENSION, ''), childOf(path, 'index')];
    for (const stem of [...stems, ...TARGET_SUFFIXES.map((suffix) => path + suffix)]) {
      const extension = EXTENSIONS.find((candidate) => this.known.has(stem + candidate));
      if (extension) return stem + extension;
    }
    return undefined;
  }
}
