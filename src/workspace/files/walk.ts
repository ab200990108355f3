import type { Settings } from '../../model/settings.js';
import { realPath, relativeTo } from '../../support/real-path.js';
import { typeOfFile } from './file-types.js';
import { isBuildName, isInSourceTree, isVendorName } from './folder-names.js';
import { IgnoreRules } from './ignore-rules.js';
import { childOf, isAtOrBelow } from '../paths.js';
import type { Reader } from './reader.js';
import type { WorkspaceFile } from '../types.js';

const MAX_DEPTH = 100;
/** pnpm and Bun keep the packages in a dot folder, and only links in `node_modules` itself. */
const DEPENDENCY_FOLDERS = new Set(['node_modules', 'bower_components', '.pnpm', '.bun']);

/** The names in each folder that was entered. */
export type Listing = Map<string, string[]>;

export interface Walk {
  files: WorkspaceFile[];
  listing: Listing;
  /** Symbolic links that stay in the root, and their targets. */
  links: Map<string, string>;
}

class Walker {
  readonly result: Walk = { files: [], listing: new Map(), links: new Map() };
  private readonly excluded: IgnoreRules;
  private readonly outputDir: string;

  constructor(
    private readonly reader: Reader,
    private readonly scan: Settings['scan'],
    outputDir: string,
  ) {
    this.excluded = new IgnoreRules().with('', scan.exclude);
    this.outputDir = relativeTo(reader.source.root, realPath(outputDir));
  }

  /** `ignored` is absent below a folder that a flag asks for, because git would hide all of it. */
  visit(folder: string, ignored: IgnoreRules | undefined, depth: number): void {
    const entries = this.reader.entries(folder);
    const names = entries.map((entry) => entry.name);
    if (folder && this.isToolFolder(folder, names)) return;
    this.result.listing.set(folder, names);
    if (entries.some((entry) => entry.name === '.gitignore' && entry.kind === 'file')) {
      this.reader.walked.add(childOf(folder, '.gitignore'));
      ignored = ignored?.with(folder, this.reader.text(childOf(folder, '.gitignore'))?.split('\n') ?? []);
    }
    for (const entry of entries) {
      const file = childOf(folder, entry.name);
      if (entry.kind === 'folder') this.enter(file, entry.name, ignored, depth + 1);
      else if (entry.kind === 'link') this.noteLink(file, entry.name, ignored);
      else if (folder !== this.outputDir || !isBundleFile(entry.name)) this.add(file, entry.name, ignored);
    }
  }

  private add(file: string, name: string, ignored: IgnoreRules | undefined): void {
    const type = typeOfFile(name);
    if (!type || ignored?.ignores(file) || this.excluded.ignores(file)) return;
    this.reader.walked.add(file);
    this.result.files.push({ path: file, type });
  }

  private enter(folder: string, name: string, ignored: IgnoreRules | undefined, depth: number): void {
    const wanted = this.isWanted(folder, name);
    if (wanted === false || this.excluded.ignores(`${folder}/`)) return;
    if (!wanted && ignored?.ignores(`${folder}/`)) return;
    if (depth > MAX_DEPTH) {
      const message = `The folder is nested deeper than the limit of ${MAX_DEPTH} levels.`;
      return this.reader.skip(folder, message, 'Move its files up, or list it in scan.exclude.');
    }
    this.reader.walked.add(folder);
    this.visit(folder, wanted ? undefined : ignored?.inside(folder), depth);
  }

  /** True or false when the name and the flags decide; otherwise `.gitignore` does. */
  private isWanted(folder: string, name: string): boolean | undefined {
    if (DEPENDENCY_FOLDERS.has(name)) return this.scan.includeNodeModules;
    if (name === 'target' && this.isCargoTarget(folder)) return this.scan.includeTarget;
    if (this.scan.includeDist && isBuildName(name)) return true;
    if (this.scan.includeVendor && isVendorName(name)) return true;
    if (name === '.git' || name === '.repo-search') return false;
    // Routers give meaning to folders such as `.client`; elsewhere a dot marks a tool's folder.
    return name.startsWith('.') && !isInSourceTree(folder, this.result.listing) ? false : undefined;
  }

  private isCargoTarget(folder: string): boolean {
    if (isInSourceTree(folder, this.result.listing)) return false;
    return !this.reader.names(folder).some((name) => name === 'Cargo.toml' || name === 'package.json');
  }

  /** Caches, Python environments and further checkouts of this repository mark themselves. */
  private isToolFolder(folder: string, names: string[]): boolean {
    if (names.includes('CACHEDIR.TAG')) return !this.scan.includeTarget;
    if (names.includes('.cargo-checksum.json')) return !this.scan.includeVendor;
    if (names.includes('pyvenv.cfg')) return true;
    if (names.includes('artifacts.ndjson') && names.includes('project-info.json')) {
      return names.every((name) => isBundleFile(name) || name.startsWith('.'));
    }
    return names.includes('.git') && /[\\/]worktrees[\\/]/.test(this.reader.text(`${folder}/.git`) ?? '');
  }

  private noteLink(file: string, name: string, ignored: IgnoreRules | undefined): void {
    const isSource = (typeOfFile(name) ?? 'data') !== 'data';
    const hidden = (rules?: IgnoreRules): boolean =>
      !!rules && (rules.ignores(file) || rules.ignores(`${file}/`));
    if (this.isWanted(file, name) === false || hidden(ignored) || hidden(this.excluded)) return;
    const { path: target, fault } = this.reader.source.resolve(file);
    if (fault === 'absent') {
      if (isSource) this.reader.skip(file, 'The link leads to nothing.', 'Mend or remove the link.');
    } else if (fault === 'outside') {
      if (typeOfFile(name) || this.reader.isFolder(file)) this.reader.skipOutsideLink(file);
    } else if (target === undefined || isAtOrBelow(target, file)) {
      this.reader.skip(file, 'The link forms a loop and is not followed.', 'Remove the link.');
    } else this.result.links.set(file, target);
  }
}

/** The output folder may be one that also holds sources, such as the root. */
function isBundleFile(name: string): boolean {
  return /^((artifacts|edges|warnings)\.ndjson|(summary|project-info|meili-settings)\.json|report\.html)$/.test(
    name,
  );
}

/** Finds the files that git, the config and the flags let a scan see. Links are noted, never entered. */
export function walk(reader: Reader, settings: Settings): Walk {
  const walker = new Walker(reader, settings.scan, settings.outputDir);
  walker.visit('', new IgnoreRules(), 0);
  return walker.result;
}
