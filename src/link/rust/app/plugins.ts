// The plugins that the repository defines.
import { posix } from 'node:path';
import { lastSegment, nameSet } from '../../../extract/rust/paths.js';
import type { Place } from '../../../model/basics.js';
import type { Crate, RustWorkspace } from '../../../workspace/types.js';
import { itemsOf, optionsOf } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import { methodOf, pathOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import { placeOf } from '../files.js';
import type { RustFile } from '../files.js';
import { isSpecial, stringsIn } from '../language/specials.js';
import type { RustPlugin } from '../types.js';

const BUILDER_HOOKS =
  nameSet(`setup setup_with_config on_navigation on_page_load on_window_ready on_webview_ready
  on_event on_drop`);
const TRAIT_HOOKS = nameSet(
  'initialize created window_created webview_created on_navigation on_page_load on_event',
);

export class Plugins {
  /** Each with the file that defines it. */
  readonly all = new Map<RustPlugin, RustFile>();
  /** By the mention of `Builder::new`, or by the type that implements `Plugin`. */
  private readonly byOrigin = new Map<object, RustPlugin>();

  constructor(
    private readonly code: Code,
    private readonly workspace: RustWorkspace,
    private readonly appBuilders: CallSite[],
  ) {
    this.findBuilders();
    for (const file of code.live) this.findImpls(file);
  }

  /** The plugins that a value is, or is a builder of. */
  in(known: Known): RustPlugin[] {
    return optionsOf(known).flatMap((option) => {
      const origin = isSpecial(option, 'library')
        ? option.origin
        : isSpecial(option, 'instance') && option.type;
      return (origin && this.byOrigin.get(origin)) || [];
    });
  }

  ofCrate(crate: Crate | undefined): RustPlugin[] {
    return [...this.all.keys()].filter((plugin) => plugin.crate === crate);
  }

  /** The plugin that code in this file belongs to, when nothing else tells. */
  around(file: RustFile): RustPlugin | undefined {
    const inCrate = this.ofCrate(file.crate);
    const inFile = inCrate.filter((plugin) => plugin.path === file.path && file !== file.root);
    const buildsApp = this.appBuilders.some(({ module }) => module.crate === file.crate);
    const candidates = inFile.length > 0 || buildsApp ? inFile : inCrate.filter(({ inline }) => !inline);
    return new Set(candidates.map(({ name }) => name)).size === 1 ? candidates[0] : undefined;
  }

  private findBuilders(): void {
    const { code } = this;
    for (const call of code.callsNamed('new')) {
      const origin = pathOf(call.fact);
      if (call.fact.args.length !== 1 || !origin?.name.includes('Builder')) continue;
      if (code.libraryOf(call) !== 'tauri::plugin::Builder::new') continue;
      this.add(call.module, origin, code.argument(call, 0), placeOf(call.module, call.fact));
    }
    const crates = new Set([...this.all.keys()].map(({ crate }): Crate | undefined => crate));
    for (const call of [...BUILDER_HOOKS].flatMap((name) => code.callsNamed(name))) {
      if (!crates.has(call.module.crate)) continue;
      const hook = { name: methodOf(call.fact) ?? '', ...placeOf(call.module, call.fact) };
      for (const plugin of new Set(this.in(code.receiver(call)))) plugin.hooks.push(hook);
    }
  }

  private findImpls(file: RustFile): void {
    const { names, language } = this.code;
    for (const { fact, members } of names.of(file).impls) {
      if (lastSegment(fact.trait ?? '') !== 'Plugin') continue;
      if (names.library(file, fact.scope, fact.trait ?? '') !== 'tauri::plugin::Plugin') continue;
      const methods = [...members.values()].flat().filter((member) => member.kind === 'function');
      const namer = methods.find((method) => method.fact.name === 'name');
      const [type] = names.types(file, fact.scope, fact.type);
      const plugin =
        namer && type && this.add(file, type, language.run([namer], itemsOf([])), placeOf(file, namer.fact));
      if (!plugin) continue;
      // Such a plugin routes its calls by hand.
      plugin.handlersKnown &&= !members.has('extend_api');
      for (const { fact: method } of methods)
        if (TRAIT_HOOKS.has(method.name ?? ''))
          plugin.hooks.push({ name: method.name ?? '', ...placeOf(file, method) });
    }
  }

  private add(file: RustFile, origin: object, given: Known, place: Place): RustPlugin | undefined {
    const { crate } = file;
    const inline = this.workspace.apps.some((app) => app.crate === crate);
    const isNamed = typeof given === 'string';
    if (!crate || (inline && !isNamed)) return undefined;
    // A crate's plugin only works under the name that its permissions have.
    const name = isNamed ? given : (crate.links ?? crate.name).replace(/^tauri-plugin-/, '');
    const around = file.facts.functions.findLast((fn) => fn.name !== undefined && fn.line <= place.line);
    const plugin: RustPlugin = {
      ...place,
      name,
      crate,
      inline,
      comments: around?.comments ?? [],
      commands: [],
      handlersKnown: isNamed && file.facts.problems.length === 0,
      handlerNamesPlugin: false,
      hasMobileCode: this.hasMobileCode(file, crate, inline),
      hooks: [],
    };
    this.all.set(plugin, file);
    this.byOrigin.set(origin, plugin);
    return plugin;
  }

  private hasMobileCode(file: RustFile, crate: Crate, inline: boolean): boolean {
    const { code } = this;
    // An inline plugin's native half lives in the app's own mobile project.
    if (inline) {
      const registrations = [
        ...code.callsNamed('register_android_plugin'),
        ...code.callsNamed('register_ios_plugin'),
      ];
      return registrations.some(({ module }) => module === file);
    }
    const declared = [...code.callsNamed('android_path', 'build'), ...code.callsNamed('ios_path', 'build')]
      .filter(({ module }) => module.crate === crate)
      .flatMap((call) => stringsIn(code.argument(call, 0)).strings);
    return [...new Set(['android', 'ios', ...declared])].some((folder) =>
      this.workspace
        .listFolder(posix.join(crate.dir, folder))
        .some((path) => /\.(?:kt|java|swift)$/.test(path)),
    );
  }
}
