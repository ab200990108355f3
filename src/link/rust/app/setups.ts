// The `setup` hooks of Tauri's builders, and those that a later one replaces.
import type { RustCall } from '../../../extract/rust/facts.js';
import type { Value } from '../../../extract/values.js';
import { callsBehind, methodOf, receiverOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import { runsWhenever } from '../commands/handlers.js';
import type { RustFile } from '../files.js';
import { isSpecial, withDeclaredTypes } from '../language/specials.js';

export interface Setup {
  call: CallSite;
  /** It is the app's, not a plugin's. */
  ofApp: boolean;
  replaced?: { by: CallSite; always: boolean };
}

/** A call that gives a builder a hook: `setup` itself, or a helper that returns the builder after it. */
interface Giver {
  call: CallSite;
  setup: Setup;
}

const BUILDER = /^tauri::(?:plugin::)?Builder\b/;
const MAX_GIVERS = 64;

/** The path of the builder that a method is called on. */
function builderOf(code: Code, call: CallSite): string | undefined {
  // An app's chain can be longer than the evaluator follows.
  const roots = callsBehind(call.module, receiverOf(call.fact)).map((fact) =>
    code.libraryOf({ ...call, fact }),
  );
  const declared = withDeclaredTypes(code.receiver(call)).map((one) =>
    isSpecial(one, 'library') ? one.path : '',
  );
  return [...roots, ...declared].find((path) => BUILDER.test(path ?? ''));
}

function isPlain({ guarded, cfg }: RustCall): boolean {
  return !guarded && !cfg;
}

function isFinished(call: RustCall): boolean {
  return /^(?:build|try_build|run)$/.test(methodOf(call) ?? '');
}

/** The calls that a builder has passed through, the repository's own helpers among them. */
function chainBehind(code: Code, module: RustFile, start: (Value | undefined)[]): Set<RustCall> {
  const chain = new Set(start.flatMap((value) => callsBehind(module, value)));
  for (const fact of chain) {
    const [builder] = methodOf(fact) === undefined ? buildersGivenTo(code, { module, fact }) : [];
    for (const earlier of callsBehind(module, builder)) chain.add(earlier);
  }
  return chain;
}

/** The arguments of a helper that it builds its result from. */
function buildersGivenTo(code: Code, call: CallSite): Value[] {
  const returnsBuilder = code
    .targetsOf(call)
    .targets.some(({ fact }) => fact.resultType?.path.endsWith('Builder'));
  const isBuilder = (index: number): boolean =>
    withDeclaredTypes(code.argument(call, index)).some(
      (one) => isSpecial(one, 'library') && BUILDER.test(one.path),
    );
  return returnsBuilder ? call.fact.args.filter((_, index) => isBuilder(index)) : [];
}

function giversOf(code: Code, setup: Setup): Giver[] {
  const calls = [setup.call];
  for (const call of calls) {
    const helper = code.functionAround(call);
    if (!helper || !isPlain(call.fact) || calls.length > MAX_GIVERS) continue;
    const returned = [...chainBehind(code, call.module, [helper.fact.returns])];
    if (!returned.includes(call.fact) || returned.some(isFinished)) continue;
    for (const caller of code.callsNamed(helper.fact.name ?? '')) {
      const [target, twin] = code.targetsOf(caller).targets;
      if (target === helper && !twin) calls.push(caller);
    }
  }
  return calls.map((call) => ({ call, setup }));
}

/** Undefined when the two may never run together, as under opposite `cfg`s. */
function replacesAlways(later: RustCall, earlier: RustCall): boolean | undefined {
  if (later.branches && earlier.branches) {
    if (runsWhenever(later, earlier)) return true;
    return runsWhenever(earlier, later) ? false : undefined;
  }
  if (isPlain(later)) return true;
  return isPlain(earlier) ? false : undefined;
}

export function findSetups(code: Code): Setup[] {
  const setups = code.callsNamed('setup').flatMap((call): Setup[] => {
    const builder = methodOf(call.fact) && call.fact.args.length === 1 ? builderOf(code, call) : undefined;
    return builder ? [{ call, ofApp: !builder.includes('::plugin::') }] : [];
  });
  const givers = setups.flatMap((setup) => giversOf(code, setup));
  for (const { call, setup } of givers) {
    const inputs = [receiverOf(call.fact), ...(call === setup.call ? [] : buildersGivenTo(code, call))];
    const chain = chainBehind(code, call.module, inputs);
    for (const earlier of givers) {
      if (!chain.has(earlier.call.fact) || earlier.setup === setup || earlier.setup.replaced?.always)
        continue;
      const always = replacesAlways(call.fact, earlier.call.fact);
      if (always !== undefined) earlier.setup.replaced = { by: setup.call, always };
    }
  }
  return setups;
}
