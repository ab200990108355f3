// The fix for misspelt keys of a call.
import type { InvokeSite } from '../../link/frontend/types.js';
import type { Change, FixPlan } from '../../model/fixes.js';
import type { Verdict } from '../context/calls.js';
import { GUESS, hasSameWords, isSlip } from '../fixes.js';
import type { RuleContext } from '../rule.js';
import { listed } from '../wording.js';

export interface Rename {
  from: string;
  to: string;
}

export function renameText(renames: Rename[]): string {
  return `Rename ${listed(renames.map(({ from, to }) => `"${from}" to "${to}"`))}`;
}

/** `steps` lead to a nested object. The sure renames come first, and the guesses in a later round. */
export function renamedKeys(
  { program }: RuleContext,
  site: InvokeSite,
  steps: string[],
  renames: Rename[],
): FixPlan | undefined {
  if (site.oneOfSeveral || site.testedBy) return undefined;
  const possible = renames.flatMap(({ from, to }): (Change & Rename) | [] => {
    const isContested = renames.some((other) => other.to === to && other.from !== from);
    const isOfWrapper = site.wrapperKeys?.includes(steps[0] ?? from);
    const at = program.typeChecks.placeOfOwnKey(site, steps, from);
    return at && isSlip(from, to) && !isContested && !isOfWrapper ? { kind: 'rename key', at, from, to } : [];
  });
  // A spread may hold the key already.
  const sure = possible.filter(({ from, to }) => site.argumentKeys.complete && hasSameWords(from, to));
  const changes = sure.length > 0 ? sure : possible;
  if (changes.length === 0) return undefined;
  return { description: renameText(changes), changes, unsafeBecause: sure.length > 0 ? undefined : GUESS };
}

/** The mildest of the verdicts on a command's twins, if each has one. It has a fix only if that mends all. */
export function agreedVerdict(verdicts: (Verdict | undefined)[]): Verdict | undefined {
  if (verdicts.includes(undefined)) return undefined;
  const mildest = verdicts.find((verdict) => verdict?.severity !== 'error') ?? verdicts[0];
  const isAgreed = verdicts.every((verdict) => verdict?.fix?.description === mildest?.fix?.description);
  return mildest && !isAgreed ? { ...mildest, fix: undefined } : mildest;
}
