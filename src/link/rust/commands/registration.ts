// Joins the declared commands with the handler lists.
import type { ListFact } from '../../../extract/rust/facts.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import { PLATFORMS } from '../../../model/basics.js';
import type { Platform } from '../../../model/basics.js';
import { addTo, getOrCreate, groupBy } from '../../../support/collections.js';
import type { App } from '../../../workspace/types.js';
import type { Code } from '../code.js';
import type { Declarations } from './declarations.js';
import type { FunctionDefinition } from '../language/definitions.js';
import { cratesInBuild, narrow, placeOf } from '../files.js';
import type { RustFile } from '../files.js';
import type { Handler } from './handlers.js';
import type { UndefinedEntry } from './made-commands.js';
import type { Plugins } from '../app/plugins.js';
import type { RustCommand, RustPlugin } from '../types.js';

/** A list in effect: in `file` it is installed, for a plugin or else for the file's apps. */
interface Installed {
  list: { file: RustFile; fact: ListFact };
  file: RustFile;
  plugin?: RustPlugin;
  platforms: readonly Platform[];
}

export class Registration {
  readonly commands = new Map<FunctionDefinition, RustCommand[]>();
  readonly undefinedEntries: UndefinedEntry[] = [];
  /** The files that install an app's handler which cannot be read in full. */
  private readonly unsure = new Set<RustFile>();
  private readonly keys = new Map<App, Set<string>>();
  private readonly listed = new Map<FunctionDefinition, Map<RustPlugin | undefined, Set<Platform>>>();
  private readonly byName: Map<string | undefined, FunctionDefinition[]>;

  constructor(
    private readonly code: Code,
    private readonly declarations: Declarations,
    private readonly plugins: Plugins,
    handlers: Handler[],
    /** Apps whose builder is out of sight. */
    private readonly obscure: ReadonlySet<App>,
  ) {
    this.byName = groupBy(declarations.all.keys(), ({ fact }) => fact.name);
    for (const handler of handlers) if (!handler.replacedBy) this.install(handler);
    this.installStrayLists(handlers);
    for (const definition of declarations.all.keys()) this.addCommands(definition);
  }

  keysOf(app: App): Set<string> {
    return getOrCreate(this.keys, app, () => new Set());
  }

  isKnown(app: App): boolean {
    return !this.obscure.has(app) && ![...this.unsure].some(({ apps }) => apps.includes(app));
  }

  private install({ call: { module, fact }, plugin, lists, complete }: Handler): void {
    if (!complete) this.doubt(module, plugin);
    for (const list of lists)
      this.enter({ list, file: module, plugin, platforms: narrow(module.platforms, fact) });
  }

  private doubt(file: RustFile, plugin: RustPlugin | undefined): void {
    if (plugin) plugin.handlersKnown = false;
    else this.unsure.add(file);
  }

  /** Where a handler cannot be traced, a list that no other handler uses is taken to be the one. */
  private installStrayLists(handlers: Handler[]): void {
    const used = new Set(handlers.flatMap(({ lists }) => lists.map(({ fact }) => fact)));
    for (const file of this.code.live) {
      for (const fact of file.facts.lists) {
        if (fact.of !== 'commands' || used.has(fact)) continue;
        const plugin = this.plugins.around(file);
        const owns = (handler: Handler): boolean =>
          handler.plugin === plugin &&
          (!!plugin || handler.call.module.apps.some((app) => file.apps.includes(app)));
        const own = handlers.filter(owns);
        if (own.length > 0 && own.every(({ complete }) => complete)) continue;
        this.doubt(file, plugin);
        this.enter({ list: { file, fact }, file, plugin, platforms: file.platforms });
      }
    }
  }

  private enter({ list, file, plugin, platforms }: Installed): void {
    if (plugin && list.fact.namesPlugin) plugin.handlerNamesPlugin = true;
    for (const entry of list.fact.entries) {
      const active = narrow(narrow(platforms, list.fact), entry);
      const definitions = this.definitionsOf(list.file, list.fact.scope, entry.path, file);
      const names = definitions.flatMap((definition) => this.declarations.all.get(definition)?.name ?? []);
      for (const name of names.length > 0 ? names : [lastSegment(entry.path)])
        for (const app of file.apps) this.keysOf(app).add(keyOf(name, plugin));
      if (definitions.length === 0 && !this.isDependency(list.file, entry.path)) {
        const invokeKey = keyOf(lastSegment(entry.path), plugin);
        const place = placeOf(list.file, list.fact);
        this.undefinedEntries.push({
          path: entry.path,
          invokeKey,
          plugin,
          platforms: active,
          list: place,
          installer: file,
        });
      }
      for (const definition of definitions) {
        const owners = getOrCreate(
          this.listed,
          definition,
          () => new Map<RustPlugin | undefined, Set<Platform>>(),
        );
        const covered = getOrCreate(owners, plugin, () => new Set<Platform>());
        for (const platform of active) covered.add(platform);
      }
    }
  }

  private definitionsOf(
    file: RustFile,
    scope: number,
    path: string,
    installer: RustFile,
  ): FunctionDefinition[] {
    const { names } = this.code;
    const declared = (at: string): FunctionDefinition[] =>
      names.functions(file, scope, at).filter((definition) => this.declarations.ofListed(definition));
    const exact = declared(path);
    if (exact.length > 0) return exact;
    // A macro may put the command into a module of its own making, or the list may stand in a macro.
    const beside = declared(path.replace(/\w+::(\w+)$/, '$1'));
    if (
      beside.length > 0 ||
      (path.includes('::') && names.library(file, scope, path) && this.isDependency(file, path))
    )
      return beside;
    const crates = installer.crate && cratesInBuild(installer.crate);
    const named = (this.byName.get(lastSegment(path)) ?? []).filter(
      (one) => !crates || (one.file.crate && crates.has(one.file.crate)),
    );
    const mounted = named.filter((definition) => definition.file.role === 'code');
    return mounted.length > 0 ? mounted : named;
  }

  private isDependency({ crate }: RustFile, path: string): boolean {
    return crate?.dependencies.some(({ alias }) => path.startsWith(`${alias}::`)) ?? false;
  }

  private addCommands(definition: FunctionDefinition): void {
    const declared = this.declarations.all.get(definition);
    if (!declared) return;
    const { file } = definition;
    const owners = this.listed.get(definition) ?? new Map([[this.plugins.around(file), new Set<Platform>()]]);
    for (const [plugin, covered] of owners) {
      const platforms = PLATFORMS.filter(
        (platform) => covered.has(platform) && declared.platforms.includes(platform),
      );
      const isListed = platforms.length > 0 || (covered.size > 0 && declared.platforms.length === 0);
      const command: RustCommand = {
        ...declared,
        invokeKey: keyOf(declared.name, plugin),
        plugin,
        registered: isListed || (this.mayBeListed(file, plugin) && 'unknown'),
      };
      if (isListed) command.platforms = platforms;
      // A list reaches it, so some macro must declare its module.
      if (isListed && declared.orphan) Object.assign(command, { orphan: false, apps: file.root?.apps ?? [] });
      plugin?.commands.push(command);
      addTo(this.commands, definition, command);
    }
  }

  private mayBeListed(file: RustFile, plugin: RustPlugin | undefined): boolean {
    if (file.role === 'orphan') return false;
    if (plugin) return !plugin.handlersKnown;
    if (this.plugins.ofCrate(file.crate).some(({ handlersKnown }) => !handlersKnown)) return true;
    // What no app of the repository builds may be listed by one elsewhere.
    return file.apps.length === 0 || file.apps.some((app) => !this.isKnown(app));
  }
}

function keyOf(name: string, plugin: RustPlugin | undefined): string {
  return plugin ? `plugin:${plugin.name}|${name}` : name;
}
