import { powerText } from '../model/powers.js';
import { addTo, compareText, groupBy } from '../support/collections.js';
import type { Graph } from '../map/graph.js';
import { GATHERED, type Target } from '../map/targets.js';
import type { Step } from '../map/types.js';
import { placeOf } from '../map/vocabulary.js';
import { grantHops, permits, rulingsOn, type Sent } from './access.js';
import { chainsOf } from './chains.js';
import { coverageOf, findingsOn, unknownsOf } from './evidence.js';
import type { Explanation, Hop } from './types.js';
import { isCallInRust } from './walk.js';

/** The target if it is a command, or else the commands that it leads to, the repository's own first. */
function commandsSent(graph: Graph, { step, members }: Target, downstream: Hop[]): Sent[] {
  if (step.kind === 'command') return [{ key: step.name, senders: members.length > 0 ? members : [step] }];
  const senders = new Map<string, Step[]>();
  const sending = downstream.filter((hop) => !isCallInRust(hop) || members.includes(hop.far));
  for (const far of new Set(sending.map((hop) => hop.far))) {
    const key = far.kind === 'command' || graph.leavesRepository(far) ? far.keys?.[0] : undefined;
    if (key !== undefined) addTo(senders, key, far);
  }
  const isForeign = (sent: Sent): number => Number(sent.senders[0]?.kind !== 'command');
  return [...senders]
    .map(([key, own]) => ({ key, senders: own }))
    .sort((a, b) => isForeign(a) - isForeign(b));
}

function withoutRepeats(hops: Hop[]): Hop[] {
  return [...new Map(hops.map((hop) => [`${hop.near.id} ${hop.far.id}`, hop])).values()];
}

function withTwins({ step, members }: Target): Target {
  const twins = step === members[0] ? members.slice(1) : [];
  if (twins.length === 0) return { step, members };
  const facts = [...(step.facts ?? []), { label: 'Also defined at', value: twins.map(placeOf).join(', ') }];
  return { step: { ...step, facts }, members };
}

/** An event has the payloads of all its emits. */
function withPayloads({ step, members }: Target): Target {
  const all =
    step.kind === 'event' ? members.flatMap(({ facts = [] }) => facts.filter(({ isCode }) => isCode)) : [];
  const facts = [...new Map(all.map((fact) => [fact.value, fact])).values()].sort((a, b) =>
    compareText(a.label, b.label),
  );
  return { step: facts.length > 0 ? { ...step, facts: [...(step.facts ?? []), ...facts] } : step, members };
}

/** A command from elsewhere has no code to show. What it does lies in the scopes that windows have for it. */
function withPowers(graph: Graph, { step, members }: Target): Target {
  if (step.kind !== 'command' || step.id !== GATHERED) return { step, members };
  const given = graph.map.windows.flatMap((rights) => {
    const { name, powers = [] } = graph.step(rights.step);
    return powers
      .filter(({ kind, commands }) => kind !== 'other' && commands.includes(step.name))
      .map((power) => ({ name, value: `${power.danger}: ${powerText(power)}` }));
  });
  const facts = [...groupBy(given, ({ value }) => value)].map(([value, windows]) => ({
    label: `In ${windows[0]?.name}${windows.length > 1 ? ` and ${windows.length - 1} more` : ''}`,
    value,
  }));
  return { step: facts.length > 0 ? { ...step, facts } : step, members };
}

export function explain(graph: Graph, chosen: Target): Explanation {
  const { map } = graph;
  const target = withPowers(graph, withPayloads(withTwins(chosen)));
  const { upstream, downstream } = chainsOf(graph, target);
  const hops = [...upstream, ...downstream];
  const steps = [...new Set([...target.members, ...hops.map(({ far }) => far)])];
  const access = commandsSent(graph, target, downstream)
    .map((sent) => ({ sent, rulings: rulingsOn(graph, sent) }))
    .filter(({ rulings }) => rulings.length > 0);
  const grants = access.flatMap(({ sent, rulings }) =>
    (target.step.kind === 'command' ? [target.step] : sent.senders).flatMap((sender) =>
      rulings.filter(permits).flatMap((ruling) => grantHops(sender, ruling)),
    ),
  );
  const testPaths = ({ testedBy = [] }: Step): string[] =>
    testedBy.flatMap((test) => map.tests[test]?.path ?? []);
  return {
    target: target.step,
    upstream,
    downstream,
    grants: withoutRepeats(grants),
    access: access.map(({ sent, rulings }) => ({ command: sent.key, rulings })),
    tests: coverageOf(map, target, steps),
    testsOf: new Map([target.step, ...steps].map((step) => [step, testPaths(step)])),
    findings: findingsOn(map, target, steps),
    unknowns: unknownsOf(map, { target: target.step, upstream, downstream }),
  };
}
