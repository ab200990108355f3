// The programs that a page asks the shell plugin to run, and their arguments.
import { isKind, mapOptions, OPEN } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import type { Trace } from '../../values/trace.js';
import type { ExternalCall } from '../graph/calls.js';
import type { Script } from '../project.js';
import { siteOf } from '../site.js';
import { followStarts } from './starts.js';
import type { ScopedSite } from './types.js';

/** A scope seldom has a validator further on. */
const MOST_ARGUMENTS = 8;

export function findPrograms({ callee, trace: start }: ExternalCall, all: ExternalCall[]): ScopedSite[] {
  const runs = all.filter(
    (other) =>
      other.callee.origin === start.sink.fact && /^(?:execute|spawn)$/.test(other.callee.chain.at(-1) ?? ''),
  );
  const shared = {
    scope: 'shell' as const,
    sink: siteOf(start),
    sentAt: runs.map(({ trace }) => siteOf(trace)),
    isSidecar: callee.chain.at(-1) === 'sidecar',
  };
  return followStarts(start, { read: ({ args }) => args.at(0) }).flatMap(
    ({ trace, ...names }): ScopedSite[] => {
      const [name, otherName] = names.alternatives;
      const program = name?.isWhole && !otherName ? name.text : undefined;
      return [
        { ...siteOf(trace), ...shared, ...names, what: 'program', argumentCount: countOfArguments(start) },
        ...(program === undefined
          ? []
          : fixedArguments(trace, program).map((one) => ({ ...shared, ...one }))),
      ];
    },
  );
}

function fixedArguments(
  start: Trace<Script>,
  program: string,
): Omit<ScopedSite, 'scope' | 'sink' | 'sentAt'>[] {
  return Array.from({ length: MOST_ARGUMENTS }).flatMap((_, index) =>
    followStarts(start, { read: (trace) => argumentAt(trace, index) })
      .filter(({ values }) => values.some(({ isWhole }) => isWhole))
      .map(({ trace, ...values }) => ({
        ...siteOf(trace),
        ...values,
        what: 'argument',
        argumentOf: { program, index },
      })),
  );
}

/** A list that is kept in a variable may grow before the call. */
function countOfArguments({ sink: { fact } }: Trace<Script>): number | undefined {
  const given = fact.args[1];
  if (fact.spread) return undefined;
  if (typeof given !== 'object') return given === undefined ? 0 : 1;
  if (given.kind !== 'array') return undefined;
  return given.items.some((item) => typeof item === 'object' && item.kind === 'element')
    ? undefined
    : given.items.length;
}

function argumentAt({ args }: Trace<Script>, index: number): Known {
  return mapOptions(args.at(1), (given) => {
    if (isKind(given, 'list')) return index < (given.spreadAt ?? Infinity) ? given.items.at(index) : OPEN;
    // One text stands for a list of one.
    return isKind(given, 'open') || index === 0 ? given : OPEN;
  });
}
