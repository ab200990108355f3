// Each app's builder, and the plugins that it is given.
import { firstSegment } from '../../../extract/rust/paths.js';
import type { App, Crate } from '../../../workspace/types.js';
import { isKind, optionsOf } from '../../values/known.js';
import { callsBehind, methodOf, pathOf, receiverOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import { narrow, placeOf } from '../files.js';
import type { Plugins } from './plugins.js';
import { isSpecial } from '../language/specials.js';
import type { PluginInit, RustApp } from '../types.js';

type Source = Pick<PluginInit, 'packageName' | 'plugin'>;

/** A call of `.plugin(...)`, once for each plugin that it may be given. */
export interface Registered extends Source {
  call: CallSite;
}

const BUILDER_METHODS =
  /^(?:on_|register_|invoke_|append_|enable_|plugin|(?:setup|manage|menu|build|run|runtime|any_thread|system_tray|updater_target|create_window|device_event_filter|channel_interceptor)$)/;

/** The calls of `tauri::Builder::default()` and `new()`. */
export function findBuilders(code: Code): CallSite[] {
  return [...code.callsNamed('default'), ...code.callsNamed('new')].filter(
    (call) =>
      pathOf(call.fact)?.name.includes('Builder') && code.libraryOf(call)?.startsWith('tauri::Builder::'),
  );
}

/** Whether code that was not read may configure the app. */
export function isObscure(code: Code, app: App, builders: CallSite[]): boolean {
  const own = builders.filter(({ module }) => module.apps.includes(app));
  const isDamaged = code.live.some((file) => file.crate === app.crate && file.facts.problems.length > 0);
  return own.length === 0 || isDamaged || own.some((builder) => escapes(code, builder));
}

/** Whether the builder is handed to a library's function, macro or extension method. */
function escapes(code: Code, builder: CallSite): boolean {
  const around = code.functionAround(builder);
  return (around ? code.callsIn(around) : []).some((call) => {
    const method = methodOf(call.fact);
    if (method !== undefined && BUILDER_METHODS.test(method)) return false;
    const given = method === undefined ? call.fact.args : [receiverOf(call.fact)];
    const takesBuilder = given.some((value) => isUnbuilt(callsBehind(call.module, value), builder));
    return takesBuilder && code.targetsOf(call).targets.length === 0;
  });
}

function isUnbuilt(chain: CallSite['fact'][], builder: CallSite): boolean {
  return (
    chain.includes(builder.fact) &&
    !chain.some((call) => methodOf(call) === 'build' || methodOf(call) === 'run')
  );
}

export function findPluginInits(
  code: Code,
  plugins: Plugins,
  app: App,
): Pick<RustApp, 'initializedPlugins' | 'pluginsKnown'> & { registered: Registered[] } {
  const registered: Registered[] = [];
  const initializedPlugins: PluginInit[] = [];
  // Any code that has the app's handle can add a plugin.
  let pluginsKnown = !code.live.some(({ crate, lacksModule }) => crate === app.crate && lacksModule);
  for (const call of [...code.callsNamed('plugin'), ...code.callsNamed('plugin_boxed')]) {
    const { module, fact } = call;
    if (fact.args.length !== 1 || methodOf(fact) === undefined || !module.apps.includes(app)) continue;
    const sources = sourcesOf(code, plugins, call);
    if (!sources) pluginsKnown = false;
    const platforms = narrow(module.platforms, fact);
    for (const source of sources ?? []) {
      initializedPlugins.push({ ...placeOf(module, fact), ...source, platforms });
      registered.push({ ...source, call });
    }
  }
  return { initializedPlugins, pluginsKnown, registered };
}

/** Undefined when the argument cannot be traced. */
function sourcesOf(code: Code, plugins: Plugins, call: CallSite): Source[] | undefined {
  const { module, fact } = call;
  const traced = optionsOf(code.argument(call, 0))
    .filter((option) => !isKind(option, 'nothing'))
    .map((option): Source | undefined => {
      const [plugin] = plugins.in(option);
      if (plugin) return { packageName: plugin.crate.name, plugin };
      return isSpecial(option, 'library') ? packageSource(call, option.path) : undefined;
    });
  if (traced.length > 0 && traced.every((source) => source !== undefined)) {
    return [...new Map(traced.map((source) => [source.plugin ?? source.packageName, source])).values()];
  }
  // Whatever another crate's function builds is that crate's plugin.
  const roots = callsBehind(module, fact.args[0]).flatMap((root) =>
    pathOf(root) ? [{ module, fact: root }] : [],
  );
  const sources = roots.map((root): Source[] => {
    const path = code.libraryOf(root);
    const crate = code.targetsOf(root).targets[0]?.file.crate;
    if (path !== undefined) return [packageSource(root, path) ?? []].flat();
    return crate === module.crate ? [] : crateSources(plugins, crate);
  });
  return sources.length > 0 && sources.every((found) => found.length > 0) ? sources.flat() : undefined;
}

function crateSources(plugins: Plugins, crate: Crate | undefined): Source[] {
  return plugins.ofCrate(crate).map((plugin) => ({ packageName: plugin.crate.name, plugin }));
}

function packageSource({ module }: CallSite, path: string): Source | undefined {
  const name = firstSegment(path);
  if (name === 'tauri' || name === 'std') return undefined;
  const dependency = module.crate?.dependencies.find(
    ({ packageName }) => packageName.replaceAll('-', '_') === name,
  );
  if (dependency) return { packageName: dependency.packageName };
  return name.startsWith('tauri_') ? { packageName: name.replaceAll('_', '-') } : undefined;
}
