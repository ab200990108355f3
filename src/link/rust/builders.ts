// What each app's builder is given besides its handler: plugins and capabilities.
import { posix } from 'node:path';
import { firstSegment } from '../../extract/rust/paths.js';
import type { App, Crate } from '../../workspace/types.js';
import { isKind, optionsOf } from '../values/known.js';
import type { Known } from '../values/known.js';
import { callsBehind, methodOf, pathOf } from './code.js';
import type { CallSite, Code } from './code.js';
import { narrow, placeOf } from './files.js';
import type { Plugins } from './plugins.js';
import { isSpecial, librariesIn, merged, stepsOf, stringsIn } from './specials.js';
import type { Library, Strings } from './specials.js';
import type { AddedCapability, PluginInit, RustApp } from './types.js';

type Source = Pick<PluginInit, 'packageName' | 'plugin'>;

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
  const isDamaged = code.live.some(
    (file) => file.crate === app.crate && (file.lacksModule || file.facts.problems.length > 0),
  );
  return own.length === 0 || isDamaged || own.some((builder) => escapes(code, builder));
}

/** Whether the builder is handed to a library's function or macro. */
function escapes(code: Code, builder: CallSite): boolean {
  const around = code.functionAround(builder);
  return (around ? code.callsIn(around) : []).some(
    (call) =>
      pathOf(call.fact) &&
      call.fact.args.some((argument) => isUnbuilt(callsBehind(call.module, argument), builder)) &&
      code.targetsOf(call).targets.length === 0,
  );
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
): Pick<RustApp, 'initializedPlugins' | 'pluginsKnown'> {
  const initializedPlugins: PluginInit[] = [];
  let pluginsKnown = true;
  for (const call of [...code.callsNamed('plugin'), ...code.callsNamed('plugin_boxed')]) {
    const { module, fact } = call;
    if (fact.args.length !== 1 || methodOf(fact) === undefined || !module.apps.includes(app)) continue;
    const sources = sourcesOf(code, plugins, call);
    if (!sources) pluginsKnown = false;
    const platforms = narrow(module.platforms, fact);
    for (const source of sources ?? [])
      initializedPlugins.push({ ...placeOf(module, fact), ...source, platforms });
  }
  return { initializedPlugins, pluginsKnown };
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

export function findAddedCapabilities(code: Code, app: App): AddedCapability[] {
  const ofApp = (name: string): CallSite[] =>
    code.callsNamed(name).filter(({ module, fact }) => module.apps.includes(app) && fact.args.length > 0);
  const inContext = ofApp('generate_context!').map((call) => {
    const { strings, complete } = stringsIn(code.argument(call, 0));
    const files = strings.map((path) => posix.join(call.module.crate?.dir ?? '', path));
    return { ...placeOf(call.module, call.fact), files, complete };
  });
  const atRunTime = ofApp('add_capability').map((call) => ({
    ...placeOf(call.module, call.fact),
    ...describeCapability(call, code.argument(call, 0)),
  }));
  return [...inContext, ...atRunTime];
}

function describeCapability(
  { module }: CallSite,
  capability: Known,
): Omit<AddedCapability, keyof ReturnType<typeof placeOf>> {
  const [source] = librariesIn(capability);
  const isOnly = optionsOf(capability).length === 1;
  if (source?.path === 'include_str!') {
    const { strings, complete } = textsOfSteps(source, '');
    return {
      files: strings.map((path) => posix.join(posix.dirname(module.path), path)),
      complete: complete && isOnly,
    };
  }
  if (!source?.path.endsWith('CapabilityBuilder::new')) return { files: [], complete: false };
  const identifier = textsOfSteps(source, '');
  const windows = textsOfSteps(source, 'window', 'windows', 'webview', 'webviews');
  const permissions = textsOfSteps(source, 'permission', 'permission_scoped');
  const remoteUrls = textsOfSteps(source, 'remote');
  const local = stepsOf(source, 'local').length === 0;
  const isUnconditional = stepsOf(source, 'platform').length + stepsOf(source, 'platforms').length === 0;
  return {
    files: [],
    built: {
      identifier: identifier.strings[0] ?? '',
      windows: windows.strings,
      permissions: permissions.strings,
      remoteUrls: remoteUrls.strings,
      local: true,
    },
    complete:
      isOnly && local && isUnconditional && merged([identifier, windows, permissions, remoteUrls]).complete,
  };
}

/** The texts that these steps of a chain take as their first argument. */
export function textsOfSteps(chain: Library, ...names: string[]): Strings {
  return merged(names.flatMap((name) => stepsOf(chain, name)).map((args) => stringsIn(args.at(0))));
}
