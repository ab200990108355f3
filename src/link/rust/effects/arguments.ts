// The texts of a call that name a program or a path.
import type { RustCall } from '../../../extract/rust/facts.js';
import { UNKNOWN } from '../../../extract/values.js';
import { isKind, optionsOf } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import { textsOf } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import type { Trace } from '../../values/trace.js';
import { callsBehind, methodOf, receiverOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import type { RustFile } from '../files.js';
import { librariesIn } from '../language/specials.js';
import { isGiven } from './given.js';
import { ADDS_ARGUMENTS, COMMAND_BUILDER } from './libraries.js';
import type { Use } from './libraries.js';
import { runsArguments, runsNextArgument } from './shells.js';

const MAX_ITEMS = 32;

type Reader = (trace: Trace<RustFile>) => Parts[];

export function readerOf(code: Code, call: CallSite, index: number, use: Use): Reader {
  if (use === 'argument') return codeReader(code, call);
  // A list that names a program goes on with its arguments.
  return ({ args }) =>
    itemsIn(args.at(index))
      .slice(0, use === 'program' ? 1 : undefined)
      .flatMap(textsOf);
}

/** For a call of `arg` or `args`, gives the arguments that the program runs. */
function codeReader(code: Code, call: CallSite): Reader {
  const { module, fact } = call;
  let earlier: RustCall[] | undefined;
  return ({ evaluator, frame, args }) => {
    const valueOf = (value = UNKNOWN): Known => evaluator.evaluate(module, value, frame);
    const programs = librariesIn(valueOf(receiverOf(fact)))
      .filter(({ path }) => COMMAND_BUILDER.test(path))
      .flatMap(({ steps: [first] }) => (first ? textsOf(first.args.at(0)) : []));
    const shells = programs.map(programNamedBy).filter(runsArguments);
    // A program that is a parameter sends the search on to the callers, which may name a shell.
    if (shells.length === 0) return programs.filter((parts) => !parts.some(isGiven));
    earlier ??= callsBefore(code, call);
    const before = earlier.flatMap((one) => itemsIn(valueOf(one.args[0])));
    return optionsOf(args.at(0)).flatMap((option) =>
      itemsIn(option).flatMap((item, at, items) => {
        const fixed = [...before, ...items.slice(0, at)].map(fixedText);
        return shells.some((shell) => runsNextArgument(shell, fixed)) ? textsOf(item) : [];
      }),
    );
  };
}

/** The calls that gave the same builder its earlier arguments. */
function callsBefore(code: Code, call: CallSite): RustCall[] {
  const builderOf = (fact: RustCall): RustCall | undefined =>
    callsBehind(call.module, receiverOf(fact)).at(-1);
  const around = code.functionAround(call);
  const calls = around ? code.callsIn(around).map(({ fact }) => fact) : [];
  const builder = builderOf(call.fact);
  return calls
    .slice(0, calls.indexOf(call.fact))
    .filter((fact) => ADDS_ARGUMENTS.has(methodOf(fact) ?? '') && builderOf(fact) === builder);
}

/** The items of a list, or else the value itself. */
function itemsIn(known: Known): Known[] {
  if (!isKind(known, 'list')) return [known];
  return Array.from({ length: Math.min(known.items.count, MAX_ITEMS) }, (_, at) => known.items.at(at));
}

/** A program that is known only as the variable `shell` is the user's. */
function programNamedBy(parts: Parts): string {
  const last = parts.at(-1) ?? '';
  if (typeof last === 'string') return last;
  return !last.awaits && /shell$/i.test(last.name ?? '') ? 'sh' : '';
}

function fixedText(known: Known): string | undefined {
  return optionsOf(known).find((option) => typeof option === 'string');
}
