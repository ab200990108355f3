import { lastSegment } from '../../extract/rust/paths.js';
import type { RustFacts } from '../../extract/rust/facts.js';
import type { Place } from '../../model/basics.js';
import { addTo, compareText } from '../../support/collections.js';
import type { App, RustWorkspace } from '../../workspace/types.js';
import { RustShapes } from '../shapes/rust/link.js';
import { readBuildScripts } from './app/build-scripts.js';
import { findBuilders, findPluginInits, isObscure } from './app/builders.js';
import { findAddedCapabilities } from './app/capabilities.js';
import { faultFinder } from './app/faults.js';
import { findPageSettings } from './app/page-settings.js';
import { Code } from './code.js';
import { additionFinder } from './commands/additions.js';
import { Declarations } from './commands/declarations.js';
import type { FunctionDefinition } from './language/definitions.js';
import { noteEffects } from './effects/effects.js';
import { findEmbeddedPaths } from './embedded.js';
import { findEvents } from './ipc/events.js';
import { placeOf } from './files.js';
import { Functions } from './functions.js';
import { findRequests } from './http/requests.js';
import { findHandlers, type Handler } from './commands/handlers.js';
import { madeCommands } from './commands/made-commands.js';
import { Plugins } from './app/plugins.js';
import { Helpers } from './commands/helpers.js';
import { Registration } from './commands/registration.js';
import { findScriptEvents } from './ipc/script-events.js';
import { findRunTimeScopes } from './scopes.js';
import { Sinks } from './ipc/sinks.js';
import { findTests } from './tests.js';
import type { RustApp, RustCommand, RustEventSite, RustMap } from './types.js';
import { findWasmFrontend } from './ipc/wasm.js';
import { findLabels } from './ipc/labels.js';
import { findWindows } from './ipc/windows.js';

function handlersOf(app: App, all: Handler[]): Pick<RustApp, 'handlerPaths' | 'overwrittenHandlers'> {
  const handlers = all.filter(({ call }) => call.module.apps.includes(app));
  return {
    handlerPaths: handlers.flatMap(({ lists }) => lists.map(({ file }) => file.path)),
    overwrittenHandlers: handlers.flatMap(({ call: { module, fact }, replacedBy, lists }) => {
      if (!replacedBy) return [];
      const functions = lists.flatMap((list) => list.fact.entries.map(({ path }) => lastSegment(path)));
      return { ...placeOf(module, fact), replacedAt: placeOf(replacedBy.module, replacedBy.fact), functions };
    }),
  };
}

/** Joins the facts of all Rust files into the repository's commands, plugins, events, windows and tests. */
export function linkRust(workspace: RustWorkspace, facts: ReadonlyMap<string, RustFacts>): RustMap {
  const code = new Code(workspace, facts);
  const helpers = new Helpers(code);
  const builders = findBuilders(code);
  const plugins = new Plugins(code, workspace, builders);
  const handlers = findHandlers(code, plugins);
  const obscure = new Set(workspace.apps.filter((app) => isObscure(code, app, builders)));
  const registration = new Registration(code, new Declarations(code, helpers), plugins, handlers, obscure);
  const made = madeCommands(registration.undefinedEntries);
  for (const command of made) command.plugin?.commands.push(command);
  const commands = byPlace([...registration.commands.values(), made].flat());

  const sinks = new Sinks(code, new Set([...registration.commands.keys()].map(({ fact }) => fact)));
  for (const { call, complete, replacedBy } of handlers)
    if (!complete && !replacedBy) sinks.addDynamic(call, 'handler');
  const shapes = new RustShapes(workspace, code, registration.commands);
  const events = eventsOf(code, sinks, helpers, registration.commands, shapes);
  const windows = findWindows(code, sinks);
  const functions = new Functions(code, registration.commands, builders);
  const requests = findRequests(code, sinks, functions, workspace.apps.length > 0);
  noteEffects(code, registration.commands, functions, shapes);
  const faultsOf = faultFinder(code, registration.commands);

  function describeApp(app: App): RustApp {
    const { initializedPlugins, registered, ...inits } = findPluginInits(code, plugins, app);
    const pluginsKnown = inits.pluginsKnown && !obscure.has(app);
    const local = [...plugins.all].flatMap(([plugin, file]) => (file.apps.includes(app) ? [plugin] : []));
    return {
      commands: commands.filter(({ apps }) => apps.includes(app)),
      registeredKeys: registration.keysOf(app),
      handlersKnown: registration.isKnown(app),
      ...handlersOf(app, handlers),
      plugins: local,
      initializedPlugins: byPlace(initializedPlugins),
      pluginsKnown,
      addedCapabilities: findAddedCapabilities(code, app),
      ...faultsOf(app, { plugins: local, registered, pluginsKnown }),
      page: findPageSettings(code, app),
    };
  }

  for (const plugin of plugins.all.keys()) byPlace(plugin.hooks);
  return {
    commands,
    plugins: byPlace([...plugins.all.keys()]),
    apps: new Map(workspace.apps.map((app) => [app, describeApp(app)])),
    buildScripts: readBuildScripts(code),
    events: byPlace(events),
    scriptEvents: findScriptEvents(code),
    labels: findLabels(code, sinks),
    windows: byPlace(windows),
    embedded: findEmbeddedPaths(code),
    scopes: findRunTimeScopes(code),
    requests: byPlace(requests),
    functions: byPlace(functions.all),
    dynamic: byPlace(sinks.dynamic),
    tests: findTests(code, helpers, registration.commands),
    shapesOf: shapes.ofCommand,
    additionsFor: additionFinder(code, handlers, registration.commands),
    wasm: findWasmFrontend(code, workspace),
  };
}

function eventsOf(
  code: Code,
  sinks: Sinks,
  helpers: Helpers,
  commands: Map<FunctionDefinition, RustCommand[]>,
  shapes: RustShapes,
): RustEventSite[] {
  const commandsReaching = new Map<FunctionDefinition | undefined, RustCommand[]>();
  for (const [definition, own] of commands)
    for (const reached of new Set([definition, ...helpers.calledBy(definition)]))
      for (const command of own) addTo(commandsReaching, reached, command);
  return findEvents(code, sinks).map(({ site, call, payload }) => ({
    ...site,
    payload: payload && shapes.ofPayload(payload),
    commands: commandsReaching.get(code.functionAround(call)) ?? [],
  }));
}

function byPlace<T extends Place>(list: T[]): T[] {
  return list.sort((a, b) => compareText(a.path, b.path) || a.line - b.line || a.column - b.column);
}
