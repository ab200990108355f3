import type { RustCall } from '../../../extract/rust/facts.js';
import { firstSegment } from '../../../extract/rust/paths.js';
import type { EventSite } from '../../sites.js';
import { anyOf, isKind, optionsOf } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import type { Trace } from '../../values/trace.js';
import { methodOf, pathOf, receiverOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import { dependsOn } from '../files.js';
import type { RustFile } from '../files.js';
import type { Named, Sinks } from './sinks.js';
import { isSpecial, withDeclaredTypes } from '../language/specials.js';
import type { PayloadSource } from '../../shapes/rust/link.js';
import type { TypeDefinition } from '../language/definitions.js';
import { TypedEvents } from './typed-events.js';

interface EventApi {
  role: EventSite['role'];
  /** How many arguments it takes besides the receiver, and which of them is the name. */
  count: number;
  name: number;
  /** How many the method of the same name on a tauri-specta event takes. */
  typedCount?: number;
}

const EVENT_APIS: Record<string, EventApi> = {
  emit: { role: 'emit', count: 2, name: 0, typedCount: 1 },
  emit_to: { role: 'emit', count: 3, name: 1, typedCount: 2 },
  emit_filter: { role: 'emit', count: 3, name: 0, typedCount: 2 },
  emit_all: { role: 'emit', count: 2, name: 0, typedCount: 1 },
  emit_str: { role: 'emit', count: 2, name: 0 },
  emit_str_to: { role: 'emit', count: 3, name: 1 },
  emit_str_filter: { role: 'emit', count: 3, name: 0 },
  emit_and_trigger: { role: 'emit', count: 2, name: 0 },
  trigger: { role: 'emit', count: 2, name: 0 },
  trigger_global: { role: 'emit', count: 2, name: 0 },
  listen: { role: 'listen', count: 2, name: 0, typedCount: 2 },
  listen_any: { role: 'listen', count: 2, name: 0, typedCount: 2 },
  listen_global: { role: 'listen', count: 2, name: 0, typedCount: 2 },
  once: { role: 'listen', count: 2, name: 0, typedCount: 2 },
  once_any: { role: 'listen', count: 2, name: 0, typedCount: 2 },
  once_global: { role: 'listen', count: 2, name: 0, typedCount: 2 },
};

interface FoundEvent {
  site: EventSite;
  call: CallSite;
  payload?: PayloadSource;
}

export function findEvents(code: Code, sinks: Sinks): FoundEvent[] {
  const typedEvents = new TypedEvents(code);
  return Object.entries(EVENT_APIS).flatMap(([api, row]) =>
    code
      .callsNamed(api)
      .filter(({ module }) => dependsOn(module, (name) => name === 'tauri'))
      .flatMap(
        (call) => followTyped(code, sinks, typedEvents, call, row) ?? followNamed(code, sinks, call, row),
      )
      .map(({ trace, site, name, isPattern }) => ({
        site: { ...site, side: 'rust' as const, role: row.role, name, isPattern, api },
        call: trace.site,
        payload: row.role === 'emit' ? payloadOf(trace, api, row, typedEvents.typesNamed(name)) : undefined,
      })),
  );
}

function payloadOf(
  trace: Trace<RustFile>,
  api: string,
  row: EventApi,
  typed: TypeDefinition[],
): PayloadSource {
  const { fact } = trace.sink;
  const shift = methodOf(fact as RustCall) === undefined ? 1 : 0;
  if (fact.args.length !== row.count + shift) return { types: typed };
  // These take JSON that is already written.
  return /_str|^trigger/.test(api) ? { types: [] } : { trace, index: row.name + shift + 1 };
}

function followNamed(code: Code, sinks: Sinks, call: CallSite, { role, count, name }: EventApi): Named[] {
  // In `Emitter::emit(&app, …)` the receiver is the first argument.
  const shift = methodOf(call.fact) === undefined ? 1 : 0;
  if (call.fact.args.length !== count + shift) return [];
  const isTauri = shift ? code.libraryOf(call)?.startsWith('tauri::') : isTauriMethod(code, call, role);
  return isTauri ? sinks.follow(call, role, (trace) => trace.args.at(name + shift)) : [];
}

function isTauriMethod(code: Code, call: CallSite, role: EventSite['role']): boolean {
  const types = withDeclaredTypes(code.receiver(call));
  const libraries = types.flatMap((type) => (isSpecial(type, 'library') ? [firstSegment(type.path)] : []));
  if (libraries.includes('tauri')) return true;
  const { targets, byName } = code.targetsOf(call);
  if ((targets.length > 0 && !byName) || libraries.some((library) => library !== 'std')) return false;
  const { module } = call;
  // Tauri 2 has these methods in traits, which must be in scope. In Tauri 1 a window has them itself.
  if (module.apps.some((app) => app.tauriMajor === 1))
    return !methodOf(call.fact)?.startsWith('trigger') || targets.length === 0;
  if (methodOf(call.fact) === 'trigger') return false;
  const isInMacro = code.functionAround(call)?.fact.name?.endsWith('!') ?? false;
  const traits = [role === 'emit' ? 'Emitter' : 'Listener', ...(targets.length === 0 ? ['Manager'] : [])];
  return isInMacro || traits.some((trait) => hasInScope(code, call, trait, `tauri::${trait}`));
}

/** Undefined when the call is not about a typed event. */
function followTyped(
  code: Code,
  sinks: Sinks,
  events: TypedEvents,
  call: CallSite,
  row: EventApi,
): Named[] | undefined {
  const { module, fact } = call;
  const path = pathOf(fact);
  const shift = path && row.role === 'emit' ? 1 : 0;
  if (row.typedCount === undefined || fact.args.length !== row.typedCount + shift) return undefined;
  const isTraitPath = code.libraryOf(call)?.startsWith('tauri_specta::Event::') ?? false;
  const subject = !path
    ? receiverOf(fact)
    : isTraitPath
      ? fact.args[0]
      : { ...path, name: path.name.replace(/::\w+$/, '') };
  if (subject === undefined || (!path && row.role === 'listen')) return undefined;

  const namesIn = (known: Known): string[] =>
    withDeclaredTypes(known).flatMap((one) =>
      isSpecial(one, 'instance') ? (events.nameOf(one.type) ?? []) : [],
    );
  const known = code.evaluator.evaluate(module, subject);
  if (namesIn(known).length === 0) {
    const isUntyped = optionsOf(known).some(
      (option) => isKind(option, 'open') && !isOwnType(option.instance),
    );
    if (!isUntyped || !(isTraitPath || hasInScope(code, call, 'Event', 'tauri_specta::Event')))
      return undefined;
  }
  const read = (trace: Trace<RustFile>): Known => {
    const event = code.evaluator.evaluate(module, subject, trace.frame);
    const names = namesIn(event);
    return names.length > 0
      ? anyOf(names)
      : anyOf(optionsOf(event).filter((option) => isKind(option, 'open')));
  };
  return sinks.follow(call, row.role, read);
}

function isOwnType(instance: Known | undefined): boolean {
  return isSpecial(instance, 'instance');
}

/** Whether the library's trait is imported around the call, under any name. */
function hasInScope(code: Code, call: CallSite, name: string, path: string): boolean {
  const { module } = call;
  const scope = code.functionAround(call)?.fact.scope;
  return (
    module.facts.uses.some((use) => use.path === path) || code.names.library(module, scope, name) === path
  );
}
