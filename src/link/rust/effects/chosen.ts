// Follows programs and paths outwards, to the commands whose arguments they come from.
import type { FunctionFact } from '../../../extract/values.js';
import { UNKNOWN } from '../../../extract/values.js';
import type { Effect } from '../../../model/effects.js';
import type { Evaluator } from '../../values/evaluator.js';
import { render } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import { Trace } from '../../values/trace.js';
import type { Caller, CallGraph } from '../../values/trace.js';
import type { CallSite, Code } from '../code.js';
import type { RustFile } from '../files.js';
import type { FunctionDefinition } from '../language/definitions.js';
import type { RustCommand } from '../types.js';
import { readerOf } from './arguments.js';
import type { Callers } from './callers.js';
import { givenArgument, GivenLanguage, isGiven } from './given.js';
import type { Use } from './libraries.js';

/** For one argument of one call. Real apps stay below a few hundred. */
const MAX_TRACES = 2000;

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
    const read = readerOf(this.code, call, index, use);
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

/** The caller chooses a path when it gives the path's start. */
function effectOf(use: Use, [first]: Parts): Effect {
  if (use !== 'read' && use !== 'write') return 'runs_chosen_process';
  if (!isGiven(first)) return 'names_file';
  return use === 'read' ? 'reads_chosen_path' : 'writes_chosen_path';
}
