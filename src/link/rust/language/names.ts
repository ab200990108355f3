import { firstSegment, isCapitalized, lastSegment, nameSet } from '../../../extract/rust/paths.js';
import { addTo, getOrCreate } from '../../../support/collections.js';
import { define } from './definitions.js';
import type {
  Definition,
  FileDefinitions,
  FunctionDefinition,
  Impl,
  Scope,
  TypeDefinition,
} from './definitions.js';
import type { RustFile } from '../files.js';

/** What a glob import of a library is taken to bring, since its source is not read. */
const GLOB_EXPORTS = new Map([
  [
    'tauri',
    nameSet(`App AppHandle Builder Emitter Listener Manager State Webview WebviewBuilder WebviewUrl WebviewWindow
      WebviewWindowBuilder Window WindowBuilder WindowUrl command`),
  ],
  ['tauri::ipc', nameSet('CapabilityBuilder Channel CommandArg CommandScope GlobalScope Request')],
  ['tauri::plugin', nameSet('Builder Plugin')],
  ['tauri::webview', nameSet('Webview WebviewBuilder WebviewWindow WebviewWindowBuilder')],
  ['tauri_build', nameSet('AppManifest Attributes DefaultPermissionRule InlinedPlugin')],
]);
const MAX_HOPS = 48;

/** Resolves paths through modules, imports, globs and the crates of the repository. */
export class Names {
  private readonly definitions: Map<RustFile, FileDefinitions>;
  private readonly resolved = new Map<Scope, Map<string, Definition[]>>();
  private readonly lookedUp = new Map<Scope, Map<string, Definition[]>>();
  /** By the last segment of the type as it is written. */
  private readonly implsByName = new Map<string, Impl[]>();
  private readonly implsByType = new Map<TypeDefinition, Impl[]>();
  /** The names that any scope has, and those of functions. No glob can bring another. */
  private readonly spelled = new Set([...GLOB_EXPORTS.values()].flatMap((names) => [...names]));
  private readonly functionNames = new Set<string | undefined>();
  private hops = 0;
  /** How often a look-up has met itself, which leaves the look-ups between the two incomplete. */
  private cycles = 0;
  private readonly active = new Map<Scope, Set<string>>();

  constructor(private readonly files: Map<string, RustFile>) {
    this.definitions = define(files.values());
    for (const { scopes, impls, functions } of this.definitions.values()) {
      for (const impl of impls) addTo(this.implsByName, lastSegment(impl.fact.type), impl);
      for (const { fact } of functions) this.functionNames.add(fact.name);
      for (const { items, imports } of scopes)
        for (const name of [...items.keys(), ...imports.keys()]) this.spelled.add(name);
    }
    for (const { facts } of files.values())
      for (const { name } of facts.types.flatMap(({ variants }) => variants ?? [])) this.spelled.add(name);
  }

  of(file: RustFile): FileDefinitions {
    return this.definitions.get(file) ?? { scopes: [], impls: [], functions: [] };
  }

  /** Several results are twins under different `cfg`s, or a module and a function of one name. */
  resolve(file: RustFile, scopeIndex: number | undefined, path: string): Definition[] {
    const scope = this.of(file).scopes[scopeIndex ?? 0];
    if (!scope) return [];
    const memo = getOrCreate(this.resolved, scope, () => new Map<string, Definition[]>());
    return getOrCreate(memo, path, () => this.resolveIn(scope, path));
  }

  functions(file: RustFile, scope: number | undefined, path: string): FunctionDefinition[] {
    return this.resolve(file, scope, path).filter((definition) => definition.kind === 'function');
  }

  /** The types of the repository that a path means, through aliases. */
  types(file: RustFile, scope: number | undefined, path: string): TypeDefinition[] {
    return this.resolve(file, scope, path)
      .flatMap((definition) => this.unalias(definition))
      .filter((definition) => definition.kind === 'type');
  }

  library(file: RustFile, scope: number | undefined, path: string): string | undefined {
    return this.resolve(file, scope, path).find((definition) => definition.kind === 'library')?.path;
  }

  unalias(definition: Definition): Definition[] {
    if (definition.kind !== 'type' || definition.fact.kind !== 'alias') return [definition];
    const { file, fact } = definition;
    const scope = this.of(file).scopes[fact.scope];
    const core = fact.target?.core;
    if (!scope || !core) return [];
    return this.guarded(scope, `=${fact.name}`, () =>
      this.resolveIn(scope, core).flatMap((one) => this.unalias(one)),
    );
  }

  implsOf(type: TypeDefinition): Impl[] {
    return getOrCreate(this.implsByType, type, () => {
      const named = this.implsByName.get(type.fact.name) ?? [];
      return named.filter(({ file, fact }) => this.types(file, fact.scope, fact.type).includes(type));
    });
  }

  /** A type's variants, methods and constants of that name, with the defaults of its traits. */
  membersOf(type: TypeDefinition, name: string): Definition[] {
    if (type.fact.variants?.some((variant) => variant.name === name))
      return [{ kind: 'variant', type, name }];
    const impls = this.implsOf(type);
    const own = impls.flatMap(({ members }) => members.get(name) ?? []);
    if (own.length > 0) return own;
    return impls
      .flatMap(({ file, fact }) => (fact.trait ? this.types(file, fact.scope, fact.trait) : []))
      .flatMap((trait) => this.implsOf(trait).flatMap(({ members }) => members.get(name) ?? []));
  }

  private resolveIn(scope: Scope, path: string): Definition[] {
    const [first = '', ...rest] = path.split('::');
    let found = this.resolveFirst(scope, first, rest.length > 0);
    for (const name of rest) found = [...new Set(found.flatMap((definition) => this.step(definition, name)))];
    return found.flatMap((definition) => [
      definition,
      ...this.functionsBeside(definition, rest.at(-1) ?? first),
    ]);
  }

  /** After `mod feed; pub use feed::*;` the name `feed` is the module, and may be a function of it too. */
  private functionsBeside(definition: Definition, name: string): Definition[] {
    const holder =
      definition.kind === 'scope' && this.functionNames.has(name) ? definition.parent : undefined;
    if (!holder?.items.get(name)?.includes(definition) || !holder.imports.has('*')) return [];
    return this.globsOf(holder)
      .flatMap((source) => this.step(source, name))
      .filter(({ kind }) => kind === 'function');
  }

  private resolveFirst(start: Scope, name: string, isPrefix: boolean): Definition[] {
    if (name === 'crate') return this.rootScope(start.file.root);
    if (name === 'self') return [moduleOf(start)];
    if (name === 'super') return this.step(start, name);
    const dependency = start.file.crate?.dependencies.find(({ alias }) => alias === name);
    for (let scope: Scope | undefined = start; scope; scope = scope.outer) {
      // A glob that offered a dependency's name would be ambiguous, so globs need no search then.
      const found =
        dependency && !scope.items.has(name) && !scope.imports.has(name) ? [] : this.lookUp(scope, name);
      const usable = isPrefix
        ? found.filter(({ kind }) => kind !== 'function' && kind !== 'constant')
        : found;
      if (usable.length > 0) return usable;
    }
    return this.resolveCrate(start.file, name, isPrefix);
  }

  private resolveCrate({ crate }: RustFile, name: string, isPrefix: boolean): Definition[] {
    const dependency = crate?.dependencies.find(
      ({ alias, crate: local }) => alias === name || local?.libName === name,
    );
    const local = dependency ? dependency.crate : crate?.libName === name ? crate : undefined;
    const root = this.rootScope(
      this.files.get(local?.targets.find(({ kind }) => kind === 'lib')?.path ?? ''),
    );
    if (root.length > 0) return root;
    if (dependency) return [{ kind: 'library', path: dependency.packageName.replaceAll('-', '_') }];
    return isPrefix && !isCapitalized(name) ? [{ kind: 'library', path: name }] : [];
  }

  private rootScope(file: RustFile | undefined): Scope[] {
    return file ? this.of(file).scopes.slice(0, 1) : [];
  }

  private step(definition: Definition, name: string): Definition[] {
    if (definition.kind === 'library') return [{ kind: 'library', path: `${definition.path}::${name}` }];
    if (definition.kind === 'type') {
      return this.unalias(definition).flatMap((type) =>
        type.kind === 'type' ? this.guardedMembers(type, name) : this.step(type, name),
      );
    }
    if (definition.kind !== 'scope') return [];
    if (name !== 'super') return this.lookUp(definition, name);
    const { parent } = moduleOf(definition);
    return parent ? [moduleOf(parent)] : [];
  }

  private guardedMembers(type: TypeDefinition, name: string): Definition[] {
    const [scope] = this.of(type.file).scopes;
    return scope ? this.guarded(scope, `${type.fact.name}.${name}`, () => this.membersOf(type, name)) : [];
  }

  private lookUp(scope: Scope, name: string): Definition[] {
    if (!this.spelled.has(name)) return [];
    const memo = getOrCreate(this.lookedUp, scope, () => new Map<string, Definition[]>());
    const known = memo.get(name);
    if (known) return known;
    const { cycles } = this;
    const found = [...new Set(this.guarded(scope, name, () => this.search(scope, name)))];
    if (found.length > 0 || cycles === this.cycles) memo.set(name, found);
    return found;
  }

  private search(scope: Scope, name: string): Definition[] {
    const own = scope.items.get(name) ?? [];
    const imported = (scope.imports.get(name) ?? []).flatMap((path) => {
      // In `use pets::pets` the first segment is not what the line itself imports.
      if (firstSegment(path) !== name) return this.resolveIn(scope, path);
      const heads = own.length > 0 ? own : this.resolveCrate(scope.file, name, true);
      return path
        .split('::')
        .slice(1)
        .reduce((found, next) => found.flatMap((one) => this.step(one, next)), heads);
    });
    if (own.length + imported.length > 0) return [...own, ...imported];
    return this.globsOf(scope).flatMap((source) => {
      if (source.kind === 'library' && !GLOB_EXPORTS.get(source.path)?.has(name)) return [];
      return this.step(source, name);
    });
  }

  private globsOf(scope: Scope): Definition[] {
    const memo = getOrCreate(this.lookedUp, scope, () => new Map<string, Definition[]>());
    let sources = memo.get('*');
    if (!sources) {
      // The path of one glob may come from an earlier one, so the list is visible while it grows.
      memo.set('*', (sources = [...scope.included]));
      for (const path of scope.imports.get('*') ?? []) sources.push(...this.resolveIn(scope, path));
      for (const [name, found] of memo) if (found.length === 0 && name !== '*') memo.delete(name);
    }
    return sources;
  }

  /** Modules may import from each other in a ring. Within one question each is asked for a name only once. */
  private guarded(scope: Scope, key: string, find: () => Definition[]): Definition[] {
    const asked = getOrCreate(this.active, scope, () => new Set<string>());
    if (asked.has(key) || this.hops > MAX_HOPS) {
      this.cycles++;
      return [];
    }
    asked.add(key);
    this.hops++;
    const found = find();
    if (found.length > 0) asked.delete(key);
    if (--this.hops === 0) this.active.clear();
    return found;
  }
}

function moduleOf(scope: Scope): Scope {
  return scope.outer ? moduleOf(scope.outer) : scope;
}
