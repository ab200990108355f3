// The module tree: which crate and which apps each file belongs to.
import { posix } from 'node:path';
import { isTestOnly } from '../../extract/rust/items/attributes.js';
import type { Conditional, ModuleFact, RustFacts } from '../../extract/rust/facts.js';
import { PLATFORMS } from '../../model/basics.js';
import type { Place, Platform, Position } from '../../model/basics.js';
import { platformsOfCfg } from '../../support/cfg.js';
import { addTo } from '../../support/collections.js';
import type { App, Crate, RustWorkspace } from '../../workspace/types.js';

export interface RustFile {
  path: string;
  facts: RustFacts;
  /** `code` is a library or a binary. No `mod` declaration reaches an orphan. */
  role: 'code' | 'build' | 'test' | 'example' | 'orphan';
  crate: Crate | undefined;
  target?: Crate['targets'][number];
  apps: App[];
  platforms: readonly Platform[];
  /** The file that `crate::` means. */
  root?: RustFile;
  /** The scope that declares it, or that includes it if it has no `name`. */
  parent?: { file: RustFile; scope: number; name?: string };
  children: Map<ModuleFact, RustFile[]>;
  /** It declares a module whose file was not read. */
  lacksModule: boolean;
}

const ROLES = { lib: 'code', bin: 'code', build: 'build', test: 'test', example: 'example' } as const;

export function mountFiles(
  workspace: RustWorkspace,
  factsByPath: ReadonlyMap<string, RustFacts>,
): Map<string, RustFile> {
  const files = new Map<string, RustFile>();
  for (const [path, facts] of factsByPath) {
    const unmounted = { role: 'orphan', crate: undefined, platforms: [], lacksModule: false } as const;
    files.set(path, { path, facts, apps: [], children: new Map(), ...unmounted });
  }
  // A file that several targets share counts as part of the first.
  for (const [kind, role] of Object.entries(ROLES)) {
    for (const crate of workspace.crates) {
      for (const target of crate.targets) {
        const root = target.kind === kind ? files.get(target.path) : undefined;
        if (root?.role !== 'orphan') continue;
        Object.assign(root, { role, crate, target, root, platforms: PLATFORMS });
        mountBelow(root, files);
      }
    }
  }
  adoptOrphans(workspace, files);
  for (const app of workspace.apps) for (const file of filesOfApp(app, files)) file.apps.push(app);
  return files;
}

function mountBelow(root: RustFile, files: Map<string, RustFile>): void {
  const queue = [{ file: root, folder: posix.dirname(root.path) }];
  for (const { file, folder } of queue) {
    for (const module of file.facts.modules) {
      for (const place of module.files) {
        const child = candidatesFor(file, folder, module, place.path)
          .map((path) => files.get(path))
          .find(Boolean);
        if (!child) continue;
        addTo(file.children, module, child);
        const platforms = narrow(narrow(file.platforms, module), place);
        if (child.role !== 'orphan') {
          child.platforms = PLATFORMS.filter(
            (one) => platforms.includes(one) || child.platforms.includes(one),
          );
          continue;
        }
        const role = isTestOnly(module.cfg) ? 'test' : file.role;
        const parent = { file, scope: module.scope, name: module.name };
        Object.assign(child, { role, crate: root.crate, target: root.target, root, platforms, parent });
        const ownsFolder = place.path !== undefined || posix.basename(child.path) === 'mod.rs';
        queue.push({ file: child, folder: ownsFolder ? posix.dirname(child.path) : child.path.slice(0, -3) });
      }
      if (!file.children.has(module) && !module.cfg) file.lacksModule = true;
    }
  }
}

function candidatesFor(file: RustFile, folder: string, { scope, name }: ModuleFact, path?: string): string[] {
  const inline = name === undefined ? [] : inlineModules(file, scope, 'folder');
  if (path !== undefined)
    return [posix.join(inline.length > 0 ? folder : posix.dirname(file.path), ...inline, path)];
  const base = posix.join(folder, ...inline, name ?? '');
  return [`${base}.rs`, `${base}/mod.rs`];
}

function inlineModules({ facts }: RustFile, scope: number, by: 'name' | 'folder'): string[] {
  const names: string[] = [];
  for (let fact = facts.scopes[scope]; fact?.parent !== undefined; fact = facts.scopes[fact.parent])
    if (fact.name) names.unshift(fact[by] ?? fact.name);
  return names;
}

/** A file outside every crate has no module tree to be missing from. */
function adoptOrphans(workspace: RustWorkspace, files: Map<string, RustFile>): void {
  const crates = new Map(workspace.crates.map((crate) => [crate.dir || '.', crate]));
  for (const file of files.values()) {
    if (file.role !== 'orphan') continue;
    let folder = posix.dirname(file.path);
    while (folder !== '.' && !crates.has(folder)) folder = posix.dirname(folder);
    file.crate = crates.get(folder);
    file.root = files.get(file.crate?.targets[0]?.path ?? '');
    file.platforms = PLATFORMS;
    if (!file.crate) file.role = 'code';
  }
}

/** A crate, and the crates of the repository that are compiled into it. */
export function cratesInBuild(root: Crate): Set<Crate> {
  const crates = new Set([root]);
  for (const { dependencies } of crates)
    for (const { kind, crate } of dependencies)
      if (kind === 'normal' && crate && !crate.isProcMacro) crates.add(crate);
  return crates;
}

function filesOfApp(app: App, files: Map<string, RustFile>): RustFile[] {
  const roots = [...cratesInBuild(app.crate)]
    .flatMap((crate) =>
      crate.targets.filter(({ kind }) => kind === 'lib' || (kind === 'bin' && crate === app.crate)),
    )
    .flatMap(({ path }) => files.get(path) ?? []);
  const reached = new Set(roots);
  for (const file of reached) for (const child of [...file.children.values()].flat()) reached.add(child);
  return [...reached].filter((file) => file.role === 'code');
}

export function narrow(platforms: readonly Platform[], { cfg }: Conditional): readonly Platform[] {
  if (!cfg) return platforms;
  const allowed = platformsOfCfg(`all(${cfg.join(', ')})`);
  return platforms.filter((platform) => allowed.includes(platform));
}

/** The names of the modules from the crate's root down to a scope. */
export function modulePath(start: RustFile, scope: number): string[] {
  const names = inlineModules(start, scope, 'name');
  let file = start;
  for (; file.parent; file = file.parent.file) {
    const { name, scope: outer } = file.parent;
    names.unshift(...inlineModules(file.parent.file, outer, 'name'), ...(name ? [name] : []));
  }
  if (file.target) return names;
  const byFolders = file.path
    .replace(/^(?:.*\/)?src\//, '')
    .replace(/(?:^|\/)(?:mod|lib|main)\.rs$|\.rs$/, '');
  return [...byFolders.split('/').filter(Boolean), ...names];
}

export function placeOf({ path }: RustFile, { line, column }: Position): Place {
  return { path, line, column };
}

export function dependsOn({ crate }: RustFile, isWanted: (packageName: string) => boolean): boolean {
  return !crate || crate.dependencies.some(({ packageName }) => isWanted(packageName));
}
