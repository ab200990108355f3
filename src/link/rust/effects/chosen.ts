// Follows programs and paths outwards, to the commands whose arguments they come from.
import type { FunctionFact } from '../../../extract/values.js';
import { UNKNOWN } from '../../../extract/values.js';
import type { Effect } from '../../../model/effects.js';
import type { Evaluator } from '../../values/evaluator.js';
import { isKind, optionsOf } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import { render, textsOf } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import { Trace } from '../../values/trace.js';
import type { Caller, CallGraph } from '../../values/trace.js';
import { callsBehind, methodOf, receiverOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import type { RustFile } from '../files.js';
import type { FunctionDefinition } from '../language/definitions.js';
import { librariesIn } from '../language/specials.js';
import type { RustCommand } from '../types.js';
import type { Callers } from './callers.js';
import { givenArgument, GivenLanguage, isGiven } from './given.js';
import { COMMAND_BUILDER } from './libraries.js';
import type { Use } from './libraries.js';
import { runsArguments, runsNextArgument } from './shells.js';

/** For one argument of one call. Real apps stay below a few hundred. */
const MAX_TRACES = 2000;
const MAX_ARGUMENTS = 32;

export class Choices implements CallGraph<RustFile> {
  readonly evaluator: Evaluator<RustFile>;
  /** Each command has the page as one more caller. */
  private readonly pageCalls = new Map<FunctionFact, Caller<RustFile>>();
  private readonly commands = new Map<Caller<RustFile> | undefined, FunctionDefinition>();

  constructor(
    private readonly code: Code,
    private readonly callers: Callers,
    commands: ReadonlyMap<FunctionDefinition, RustCommand[]>,
  ) {
    this.evaluator = new GivenLanguage(code.names, code.methods).evaluator;
    for (const [definition, [command]] of commands) {
      if (!command) continue;
      const caller = callByPage(definition, command);
      this.pageCalls.set(definition.fact, caller);
      this.commands.set(caller, definition);
    }
  }

  callersOf(fn: FunctionFact): Caller<RustFile>[] {
    const page = this.pageCalls.get(fn);
    return page ? [page, ...this.callers.of(fn)] : this.callers.of(fn);
  }

  /** The commands whose caller decides this argument of a call, and what that lets the caller do. */
  of(call: CallSite, index: number, use: Use): [FunctionDefinition, Effect][] {
    const found: [FunctionDefinition, Effect][] = [];
    const read =
      use === 'argument'
        ? this.codeReader(call)
        : (trace: Trace<RustFile>) => itemsIn(trace.args.at(index)).flatMap(textsOf);
    const seen = new Set<string>();
    const traces = [new Trace(this, call)];
    for (const trace of traces) {
      const texts = read(trace);
      const command = this.commands.get(trace.callers.at(-1));
      if (command) {
        for (const parts of texts) if (parts.some(isGiven)) found.push([command, effectOf(use, parts)]);
        continue;
      }
      const { module, fact } = trace.site;
      const state = [module.path, fact.line, fact.column, trace.guess, ...texts.map(render)].join('\n');
      if (seen.size === seen.add(state).size || traces.length > MAX_TRACES) continue;
      const awaited = texts.flat().flatMap((part) => (typeof part === 'string' ? [] : (part.awaits ?? [])));
      for (const fn of new Set(awaited)) traces.push(...trace.through(fn));
    }
    return found;
  }

  /** For a call of `arg` or `args`, gives those that the program runs, or may run while a caller can still name it. */
  private codeReader(call: CallSite): (trace: Trace<RustFile>) => Parts[] {
    const { module, fact } = call;
    const start = callsBehind(module, receiverOf(fact)).at(-1);
    const around = this.code.functionAround(call);
    const calls = around ? this.code.callsIn(around).map((one) => one.fact) : [];
    const earlier = calls
      .slice(0, calls.indexOf(fact))
      .filter(
        (one) =>
          /^(?:args?|raw_arg)$/.test(methodOf(one) ?? '') &&
          callsBehind(module, receiverOf(one)).at(-1) === start,
      );
    return ({ frame, args }) => {
      const valueOf = (value = UNKNOWN): Known => this.evaluator.evaluate(module, value, frame);
      const programs = librariesIn(valueOf(receiverOf(fact)))
        .filter(({ path }) => COMMAND_BUILDER.test(path))
        .flatMap(({ steps: [first] }) => (first ? textsOf(first.args.at(0)) : []));
      const shells = programs.map(programNamedBy).filter(runsArguments);
      if (shells.length === 0) return programs.filter((parts) => !parts.some(isGiven));
      const before = earlier.flatMap((one) => itemsIn(valueOf(one.args[0])));
      return optionsOf(args.at(0)).flatMap((option) =>
        itemsIn(option).flatMap((item, at, items) => {
          const fixed = [...before, ...items.slice(0, at)].map(fixedText);
          return shells.some((shell) => runsNextArgument(shell, fixed)) ? textsOf(item) : [];
        }),
      );
    };
  }
}

function callByPage({ file, fact }: FunctionDefinition, command: RustCommand): Caller<RustFile> {
  const args = fact.parameters.map((name, index) => {
    const role = command.parameters.find((parameter) => parameter.name === name)?.role;
    // Tauri reads any other type from the payload, but another macro may supply it.
    const isSent = role === 'required' || role === 'optional' || (role === 'unknown' && !command.isRewritten);
    const { written } = fact.declaration?.parameters[index] ?? {};
    const type = written?.path === 'Option' ? written.args?.[0] : written;
    return isSent ? givenArgument(fact.scope, type?.path) : UNKNOWN;
  });
  return {
    call: { module: file, fact: { callee: UNKNOWN, args, line: fact.line, column: fact.column } },
    target: { kind: 'function', module: file, fact },
  };
}

/** The items of a list, or else the value itself. */
function itemsIn(known: Known): Known[] {
  if (!isKind(known, 'list')) return [known];
  return Array.from({ length: Math.min(known.items.count, MAX_ARGUMENTS) }, (_, at) => known.items.at(at));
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

/** The caller chooses a path when it gives the path's start. */
function effectOf(use: Use, [first]: Parts): Effect {
  if (use !== 'read' && use !== 'write') return 'runs_chosen_process';
  if (!isGiven(first)) return 'names_file';
  return use === 'read' ? 'reads_chosen_path' : 'writes_chosen_path';
}
