import fs from 'node:fs';
import path from 'node:path';
import glob from 'fast-glob';
import type { FileSource } from '../file-source/source.js';
import type { Settings } from '../model/settings.js';
import { groupBy, sortedUnique } from '../support/collections.js';
import { UserError } from '../support/errors.js';
import { isInside, realPath, relativeTo, staysInside } from '../support/real-path.js';
import { buildFolders } from '../source-maps/map-files.js';
import type { Workspace } from '../workspace/types.js';
import { differOnlyInHash, isHashAlone } from './hashed-names.js';

const BUILT_FILES = ['**/*.{js,mjs,cjs,map}'];
/** Where builds usually go when no Tauri config says. */
const USUAL_FOLDERS = ['dist', 'build', 'out'];

/** Absolute paths. Links are not followed. */
function filesMatching(folder: string, patterns: string[]): string[] {
  const files = glob.sync(patterns, {
    cwd: folder,
    dot: true,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ['**/node_modules/**'],
  });
  return sortedUnique(files.map((file) => path.resolve(folder, file))).filter((file) =>
    staysInside(folder, file),
  );
}

function sharedEnding(file: string, segments: string[]): number {
  const own = file.split(path.sep).toReversed();
  const differs = segments.toReversed().findIndex((segment, index) => segment !== own[index]);
  return differs < 0 ? segments.length : differs;
}

/** The folders that a trace may read, and the built files in them. */
export class Places {
  readonly root: string;
  readonly source: FileSource;
  /** The frontends' own folders. */
  readonly sourceFolders: string[];
  private readonly mapsFolder: string | undefined;
  private readonly allowed: string[];
  private files: Map<string, string[]> | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly settings: Settings,
    maps: string | undefined,
  ) {
    this.source = workspace.source;
    this.root = workspace.root;
    this.sourceFolders = workspace.apps.map((app) => path.join(this.root, app.frontendDir ?? ''));
    if (maps !== undefined) {
      const folder = [path.resolve(maps), path.resolve(this.root, maps)].find((each) => fs.existsSync(each));
      if (!folder || !fs.statSync(folder).isDirectory()) {
        throw new UserError(`--maps ${maps} is not a folder.`, 'Give the folder that holds the .map files.');
      }
      this.mapsFolder = realPath(folder);
    }
    this.allowed = [this.root, ...(this.mapsFolder ? [this.mapsFolder] : [])];
  }

  /** The user may name a generated file anywhere. Its folder then counts as a folder of maps. */
  admit(file: string): void {
    if (!isInside(this.root, file)) this.allowed.push(path.dirname(file));
  }

  canRead(file: string): boolean {
    return fs.existsSync(file) && this.allowed.some((folder) => staysInside(folder, file));
  }

  isInMapsFolder(file: string): boolean {
    return this.mapsFolder !== undefined && isInside(this.mapsFolder, file);
  }

  get hasMapsFolder(): boolean {
    return this.mapsFolder !== undefined;
  }

  /** A path for messages, without the machine's own folders. */
  show(file: string): string {
    return relativeTo(this.allowed.find((folder) => isInside(folder, file)) ?? path.dirname(file), file);
  }

  /** The built files with this name, those whose folders agree best with the path first. */
  named(segments: string[]): string[] {
    const files = this.list().get(segments.at(-1) ?? '') ?? [];
    return files.toSorted((a, b) => sharedEnding(b, segments) - sharedEnding(a, segments));
  }

  /** The name of a script that the build here has in place of this one. */
  twinOf(segments: string[]): string | undefined {
    const name = segments.at(-1) ?? '';
    const scriptOf = (file: string): string => path.basename(file).replace(/\.map$/, '');
    const isBeside = (file: string): boolean => path.basename(path.dirname(file)) === segments.at(-2);
    const twins = [...this.list().values()].flat().filter((file) => differOnlyInHash(name, scriptOf(file)));
    // Turbopack's maps have hashes of their own, so only a script shows what its build holds.
    if (isHashAlone(name))
      return twins.filter((file) => isBeside(file) && !file.endsWith('.map')).map(scriptOf)[0];
    // Next.js has a `page-….js` in each route's folder.
    const isOneScript = new Set(twins.map(scriptOf)).size === 1;
    return twins.filter((file) => isOneScript || isBeside(file)).map(scriptOf)[0];
  }

  private list(): Map<string, string[]> {
    if (this.files) return this.files;
    const { root, workspace, settings, mapsFolder } = this;
    const configured = buildFolders(workspace).map((folder) => path.join(root, folder));
    const usual = USUAL_FOLDERS.map((name) => path.join(root, name)).filter((folder) =>
      staysInside(root, folder),
    );
    const folders = [...(mapsFolder ? [mapsFolder] : []), ...(configured.length > 0 ? configured : usual)];
    const files = [
      ...folders.flatMap((folder) => filesMatching(folder, BUILT_FILES)),
      ...filesMatching(root, settings.sourcemaps.paths),
    ];
    return (this.files = groupBy(new Set(files), (file) => path.basename(file)));
  }
}
