import { groupBy } from '../../../support/collections.js';
import { isObject, type JsonValue, objectAt, textAt, valueAt } from '../../../support/json.js';
import { childOf, findUpwards, isAtOrBelow, resolveFrom } from '../../../workspace/paths.js';
import type { Package, Workspace } from '../../../workspace/types.js';
import type { SourceFiles } from './files.js';
import { isTauriPackage } from './package-names.js';
import { fillPattern, matchPattern, splitSpecifier } from './patterns.js';

const SOURCE_FOLDERS = ['src', 'src/lib', 'guest-js', 'webview-src', 'js', 'lib', ''];
const ENTRY_FIELDS = ['source', 'svelte', 'browser', 'module', 'main', 'types'];
const OUTPUT_FOLDER =
  /^(?:\.\/)?(?:dist(?:-\w+)?|webview-dist|build|lib|out|esm?|cjs)\/(?:(?:esm?|cjs|types|src)\/)?/;
const OUTPUT_EXTENSION = /(?:\.(?:d|esm?|umd|min))?\.[cm]?[jt]s$/;
const FOLDER_PROTOCOL = /^(?:file:|link:|portal:|workspace:(?=\.)|(?=\.\.?\/))/;
const RENAMING = /^(?:workspace|npm):(@?[^@]+)@/;
const OTHER_RUNTIME = /^(?:node|deno|bun|worker|react-native|types)$/;

/** Every target of an `exports` or `imports` entry, those for a Tauri webview first. */
function targetsOf(entry: JsonValue | undefined): string[] {
  if (typeof entry === 'string') return [entry];
  if (Array.isArray(entry)) return entry.flatMap(targetsOf);
  const rank = (condition: string): number =>
    condition === 'tauri' ? 0 : OTHER_RUNTIME.test(condition) ? 2 : 1;
  return Object.entries(objectAt(entry))
    .sort(([a], [b]) => rank(a) - rank(b))
    .flatMap(([, value]) => targetsOf(value));
}

function lookUp(table: JsonValue | undefined, key: string): string[] {
  const match = matchPattern(Object.keys(objectAt(table)), key);
  return match ? targetsOf(valueAt(table, match.key)).map((target) => fillPattern(target, match.rest)) : [];
}

/** What a specifier means once the manifest's `imports` and `npm:` aliases are applied. */
export function publishedName(importer: Package | undefined, specifier: string): string {
  const mapped = lookUp(valueAt(importer?.manifest, 'imports'), specifier).find(
    (target) => !target.startsWith('.'),
  );
  const { name, subpath } = splitSpecifier(mapped ?? specifier);
  const published = /^npm:(@?[^@]+)/.exec(importer?.dependencies[name] ?? '')?.[1];
  return published && isTauriPackage(published)
    ? childOf(published, subpath).replace(/\/$/, '')
    : (mapped ?? specifier);
}

/** The packages of the repository itself. Their build output is normally absent, so entries lead to sources. */
export class LocalPackages {
  private readonly byName: Map<string | undefined, Package[]>;
  private readonly byFolder: Map<string, Package>;

  constructor(
    private readonly workspace: Workspace,
    private readonly files: SourceFiles,
  ) {
    this.byName = groupBy(workspace.packages, (item) => item.name);
    this.byFolder = new Map(workspace.packages.map((item) => [item.dir, item]));
  }

  resolve(importer: Package | undefined, specifier: string): string | undefined {
    if (importer && specifier.startsWith('#')) {
      return this.sourceOf(importer.dir, lookUp(valueAt(importer.manifest, 'imports'), specifier));
    }
    const { name, subpath } = splitSpecifier(specifier);
    const folder = this.folderOf(importer, name);
    return folder === undefined ? undefined : this.entryOf(folder, subpath);
  }

  /** The entry of a package that is named by its folder. */
  entryAt(folder: string): string | undefined {
    return this.byFolder.has(folder) ? this.entryOf(folder, '') : undefined;
  }

  private folderOf(importer: Package | undefined, name: string): string | undefined {
    const declarer = findUpwards(importer?.dir ?? '', (dir) => {
      const item = this.byFolder.get(dir);
      return item?.dependencies[name] === undefined ? undefined : item;
    });
    const requirement = declarer?.dependencies[name] ?? '';
    if (declarer && FOLDER_PROTOCOL.test(requirement)) {
      const folder = this.workspace.followLinks(
        resolveFrom(declarer.dir, requirement.replace(FOLDER_PROTOCOL, '')),
      );
      // It may be the folder that a package of that name is built into.
      const builder = this.byName.get(name)?.find(({ dir }) => dir !== '' && isAtOrBelow(dir, folder));
      return builder && !this.byFolder.has(folder) ? builder.dir : folder;
    }
    // A package that depends on its own name means the published one.
    const candidates = (this.byName.get(RENAMING.exec(requirement)?.[1] ?? name) ?? []).filter(
      (item) =>
        item !== importer || (declarer !== importer && valueAt(item.manifest, 'exports') !== undefined),
    );
    return findUpwards(importer?.dir ?? '', (dir) => candidates.find((item) => isAtOrBelow(dir, item.dir)))
      ?.dir;
  }

  private entryOf(folder: string, subpath: string): string | undefined {
    const manifest = this.byFolder.get(folder)?.manifest;
    const exported = valueAt(manifest, 'exports');
    const hasSubpaths = isObject(exported) && Object.keys(exported).some((key) => key.startsWith('.'));
    const targets = lookUp(hasSubpaths ? exported : { '.': exported }, subpath ? `./${subpath}` : '.');
    const plain = subpath
      ? [subpath]
      : [...ENTRY_FIELDS.flatMap((field) => textAt(manifest, field) ?? []), 'index', 'main'];
    return this.sourceOf(folder, [...targets, ...plain]);
  }

  private sourceOf(folder: string, targets: string[]): string | undefined {
    const candidates = targets.flatMap((target) => {
      const stem = target.replace(OUTPUT_FOLDER, '').replace(OUTPUT_EXTENSION, '');
      const sources = SOURCE_FOLDERS.map((source) => resolveFrom(folder, childOf(source, stem)));
      const literal = resolveFrom(folder, target);
      return OUTPUT_FOLDER.test(target) ? [...sources, literal] : [literal, ...sources];
    });
    return this.files.findFirst(candidates);
  }
}
