import { SPECTA } from '../../../extract/frontend/libraries.js';
import type { ScriptFunction } from '../../../extract/frontend/facts.js';
import type { Value } from '../../../extract/values.js';
import { isKind } from '../../values/known.js';
import type { Closure, Known } from '../../values/known.js';
import type { ExternalCall } from '../graph/calls.js';
import { API } from '../language/tauri.js';
import { isTauriPackage } from '../modules/package-names.js';
import type { Linker } from '../linker.js';
import { sinkOf } from '../sinks.js';
import { distinct, siteOf } from '../site.js';
import type { ApiCall } from '../types.js';
import { featureArgumentsOf } from './feature-arguments.js';

export function findApiCalls({ calls }: Linker): ApiCall[] {
  const apiCalls = calls.external.filter(sendsOnItsOwn).map(({ callee, trace }): ApiCall => {
    const module = callee.from === SPECTA ? `${API}/event` : callee.from;
    const call: ApiCall = {
      ...siteOf(trace),
      ...featureArgumentsOf({ callee, trace }),
      module,
      chain: [...callee.chain, trace.sink.fact.constructs ? 'new' : '()'],
    };
    if (callee.chain.at(-1) === 'onCloseRequested') call.preventsDefault = preventsDefault(trace.args.at(0));
    const first = module === `${API}/core` ? trace.args.at(0) : undefined;
    if (typeof first === 'string') call.firstText = first;
    return call;
  });
  return distinct(apiCalls, (call) => [call.module, ...call.chain].join());
}

function sendsOnItsOwn({ callee }: ExternalCall): boolean {
  const sink = sinkOf(callee);
  if (sink) return sink.what !== 'invoke';
  return isTauriPackage(callee.from) && callee.chain[0] !== 'invoke' && !isMethodOfData(callee.chain);
}

/** As in `options.paths[0].slice(1)`, where only the type of `options` comes from the package. */
function isMethodOfData(chain: string[]): boolean {
  const method = chain.at(-1) ?? '';
  return chain.slice(0, -2).includes('new') && chain.at(-2) !== '()' && method in String.prototype;
}

function preventsDefault(handler: Known): boolean | undefined {
  if (!isKind(handler, 'function')) return undefined;
  if ((handler.fact as ScriptFunction).preventsDefault) return true;
  return passesEventOn(handler) ? undefined : false;
}

function passesEventOn({ module: { facts }, fact }: Closure): boolean {
  const isEvent = (value: Value): boolean =>
    typeof value === 'object' &&
    (value.kind === 'parameter'
      ? facts.functions[value.fn] === fact
      : value.kind === 'binding' && facts.bindings[value.binding]?.name === fact.parameters[0]);
  return facts.calls.some((call) => facts.functions[call.fn ?? -1] === fact && call.args.some(isEvent));
}
