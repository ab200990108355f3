// The files that Tauri's build script reads.
import { createRequire } from 'node:module';
import type picomatch from 'picomatch';
import { type Locate, locatorFor } from '../extract/config/positions.js';
import type { Problem } from '../model/basics.js';
import { getOrCreate } from '../support/collections.js';
import { DataError } from '../support/data-formats.js';
import { folderOf, nameOf, resolveFrom } from '../workspace/paths.js';
import type { ConfigFile, Workspace } from '../workspace/types.js';

export class Sources {
  private readonly problemsByPath = new Map<string, Problem>();
  private readonly locators = new Map<ConfigFile, Locate>();

  constructor(readonly workspace: Workspace) {}

  get problems(): Problem[] {
    return [...this.problemsByPath.values()];
  }

  report(path: string, error: DataError): void {
    this.problemsByPath.set(path, error.toProblem(path));
  }

  /** Undefined when the file is absent or broken. */
  extract<T>(path: string, extractor: (text: string) => T): T | undefined {
    const text = this.workspace.readText(path);
    try {
      return text === undefined ? undefined : extractor(text);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.report(path, error);
      return undefined;
    }
  }

  locatorOf(config: ConfigFile): Locate {
    return getOrCreate(this.locators, config, () =>
      locatorFor(config.path, this.workspace.readText(config.path) ?? '', config.value),
    );
  }

  /** The files that a glob in a crate's build script finds. Tauri passes over those in a `schemas` folder. */
  matching(crateDir: string, pattern: string, extensions: RegExp): string[] {
    const wildcard = pattern.search(/[*?[]/);
    if (wildcard < 0) return [resolveFrom(crateDir, pattern)].filter((path) => extensions.test(path));
    const fixed = pattern.slice(0, pattern.lastIndexOf('/', wildcard) + 1);
    const folder = resolveFrom(crateDir, fixed).replace(/\/$/, '');
    const isMatch = matcherOf(pattern.slice(fixed.length));
    return this.workspace
      .listFolder(folder)
      .filter((path) => extensions.test(path) && nameOf(folderOf(path)) !== 'schemas')
      .filter((path) => isMatch(path.slice(folder ? folder.length + 1 : 0)));
  }
}

function matcherOf(glob: string): (path: string) => boolean {
  if (glob === '**/*') return () => true;
  const compile = createRequire(import.meta.url)('picomatch') as typeof picomatch;
  return compile(glob, { dot: true, nobrace: true, noextglob: true });
}
