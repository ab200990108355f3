import { UNKNOWN, type Value } from '../../../extract/values.js';
import { follow } from '../../values/follow.js';
import type { Arrival } from '../../values/follow.js';
import type { Closure } from '../../values/known.js';
import { type Keys, keysOf, UNKNOWN_KEYS } from '../../values/objects.js';
import { isFixed, literalLength, render } from '../../values/text.js';
import { Trace } from '../../values/trace.js';
import { detailsOf, followName } from '../linker.js';
import type { Linker, SinkCall } from '../linker.js';
import { shareApp } from '../project.js';
import type { Script } from '../project.js';
import { distinct, dynamicSite, siteOf } from '../site.js';
import type { InvokeSite } from '../types.js';
import { hasEnvelopeBeside } from './envelopes.js';
import { keysAddedByWrappers, wrapperThatTests } from './wrappers.js';

export interface Invokes {
  sites: InvokeSite[];
  traces: Map<InvokeSite, Trace<Script>>;
}

export function findInvokes(linker: Linker): Invokes {
  const commands = new Set(linker.rust.commands.map((command) => command.invokeKey));
  const traces = new Map<InvokeSite, Trace<Script>>();
  const sites: InvokeSite[] = [];
  const calls = linker.sinkCalls.filter(({ sink }) => sink.what === 'invoke');
  for (const call of calls) {
    const mayBeWrapped = hasEnvelopeBeside(linker, call, calls);
    for (const arrival of followName(call)) {
      const { trace, parts, oneOfSeveral } = arrival;
      const invokeKey = render(parts);
      if (!isFixed(parts)) {
        sites.push(...fromProperties(linker, call, arrival, commands));
        if (!arrival.uncalled && !trace.guess) {
          linker.dynamic.push(dynamicSite('invoke', trace, literalLength(parts) > 0 ? invokeKey : undefined));
        }
        continue;
      }
      if (mayBeWrapped && !commands.has(invokeKey) && !invokeKey.startsWith('plugin:')) continue;
      const argumentKeys = keysOf(linker.evaluator, detailsOf(call, trace));
      // Tauri 1 sends its own modules' calls this way.
      const isBuiltIn =
        argumentKeys.keys.includes('__tauriModule') || (call.sink.nameKey && invokeKey === 'tauri');
      if (invokeKey === '' || isBuiltIn || (trace.guess && !commands.has(invokeKey))) continue;
      const site: InvokeSite = {
        ...siteOf(trace),
        invokeKey,
        oneOfSeveral,
        argumentKeys,
        wrapperKeys: keysAddedByWrappers(linker, call, trace),
        testedBy: wrapperThatTests(linker, trace, invokeKey),
      };
      sites.push(site);
      traces.set(site, trace);
      if (call.sink.detailsAt !== undefined) linker.traces.set(site, trace);
    }
  }
  sites.push(...onUnknownReceivers(linker, commands));
  return { sites: distinct(sites, (site) => site.invokeKey), traces };
}

/** A transport that only a library calls, such as a base query, gets its names from definitions. */
function fromProperties(
  { project, calls, evaluator }: Linker,
  call: SinkCall,
  { trace, parts }: Arrival<Script>,
  commands: Set<string>,
): InvokeSite[] {
  const [hole] = parts;
  if (parts.length > 1 || typeof hole !== 'object' || !hole.awaits) return [];
  const transport = siteOf(trace);
  const target: Closure = { kind: 'function', module: trace.site.module, fact: hole.awaits };
  const keysSentWith = (module: Script, request: Value): Keys => {
    const fact = { ...trace.site.fact, args: [request, UNKNOWN, UNKNOWN] };
    const whole = new Trace(calls.index, trace.sink, [...trace.callers, { call: { module, fact }, target }]);
    return keysOf(evaluator, detailsOf(call, whole));
  };
  return [...project.scripts.values()]
    .filter((script) => shareApp(script, transport))
    .flatMap((script) =>
      script.facts.commandProperties.flatMap(
        ({ key, value, line, column, unit: index, request }): InvokeSite[] => {
          const { path, apps, units } = script;
          const unit = units[index];
          if (!unit || key !== hole.name || !commands.has(value)) return [];
          const guess = `${transport.unit.name} invokes the "${key}" of a definition that a library hands to it`;
          const via = [transport.unit, ...transport.via];
          return [
            {
              ...transport,
              path,
              line,
              column,
              apps,
              unit,
              via,
              guess,
              invokeKey: value,
              oneOfSeveral: false,
              argumentKeys: request ? keysSentWith(script, request) : UNKNOWN_KEYS,
            },
          ];
        },
      ),
    );
}

/** `host.invoke('list_pets')`, where nothing says what `host` is but Rust has that command. */
function onUnknownReceivers({ calls }: Linker, commands: Set<string>): InvokeSite[] {
  return calls.tracesOfUnresolved('invoke').flatMap((start) =>
    follow(start, { read: (trace) => trace.args.at(0) }).flatMap(
      ({ trace, parts, oneOfSeveral }): InvokeSite[] => {
        const invokeKey = render(parts);
        if (!commands.has(invokeKey) || trace.site.module.apps.length === 0) return [];
        const guess = 'the callee is unknown, but it is named "invoke" and Rust has this command';
        return [{ ...siteOf(trace), guess, invokeKey, oneOfSeveral, argumentKeys: UNKNOWN_KEYS }];
      },
    ),
  );
}
