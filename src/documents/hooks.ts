import type { FrontendSite, Unit } from '../link/frontend/types.js';
import type { DraftFields } from '../model/drafts.js';
import { hostOf } from '../link/reach/call-graph.js';
import type { Drafting } from './context.js';
import { frontendFields } from './fields.js';

/** Whether the unit, or one that it is declared in, undoes subscriptions. */
function isTidy(unit: Unit | undefined): boolean {
  while (unit && !unit.cleansUp) unit = unit.parent;
  return unit !== undefined;
}

/** Gives the fields that say what a hook does, itself or through the code that it uses. */
export function hookDescriber({ program, graph }: Drafting): (hook: Unit) => DraftFields {
  const { invokes, apiCalls, channels, events } = program.frontend;
  const outward = (node: Unit): Unit[] => [
    ...graph.callersOf(node).map(({ caller }) => caller),
    hostOf(node) ?? node,
  ];
  const leadingTo = (sites: FrontendSite[], next = outward): Set<Unit> =>
    graph.above(
      sites.map(({ unit }) => unit),
      next,
    );

  const listeners = events.filter(({ role }) => role === 'listen');
  const subscribing = leadingTo(listeners);
  const leaking = leadingTo(
    listeners.filter(({ via }) => !via.some(isTidy)),
    (node) => (isTidy(node) ? [] : outward(node)),
  );
  const kinds = [
    { kind: 'channel_stream', hooks: leadingTo(channels) },
    { kind: 'event_subscription', hooks: subscribing },
    { kind: 'invoke_once', hooks: leadingTo([...invokes, ...apiCalls]) },
  ];
  return (hook) => ({
    hook_kind: kinds.find(({ hooks }) => hooks.has(hook))?.kind ?? 'unknown',
    requires_cleanup: subscribing.has(hook),
    cleanup_present: hook.cleansUp || (subscribing.has(hook) && !leaking.has(hook)),
  });
}

/** One document for each user of each of the repository's own hooks. */
export function draftHookUses({ program, graph, out }: Drafting): void {
  for (const hook of program.frontend.units.filter(({ kind }) => kind === 'hook')) {
    for (const { caller, place } of graph.callersOf(hook).filter(({ declares }) => !declares)) {
      const host = hostOf(caller);
      out.add({
        kind: 'frontend_hook_use',
        identity: [place.path, caller.name, hook.path, hook.name],
        fields: {
          ...frontendFields(program.workspace, hook.name, { ...place, apps: caller.apps }),
          display_name: `${caller.name} uses ${hook.name}`,
          hook_def_name: hook.name,
          hook_kind: out.of(hook)?.fields.hook_kind,
          component: host?.kind === 'component' ? host.name : undefined,
          nearest_symbol: caller.name,
        },
      });
    }
  }
}
