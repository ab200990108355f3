import { getOrCreate } from '../../support/collections.js';
import type { Explanation, Hop } from '../types.js';
import type { Step } from '../../map/types.js';

/** The form that docs/explain.md describes. Steps are numbered from 0, which is the target. */
export function toJson(explanation: Explanation): object {
  const { target, upstream, downstream, grants, access, tests, findings, unknowns } = explanation;
  const numbers = new Map<Step, number>([[target, 0]]);
  const numberOf = (step: Step): number => getOrCreate(numbers, step, () => numbers.size);
  const link = (from: Step, to: Step, { relation, guess }: Hop): object => ({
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
  const steps = [...numbers.keys()].map(({ kind, layer, name, path, line, risk, note, artifactId }) => ({
    kind,
    layer,
    name,
    path,
    line,
    risk,
    note,
    artifact_id: artifactId,
  }));
  const { powers, least } = target;
  return {
    target: steps[0],
    powers,
    least_permissions: least?.permissions,
    least_config: least?.config,
    least_permissions_unseen: least?.unseen,
    steps,
    ...parts,
  };
}
