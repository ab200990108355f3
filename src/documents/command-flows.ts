import type { AppWindow, Grant } from '../acl/types.js';
import type { RustCommand } from '../link/rust/types.js';
import { compareText, groupBy, sortedUnique } from '../support/collections.js';
import type { App } from '../workspace/types.js';
import type { Drafting } from './context.js';
import { invokeKeyFields, rustFields } from './fields.js';
import { describeFlow, draftsOf, type Steps } from './flow-fields.js';

/** One way in which a window may call a command. It has no grant when the command needs none. */
interface Access {
  app: App;
  window: AppWindow;
  grant?: Grant;
}

function accessesTo({ acl }: Drafting, definitions: RustCommand[]): Access[] {
  const accesses: Access[] = [];
  for (const { apps, invokeKey, platforms } of definitions.filter(({ registered }) => registered !== false)) {
    for (const appAcl of apps.flatMap((candidate) => acl.apps.get(candidate) ?? [])) {
      for (const window of appAcl.windows) {
        const grants = window.platforms
          .filter((platform) => platforms.includes(platform))
          .map((platform) => appAcl.decide(invokeKey, window.label, platform))
          .flatMap((decision) => {
            if (decision.verdict !== 'allowed') return [];
            return decision.grants.length > 0 ? decision.grants : [undefined];
          });
        for (const grant of new Set(grants)) accesses.push({ app: appAcl.app, window, grant });
      }
    }
  }
  return accesses;
}

/** The primary caller's apps come first, then the window `main`, then the labels in order. */
function primaryAccess(accesses: Access[], callerApps: App[]): Access | undefined {
  const rank = ({ app, window }: Access): number =>
    2 * Number(!callerApps.includes(app)) + Number(window.label !== 'main');
  return [...accesses].sort((a, b) => rank(a) - rank(b) || compareText(a.window.label, b.window.label))[0];
}

function accessSteps({ out }: Drafting, access: Access | undefined): Steps {
  return [access?.grant?.permission, access?.grant?.capability, access?.window].map((subject) =>
    out.of(subject),
  );
}

function draftFlow(drafting: Drafting, command: RustCommand, definitions: RustCommand[]): void {
  const { program, chains, out } = drafting;
  const sites = [...new Set(definitions.flatMap((definition) => program.callsOf.get(definition) ?? []))];
  const accesses = accessesTo(drafting, definitions);
  const reach = chains.reach(sites);
  const { primary } = reach;
  const { fields, steps } = describeFlow(drafting, {
    sites,
    reach,
    primarySteps: [
      ...draftsOf(drafting, primary?.nodes ?? []),
      out.of(primary?.site),
      ...draftsOf(drafting, primary?.site.via ?? []),
      out.of(command),
      ...accessSteps(drafting, primaryAccess(accesses, primary?.site.apps ?? [])),
    ],
    otherSteps: definitions.map((definition) => out.of(definition)),
  });
  const grants = accesses.flatMap(({ grant }) => grant ?? []);
  const aclPaths = accesses
    .flatMap((access) => accessSteps(drafting, access))
    .flatMap((step) => step?.fields.source_path ?? []);
  const flow = out.add({
    kind: 'tauri_command_flow',
    identity: [command.crate?.dir ?? command.path, command.invokeKey],
    fields: {
      ...rustFields(command.invokeKey, command, command.crate),
      ...invokeKeyFields(command.invokeKey),
      ...fields,
      source_paths: sortedUnique([...(fields.source_paths ?? []), ...aclPaths]),
      comments: command.comments,
      permissions: sortedUnique(grants.map(({ name }) => name)),
      capability_ids: sortedUnique(grants.map(({ capability }) => capability.identifier)),
      windows: sortedUnique(accesses.map(({ window }) => window.label)),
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
