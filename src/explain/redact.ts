import type { Redactor } from '../privacy/redact.js';
import { getOrCreate } from '../support/collections.js';
import type { Step } from '../map/types.js';
import type { Explanation, Hop } from './types.js';

/** A bundle may come from the Rust crate or from a scan without redaction. Steps keep their identity. */
export function redactExplanation(explanation: Explanation, redactor: Redactor): Explanation {
  const { target, access, tests, testsOf, findings, unknowns } = explanation;
  const copies = new Map<Step, Step>([[target, redactor.data(target)]]);
  // Only these fields of the other steps are shown. An id is a hash already.
  const step = (original: Step): Step =>
    getOrCreate(copies, original, () => {
      const { id, kind, layer, risk, artifactId, name, path, line, note } = original;
      return { id, kind, layer, risk, artifactId, ...redactor.data({ name, path, line, note }) };
    });
  const hop = ({ near, far, relation, guess }: Hop): Hop => ({
    near: step(near),
    far: step(far),
    relation,
    guess: redactor.data(guess),
  });
  return {
    target: step(target),
    upstream: explanation.upstream.map(hop),
    downstream: explanation.downstream.map(hop),
    grants: explanation.grants.map(hop),
    access: access.map(({ command, rulings }) => ({
      command: redactor.text(command),
      rulings: rulings.map(({ verdict, windows, permission, capability, why }) => ({
        verdict,
        windows: windows.map(step),
        permission: permission && step(permission),
        capability: capability && step(capability),
        why: redactor.data(why),
      })),
    })),
    tests: tests.map(({ step: tested, ...test }) => ({ ...redactor.data(test), step: step(tested) })),
    testsOf: new Map([...testsOf].map(([tested, paths]) => [step(tested), redactor.data(paths)])),
    findings: redactor.data(findings),
    unknowns: redactor.data(unknowns),
  };
}
