// Verdicts on a version that the catalogue lacks rest on the nearest known one, and say so.
import type { StandIn } from '../../acl/catalogue/versions.js';
import type { Call, Verdict } from '../context/calls.js';
import { GUESS, unsafeIf } from '../fixes.js';

export function standInText({ name, used, judgedBy }: StandIn): string {
  return `${name} ${used} (judged as ${judgedBy})`;
}

export function standInRemark({ name, used, judgedBy }: StandIn): string {
  return `This goes by ${name} ${judgedBy}, the nearest known version to the one in use (${used}).`;
}

/** Only a later patch is like enough to the known version for an error. */
export function withStandIns(
  { acl, site, invokeKey }: Call,
  verdict: Verdict | undefined,
): Verdict | undefined {
  if (!verdict || acl.standIns.length === 0) return verdict;
  const ofPackage = acl.apiNeeds.find(({ call }) => call === site)?.standIn;
  const standIns = [acl.standInFor(invokeKey), ofPackage].filter((standIn) => standIn !== undefined);
  const isDoubtful = standIns.some(({ isLaterPatch }) => !isLaterPatch);
  return {
    ...verdict,
    severity: isDoubtful && verdict.severity === 'error' ? 'warning' : verdict.severity,
    fix: unsafeIf(verdict.fix, isDoubtful && GUESS),
    message: [verdict.message, ...standIns.map(standInRemark)].join(' '),
  };
}
