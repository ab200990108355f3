import type { AppAcl, Grant, WindowAccess } from '../acl/types.js';
import type { RustCommand } from '../link/rust/types.js';
import { groupBy, sortedUnique } from '../support/collections.js';
import type { App } from '../workspace/types.js';
import type { Drafting } from './context.js';
import { invokeKeyFields, rustFields } from './fields.js';
import { describeFlow, stepsToInvoke, type Steps } from './flow-fields.js';

/** One way in which a window may call a command. It has no grant when the command needs none. */
interface Access {
  app: App;
  target: WindowAccess;
  grant?: Grant;
}

function accessesIn(appAcl: AppAcl, { invokeKey, platforms }: RustCommand): Access[] {
  const { app } = appAcl;
  return appAcl.access.flatMap((target) => {
    const grants = (target.window ?? app).platforms
      .filter((platform) => platforms.includes(platform))
      .map((platform) => appAcl.decide(invokeKey, target.label, platform))
      .flatMap((decision) => {
        if (decision.verdict !== 'allowed') return [];
        return decision.grants.length > 0 ? decision.grants : [undefined];
      });
    return Array.from(new Set(grants), (grant) => ({ app, target, grant }));
  });
}

function accessesTo({ acl }: Drafting, command: RustCommand): Access[] {
  if (command.registered === false) return [];
  return command.apps
    .flatMap((app) => acl.apps.get(app) ?? [])
    .flatMap((appAcl) => accessesIn(appAcl, command));
}

/** Of the primary caller's apps: `main`, or else the window that is declared first, or else a pattern. */
function primaryAccess({ acl }: Drafting, accesses: Access[], callerApps: App[]): Access | undefined {
  const own = accesses.filter(({ app }) => callerApps.includes(app));
  const rank = ({ app, target: { label, window } }: Access): number => {
    const windows = acl.apps.get(app)?.windows ?? [];
    if (!window) return windows.length;
    return label === 'main' ? -1 : windows.indexOf(window);
  };
  return (own.length > 0 ? own : accesses).toSorted((a, b) => rank(a) - rank(b))[0];
}

function accessSteps({ out }: Drafting, access: Access | undefined): Steps {
  if (!access) return [];
  const { grant, target } = access;
  return [out.of(grant?.permission), out.of(grant?.capability), out.of(target.window ?? target)];
}

function draftFlow(drafting: Drafting, command: RustCommand, definitions: RustCommand[]): void {
  const { program, chains, out } = drafting;
  const sites = [...new Set(definitions.flatMap((definition) => program.callsOf.get(definition) ?? []))];
  const accesses = definitions.flatMap((definition) => accessesTo(drafting, definition));
  const reach = chains.chainsTo(sites);
  const { primary } = reach;
  const { fields, steps } = describeFlow(drafting, {
    sites,
    reach,
    primarySteps: [
      ...stepsToInvoke(drafting, primary),
      out.of(command),
      ...accessSteps(drafting, primaryAccess(drafting, accesses, primary?.site.apps ?? [])),
    ],
    otherSteps: [
      ...definitions.map((definition) => out.of(definition)),
      ...accesses.flatMap((access) => accessSteps(drafting, access)),
    ],
  });
  const grants = accesses.flatMap(({ grant }) => grant ?? []);
  const flow = out.add({
    kind: 'tauri_command_flow',
    identity: [command.crate?.dir ?? command.path, command.invokeKey],
    fields: {
      ...rustFields(command.invokeKey, command, command.crate),
      ...invokeKeyFields(command.invokeKey),
      ...fields,
      comments: command.comments,
      permissions: sortedUnique(grants.map(({ name }) => name)),
      capability_ids: sortedUnique(grants.map(({ capability }) => capability.identifier)),
      windows: sortedUnique(accesses.map(({ target }) => target.label)),
    },
    // A capability serves many commands, so its risk says nothing of this one.
    steps: steps.filter(({ fields: { side } }) => side !== 'config'),
  });
  for (const definition of definitions) {
    out.link('describes', flow, out.of(definition), { reason: 'the flow leads through the command' });
  }
}

/** Definitions of one key in one crate, such as twins under different `cfg`s, share a flow. */
export function draftCommandFlows(drafting: Drafting): void {
  const keyOf = ({ crate, path, invokeKey }: RustCommand): string => `${crate?.dir ?? path}\0${invokeKey}`;
  for (const all of groupBy(drafting.program.rust.commands, keyOf).values()) {
    const live = all.filter(({ registered }) => registered !== false);
    const definitions = live.length > 0 ? live : all;
    if (definitions[0]) draftFlow(drafting, definitions[0], definitions);
  }
}
