import { addTo, groupBy } from '../support/collections.js';
import type { Workspace } from '../workspace/types.js';
import type { FrontendMap, InvokeSite } from './frontend/types.js';
import { matchEvents } from './join-events.js';
import { isInPluginPackage } from './join-plugins.js';
import { withWasm } from './join-wasm.js';
import { reachOf } from './reach/reach.js';
import type { RustCommand, RustMap } from './rust/types.js';
import { checkTypes } from './shapes/link.js';
import type { Program } from './types.js';

/** The first of the tests that any command passes chooses among them. */
function preferring(commands: RustCommand[], ...tests: ((command: RustCommand) => boolean)[]): RustCommand[] {
  return tests.map((test) => commands.filter(test)).find((passed) => passed.length > 0) ?? commands;
}

/** A registered definition hides those of the same name that no handler list holds. */
function inEffect(commands: RustCommand[]): RustCommand[] {
  return preferring(
    commands,
    ({ registered }) => registered === true,
    ({ registered }) => registered === 'unknown',
    ({ orphan }) => !orphan,
  );
}

function targetsOf(workspace: Workspace, site: InvokeSite, named: RustCommand[]): RustCommand[] {
  if (site.apps.length > 0) {
    const targets = site.apps.flatMap((app) =>
      inEffect(named.filter(({ apps, crate }) => apps.includes(app) || crate === app.crate)),
    );
    return [...new Set(targets)];
  }
  const own = named.filter(({ plugin }) => plugin && isInPluginPackage(workspace, plugin, site.path));
  return inEffect(own.length > 0 || workspace.apps.length > 0 ? own : named);
}

/** Links each call to the commands of its own apps, and each emit to its listeners. */
export function joinProgram(workspace: Workspace, rust: RustMap, scripts: FrontendMap): Program {
  const frontend = withWasm(scripts, rust.wasm);
  const byKey = groupBy(rust.commands, ({ invokeKey }) => invokeKey);
  const commandsOf = new Map<InvokeSite, RustCommand[]>();
  const callsOf = new Map<RustCommand, InvokeSite[]>(rust.commands.map((command) => [command, []]));
  for (const site of frontend.invokes) {
    const targets = targetsOf(workspace, site, byKey.get(site.invokeKey) ?? []);
    commandsOf.set(site, targets);
    for (const command of targets) addTo(callsOf, command, site);
  }
  const events = [...frontend.events, ...rust.events];
  const counterpartsOf = matchEvents(workspace, rust.plugins, events);
  const reachIn = reachOf(workspace, frontend);
  const joined = { workspace, rust, frontend, reachIn, commandsOf, callsOf, events, counterpartsOf };
  return { ...joined, typeChecks: checkTypes(joined) };
}
