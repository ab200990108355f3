// What the rules' fixes share.
import { distance } from 'fastest-levenshtein';
import type { Capability } from '../acl/types.js';
import type { Place } from '../model/basics.js';
import type { FixPlan } from '../model/fixes.js';
import { splitWords } from '../support/words.js';
import { commandOf } from './names.js';

export const GUESS = 'it rests on a guess';
export const POWER = 'it grants a power';

const MOST_TYPOS = 2;

/** The first reason stands. */
export function unsafeIf(fix: FixPlan | undefined, reason: string | false): FixPlan | undefined {
  return fix && reason ? { ...fix, unsafeBecause: fix.unsafeBecause ?? reason } : fix;
}

/** They differ only in case and separators. */
export function hasSameWords(a: string, b: string): boolean {
  return splitWords(a).join('') === splitWords(b).join('');
}

/** Advice may name any similar word, but a fix is only for a slip of the hand. */
export function isSlip(a: string, b: string): boolean {
  return hasSameWords(a, b) || distance(a.toLowerCase(), b.toLowerCase()) <= MOST_TYPOS;
}

export function respelling(
  kind: 'replace string' | 'replace argument',
  at: Place,
  from: string,
  to: string,
  unsafeBecause: string | false,
): FixPlan {
  return {
    description: `Write "${to}" for "${from}"`,
    changes: [{ kind, at, from, to }],
    unsafeBecause: unsafeBecause || undefined,
  };
}

/** For the name of a command or an event, as the call at this place gives it. */
export function guessedName(call: Place, from: string, to: string): FixPlan | undefined {
  return isSlip(commandOf(from), commandOf(to))
    ? respelling('replace argument', call, from, to, GUESS)
    : undefined;
}

export function isRemote({ local, remoteUrls }: Capability): boolean {
  return !local || remoteUrls.length > 0;
}

export function hasScope({ grants }: Capability): boolean {
  return grants.some(({ scope, permission }) => scope.allow.length > 0 || permission?.scope.allow.length);
}
