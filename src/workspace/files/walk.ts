import type { Settings } from '../../model/settings.js';
import { realPath, relativeTo } from '../../support/real-path.js';
import { typeOfFile } from './file-types.js';
import { isBuildName, isInSourceTree, isVendorName } from './folder-names.js';
import { IgnoreRules } from './ignore-rules.js';
import { childOf, isAtOrBelow } from '../paths.js';
import type { Reader } from './reader.js';
import type { TrackedFiles } from './tracked-files.js';

const MAX_DEPTH = 100;
/** pnpm and Bun keep the packages in a dot folder, and only links in `node_modules` itself. */
const DEPENDENCY_FOLDERS = new Set(['node_modules', 'bower_components', '.pnpm', '.bun']);

/** The names in each folder that was entered. */
export type Listing = Map<string, string[]>;

export interface Walk {
  /** Of every type. */
  paths: string[];
  listing: Listing;
  /** Symbolic links that stay in the root, and their targets. */
  links: Map<string, string>;
}

/** What hides the entries of a folder from git: patterns, nothing, or the folder's being hidden itself. */
type Hiding = IgnoreRules | 'nothing' | 'all';

export class Walker {
  private readonly result: Walk = { paths: [], listing: new Map(), links: new Map() };
  private readonly scan: Settings['scan'];
  private readonly excluded: IgnoreRules;
  private readonly outputDir: string;

  /** With `entersAll`, tools' folders are walked too, and no tracked file is passed over. */
  constructor(
    private readonly reader: Reader,
    settings: Settings,
    private readonly tracked: TrackedFiles,
    private readonly entersAll = false,
  ) {
    this.scan = settings.scan;
    this.excluded = new IgnoreRules().with('', settings.scan.exclude);
    this.outputDir = relativeTo(reader.source.root, realPath(settings.outputDir));
  }

  /** Finds the files that git, the config and the flags let a scan see. Links are noted, never entered. */
  walk(): Walk {
    // If git cannot say which of the ignored files it tracks, any of them may be.
    const around = this.reader.source.surroundings() ?? { steps: [] };
    this.visit('', this.entersAll && this.tracked.isUnknown ? 'nothing' : IgnoreRules.around(around), 0);
    return this.result;
  }

  private visit(folder: string, hiding: Hiding, depth: number): void {
    const entries = this.reader.entries(folder);
    const names = entries.map((entry) => entry.name);
    if (folder && this.isToolFolder(folder, names)) {
      if (!this.entersAll) return;
      hiding = 'all';
    }
    this.result.listing.set(folder, names);
    if (
      typeof hiding === 'object' &&
      entries.some(({ name, kind }) => name === '.gitignore' && kind === 'file')
    ) {
      this.reader.walked.add(childOf(folder, '.gitignore'));
      hiding = hiding.with(folder, this.reader.text(childOf(folder, '.gitignore'))?.split('\n') ?? []);
    }
    for (const { name, kind } of entries) {
      const file = childOf(folder, name);
      if (kind === 'folder') this.enter(file, name, hiding, depth + 1);
      else if (kind === 'link') this.noteLink(file, name, hiding);
      else if (name !== '.git' && (kind === 'file' || typeOfFile(name)))
        this.add(file, folder === this.outputDir && isBundleFile(name), hiding);
    }
  }

  private add(file: string, isOwnOutput: boolean, hiding: Hiding): void {
    if (isOwnOutput || this.isIgnored(file, hiding) || this.excluded.ignores(file)) return;
    this.reader.walked.add(file);
    this.result.paths.push(file);
  }

  /** As in git, no pattern hides a file that is tracked. */
  private isIgnored(file: string, hiding: Hiding): boolean {
    return hides(hiding, file) && !this.tracked.has(file);
  }

  private enter(folder: string, name: string, hiding: Hiding, depth: number): void {
    const wanted = this.isWanted(folder, name);
    if ((wanted === false && !this.entersAll) || this.excluded.ignores(`${folder}/`)) return;
    const isHidden = wanted === false || (!wanted && hides(hiding, `${folder}/`));
    if (isHidden && !this.tracked.has(folder)) return;
    if (depth > MAX_DEPTH) {
      const reason = `is nested deeper than the limit of ${MAX_DEPTH} levels`;
      return this.reader.skipFolder(folder, reason, 'Move its files up, or list it in scan.exclude.');
    }
    this.reader.walked.add(folder);
    const inside = typeof hiding === 'object' ? hiding.inside(folder) : hiding;
    // Git would hide all of a folder that a flag asks for.
    this.visit(folder, isHidden ? 'all' : wanted ? 'nothing' : inside, depth);
  }

  /** True or false when the name and the flags decide; otherwise `.gitignore` does. */
  private isWanted(folder: string, name: string): boolean | undefined {
    if (DEPENDENCY_FOLDERS.has(name)) return this.scan.includeNodeModules;
    if (name === 'target' && this.isCargoTarget(folder)) return this.scan.includeTarget;
    if (this.scan.includeDist && isBuildName(name)) return true;
    if (this.scan.includeVendor && isVendorName(name)) return true;
    if (name === '.git' || name === '.repo-search') return false;
    if (this.entersAll) return undefined;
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

  private noteLink(file: string, name: string, hiding: Hiding): void {
    const isSource = (typeOfFile(name) ?? 'data') !== 'data';
    const hiddenBy = (rules: Hiding): boolean => hides(rules, file) || hides(rules, `${file}/`);
    if (this.entersAll || this.isWanted(file, name) === false || hiddenBy(this.excluded)) return;
    if (hiddenBy(hiding) && !this.tracked.has(file)) return;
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

function hides(hiding: Hiding, path: string): boolean {
  return typeof hiding === 'object' ? hiding.ignores(path) : hiding === 'all';
}

/** The output folder may be one that also holds sources, such as the root. */
function isBundleFile(name: string): boolean {
  return /^((artifacts|edges|warnings)\.ndjson|(summary|project-info|meili-settings)\.json|report\.html)$/.test(
    name,
  );
}
