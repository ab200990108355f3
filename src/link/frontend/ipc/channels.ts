import type { ScriptCall } from '../../../extract/frontend/facts.js';
import type { CallFact } from '../../../extract/values.js';
import { groupBy } from '../../../support/collections.js';
import { valuesFromCallers } from '../../values/follow.js';
import { render, textsOf } from '../../values/text.js';
import { isKind } from '../../values/known.js';
import { followName } from '../linker.js';
import type { Linker } from '../linker.js';
import { isChannel } from '../sinks.js';
import { siteOf } from '../site.js';
import type { ChannelSite } from '../types.js';
import type { Invokes } from './invokes.js';

const ASKED_LEVELS = 3;

export function findChannels(linker: Linker, invokes: Invokes): ChannelSite[] {
  return [...constructedChannels(linker, invokes), ...pluginListeners(linker)];
}

function pluginListeners({ sinkCalls }: Linker): ChannelSite[] {
  return sinkCalls
    .filter(({ sink }) => sink.what === 'channel')
    .flatMap((call) => followName(call))
    .filter(({ trace, uncalled }) => !uncalled && !trace.guess)
    .map(({ trace, parts }) => {
      const [plugin = []] = textsOf(trace.args.at(0));
      return { ...siteOf(trace), name: render(parts), plugin: render(plugin), passedTo: [] };
    });
}

function constructedChannels({ calls, evaluator, rust }: Linker, invokes: Invokes): ChannelSite[] {
  const channels = new Map<CallFact, ChannelSite>();
  for (const { callee, trace } of calls.external) {
    const fact = trace.sink.fact as ScriptCall;
    if (!fact.constructs || !isChannel(callee)) continue;
    channels.set(fact, { ...siteOf(trace), name: fact.heldIn ?? 'channel', passedTo: [] });
  }
  if (channels.size === 0) return [];

  const commands = groupBy(rust.commands, (command) => command.invokeKey);
  for (const invoke of invokes.sites) {
    const start = invokes.traces.get(invoke);
    if (!start) continue;
    const parameters = (commands.get(invoke.invokeKey) ?? []).flatMap((command) => command.parameters);
    const expected = parameters.flatMap(({ key, type }) => (key && type.includes('Channel') ? key : []));
    for (const key of new Set([...invoke.argumentKeys.keys, ...expected])) {
      // Callers are asked only for the keys where Rust expects a channel, as when bindings pass it on.
      const levels = expected.includes(key) ? ASKED_LEVELS : 0;
      for (const { value } of valuesFromCallers(
        start,
        (trace) => evaluator.member(trace.args.at(1), key),
        levels,
      )) {
        const made = isKind(value, 'object') ? evaluator.member(value, 'id') : value;
        const channel = isKind(made, 'external') && made.origin ? channels.get(made.origin) : undefined;
        if (channel && !channel.passedTo.some((passed) => passed.invoke === invoke))
          channel.passedTo.push({ invoke, key });
      }
    }
  }
  return [...channels.values()];
}
