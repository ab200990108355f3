import { getOrCreate } from '../../support/collections.js';
import type { Explanation, Hop } from '../types.js';
import type { Fact, Step } from '../../map/types.js';
import type { ExplainResult, JsonLink, JsonStep, JsonTypes } from './json-types.js';

function jsonStep({ kind, layer, name, path, line, risk, note, artifactId }: Step): JsonStep {
  return { kind, layer, name, path, line, risk, note, artifact_id: artifactId };
}

function typesOf(facts: Fact[]): JsonTypes {
  const all = (wanted: string): string[] | undefined => {
    const values = facts.filter(({ label }) => label === wanted).map(({ value }) => value);
    return values.length > 0 ? values : undefined;
  };
  return {
    signature: all('Signature')?.[0],
    argument_type: all('Arguments')?.[0],
    result_type: all('Result')?.[0],
    payload_types: all('Payload'),
    type_definitions: all('Type'),
  };
}

/** The form that docs/explain.md describes. Steps are numbered from 0, which is the target. */
export function toJson(explanation: Explanation): ExplainResult {
  const { target, upstream, downstream, grants, access, tests, findings, unknowns } = explanation;
  const numbers = new Map<Step, number>([[target, 0]]);
  const numberOf = (step: Step): number => getOrCreate(numbers, step, () => numbers.size);
  const link = (from: Step, to: Step, { relation, guess }: Hop): JsonLink => ({
    from: numberOf(from),
    to: numberOf(to),
    relation,
    guess,
  });
  const parts = {
    upstream: upstream.map((hop) => link(hop.far, hop.near, hop)),
    downstream: [...downstream, ...grants].map((hop) => link(hop.near, hop.far, hop)),
    access: access.flatMap(({ command, rulings }) =>
      rulings.map(({ verdict, windows, permission, capability, why }) => ({
        command,
        verdict,
        windows: windows.map(numberOf),
        permission: permission && numberOf(permission),
        capability: capability && numberOf(capability),
        why,
      })),
    ),
    tests: tests.map((test) => ({ ...test, step: numberOf(test.step) })),
    findings: findings.map(({ rule, severity, message, fix, path, line }) => ({
      rule,
      severity,
      message,
      fix,
      path,
      line,
    })),
    unknowns,
  };
  const { powers, least, facts = [] } = target;
  const result: ExplainResult = {
    target: jsonStep(target),
    ...typesOf(facts),
    facts: facts.filter(({ isCode }) => !isCode),
    powers,
    least_permissions: least?.permissions,
    least_config: least?.config,
    least_permissions_unseen: least?.unseen,
    steps: [...numbers.keys()].map(jsonStep),
    ...parts,
  };
  // What is not known is absent, for the API as in print.
  return JSON.parse(JSON.stringify(result)) as ExplainResult;
}
