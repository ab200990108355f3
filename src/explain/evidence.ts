// The tests, findings and unknowns that bear on the steps of an explanation.
import { groupBy } from '../support/collections.js';
import { plural } from '../support/terminal.js';
import type { Target } from '../map/targets.js';
import type { CodeMap, Finding, Step, StepKind } from '../map/types.js';
import { BLIND_SPOTS, worstFirst } from '../map/vocabulary.js';
import type { Chains, Coverage, Unknown } from './types.js';

/** The rule whose findings may hide more of a kind of target, and a noun for what it finds. */
const HIDDEN_BY = new Map<StepKind, [rule: string, noun: string]>([
  ['command', ['dynamic_invoke', 'call']],
  ['event', ['dynamic_event', 'event name']],
  ['endpoint', ['dynamic_http', 'request']],
]);

/** `steps` are in order of nearness. A mock of distant code says nothing of the target. */
export function coverageOf({ tests }: CodeMap, { members }: Target, steps: Step[]): Coverage[] {
  const found = new Map<string, Coverage>();
  const add = (step: Step, numbers: number[] = [], relation: Coverage['relation']): void => {
    for (const test of numbers.flatMap((number) => tests[number] ?? []))
      if (!found.has(test.path)) found.set(test.path, { ...test, relation, step });
  };
  const own = new Set(members);
  for (const step of steps) {
    add(step, step.testedBy, 'runs');
    if (own.has(step) || step.kind === 'command') add(step, step.mockedBy, 'mocks');
  }
  return [...found.values()];
}

export function findingsOn({ findings }: CodeMap, { step: target }: Target, steps: Step[]): Finding[] {
  const ids = new Set(steps.map(({ id }) => id));

  return findings
    .filter((finding) => !BLIND_SPOTS.has(finding.rule))
    .filter((finding) => (finding.step !== undefined && ids.has(finding.step)) || spans(target, finding))
    .sort(worstFirst);
}

function spans(step: Step, { path, line = 0 }: Finding): boolean {
  if (step.kind === 'file') return path === step.name;
  return path === step.path && line >= (step.line ?? Infinity) && line <= (step.endLine ?? 0);
}

/** Whatever is unresolved below the target is a gap in its reach. Elsewhere only what might lead to it counts. */
export function unknownsOf(
  { findings }: CodeMap,
  { target, upstream, downstream }: Chains & { target: Step },
): Unknown[] {
  const hops = [...upstream, ...downstream];
  const paths = new Set([target.path, ...hops.map(({ far }) => far.path)]);
  const below = groupBy(
    downstream.map(({ far }) => far),
    ({ path }) => path,
  );
  const isGap = (finding: Finding): boolean =>
    (finding.rule === 'parse_error' && paths.has(finding.path)) ||
    [target, ...(below.get(finding.path) ?? [])].some((step) => spans(step, finding));
  const blind = findings.filter(({ rule }) => BLIND_SPOTS.has(rule));
  const unknowns: Unknown[] = blind.filter(isGap).map(({ message, path, line }) => ({ message, path, line }));

  const [rule, noun = ''] = HIDDEN_BY.get(target.kind) ?? [];
  const elsewhere = blind.filter((finding) => finding.rule === rule && !isGap(finding)).length;
  if (elsewhere > 0)
    unknowns.push({
      message: `${plural(elsewhere, noun)} elsewhere could not be resolved (${rule}), and may belong here.`,
    });
  for (const { near, far, guess } of hops) {
    if (guess === undefined) continue;
    const message = `The link between ${near.name} and ${far.name} is a guess: ${guess}.`;
    unknowns.push({ message, path: far.path, line: far.line });
  }
  return unknowns;
}
