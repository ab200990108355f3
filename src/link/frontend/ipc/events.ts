import type { EventSite, ScriptEvent } from '../../sites.js';
import { follow } from '../../values/follow.js';
import type { Arrival } from '../../values/follow.js';
import { isKind, mapOptions, optionsOf } from '../../values/known.js';
import type { Known, Single } from '../../values/known.js';
import { isFixed, literalLength, render } from '../../values/text.js';
import { followName } from '../linker.js';
import type { Linker } from '../linker.js';
import { isTauriPackage } from '../modules/package-names.js';
import type { Script } from '../project.js';
import { distinct, dynamicSite, siteOf } from '../site.js';
import type { FrontendSite } from '../types.js';

type Event = EventSite & FrontendSite;

/** The members of `TauriEvent` whose value is not their name in kebab case, less `WINDOW_`. */
const IRREGULAR_BUILT_INS = new Map([
  ['WINDOW_RESIZED', 'resize'],
  ['WINDOW_MOVED', 'move'],
  ['WINDOW_SCALE_FACTOR_CHANGED', 'scale-change'],
  ['WINDOW_CREATED', 'window-created'],
  ['CHECK_UPDATE', 'update'],
  ['INSTALL_UPDATE', 'update-install'],
  ['STATUS_UPDATE', 'update-status'],
  ['DOWNLOAD_PROGRESS', 'update-download-progress'],
]);

const UNKNOWN_RECEIVER_METHODS = [
  ['listen', 'listen', 0],
  ['emitTo', 'emit', 1],
] as const;

function builtInName(option: Single): Known {
  if (!isKind(option, 'external') || option.chain.at(-2) !== 'TauriEvent') return option;
  const member = option.chain.at(-1) ?? '';
  return `tauri://${IRREGULAR_BUILT_INS.get(member) ?? member.replace('WINDOW_', '').toLowerCase().replaceAll('_', '-')}`;
}

function eventOf({ trace, parts, oneOfSeveral }: Arrival<Script>, role: Event['role'], api: string): Event {
  const site = siteOf(trace);
  return {
    ...site,
    side: 'frontend',
    role,
    api,
    name: render(parts),
    isPattern: !isFixed(parts),
    symbol: site.unit.name,
    isOneOfSeveral: oneOfSeveral && trace.callers.length > 0,
  };
}

/** Rust may fill in `{{name}}` or `{name}` before it runs a script that it embeds. */
function withPlaceholders({ rust }: Linker, event: Event): Event {
  if (!event.name.includes('{') || !rust.embedded.some(({ path }) => path === event.path)) return event;
  return { ...event, name: event.name.replace(/\$?\{+\s*(\w*)\s*\}+/g, '{$1}'), isPattern: true };
}

export function findEvents(linker: Linker): Event[] {
  const events: Event[] = [];
  for (const call of linker.sinkCalls) {
    const role = call.sink.what;
    if (role !== 'emit' && role !== 'listen') continue;
    for (const arrival of followName(call, (name) => mapOptions(name, builtInName))) {
      const { trace, parts, uncalled } = arrival;
      if (literalLength(parts) === 0) {
        if (!uncalled && !trace.guess && parts.length > 0) linker.dynamic.push(dynamicSite(role, trace));
        continue;
      }
      const event = withPlaceholders(linker, eventOf(arrival, role, call.callee.chain.at(-1) ?? role));
      events.push(event);
      if (isTauriPackage(call.callee.from)) linker.traces.set(event, trace);
    }
  }
  events.push(...onUnknownReceivers(linker));

  const certain = [...linker.rust.events, ...events.filter((event) => !event.guess)];
  const known = new Set(certain.map((event) => nameShape(event.name)));
  const plausible = events.filter((event) => known.has(nameShape(event.name)));
  return distinct(plausible, (event) => `${event.role} ${event.name}`);
}

function nameShape(name: string): string {
  return name.replace(/\{\w*\}/g, '{}');
}

/** `target.listen('saved', …)`, where nothing says what `target` is. */
function onUnknownReceivers({ calls }: Linker): Event[] {
  return UNKNOWN_RECEIVER_METHODS.flatMap(([method, role, nameAt]) =>
    calls
      .tracesOfUnresolved(method)
      .flatMap((start) => follow(start, { read: (trace) => trace.args.at(nameAt) }))
      .filter(({ trace, parts }) => literalLength(parts) > 0 && trace.site.module.apps.length > 0)
      .map((arrival) => ({
        ...eventOf(arrival, role, method),
        guess: `the receiver of "${method}" is unknown, but the app has this event`,
      })),
  );
}

export function findScriptEvents({ project, evaluator }: Linker): ScriptEvent[] {
  return [...project.scripts.values()].flatMap((script) =>
    script.facts.scriptEmits
      .flatMap((value) => optionsOf(evaluator.evaluate(script, value)))
      .flatMap((name) => (typeof name === 'string' ? { name, apps: script.apps } : [])),
  );
}
