// The faults elsewhere that would explain why a call is refused.
import { asPattern, coverageOf } from '../../acl/label-patterns.js';
import { type Cause, causeOf } from '../causes.js';
import type { Call } from '../context/calls.js';
import { pluginOf } from '../names.js';
import type { RuleContext } from '../rule.js';
import { strayLabelsOf } from '../windows/labels.js';
import { isBrokenConfirm, lacksPlugin } from './grant-advice.js';
import { allows, labelsOf, type Outcome } from './outcomes.js';

/** The most telling first. */
export function explanationsOf(context: RuleContext, call: Call, refusals: Outcome[]): Cause[] {
  const { app, acl, invokeKey } = call;
  const labels = labelsOf(refusals);
  const misspelt = strayLabelsOf(context, call).filter(
    ({ capability, meant }) => meant && labels.includes(meant.label) && allows(capability, invokeKey),
  );
  const disabled = acl.capabilities.filter(
    (capability) =>
      capability.disabledBecause &&
      allows(capability, invokeKey) &&
      labels.every(
        (label) => coverageOf([...capability.windows, ...capability.webviews], asPattern(label)) !== 'never',
      ),
  );
  const hasNothing = refusals.every(({ window }) => window?.capabilities.length === 0);
  return [
    causeOf('unknown command', app, invokeKey),
    ...(isBrokenConfirm(call) ? [causeOf('replaced confirm', app)] : []),
    ...(lacksPlugin(call) ? [causeOf('missing plugin', app, pluginOf(invokeKey) ?? '')] : []),
    ...acl.permissionsFor(invokeKey).map(({ name }) => causeOf('misspelt grant', app, name)),
    ...misspelt.map(({ pattern }) => causeOf('unknown label', app, pattern)),
    ...disabled.map(({ identifier }) => causeOf('disabled capability', app, identifier)),
    ...(hasNothing ? labels.map((label) => causeOf('uncovered window', app, label)) : []),
  ];
}
