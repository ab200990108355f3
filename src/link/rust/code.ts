import type { RustCall, RustFacts, RustFunction } from '../../extract/rust/facts.js';
import { lastSegment } from '../../extract/rust/paths.js';
import type { FunctionFact, NameValue, Value } from '../../extract/values.js';
import { addTo, getOrCreate, groupBy } from '../../support/collections.js';
import type { RustWorkspace } from '../../workspace/types.js';
import type { Evaluator } from '../values/evaluator.js';
import { isKind, OPEN, optionsOf } from '../values/known.js';
import type { Known } from '../values/known.js';
import type { Caller, CallGraph } from '../values/trace.js';
import type { FunctionDefinition } from './language/definitions.js';
import { mountFiles } from './files.js';
import type { RustFile } from './files.js';
import { RustLanguage } from './language/language.js';
import { implOf, Methods } from './language/methods.js';
import type { Dispatch } from './language/methods.js';
import { Names } from './language/names.js';

export interface CallSite {
  module: RustFile;
  fact: RustCall;
}

/** All Rust code of the repository. Calls are found by name and resolved only when asked for. */
export class Code implements CallGraph<RustFile> {
  readonly files: RustFile[];
  /** The files of libraries and binaries. */
  readonly live: RustFile[];
  readonly names: Names;
  readonly methods: Methods;
  readonly language: RustLanguage;
  readonly evaluator: Evaluator<RustFile>;
  private readonly callsByName = new Map<string, CallSite[]>();
  private readonly callsByFunction = new Map<RustFile, Map<RustFunction | undefined, CallSite[]>>();
  private readonly callers = new Map<FunctionFact, Caller<RustFile>[]>();
  private readonly definitions = new Map<FunctionFact, FunctionDefinition>();

  constructor(workspace: RustWorkspace, facts: ReadonlyMap<string, RustFacts>) {
    const files = mountFiles(workspace, facts);
    this.files = [...files.values()];
    this.live = this.files.filter(({ role }) => role === 'code');
    this.names = new Names(files);
    this.methods = new Methods(this.names, this.live);
    this.language = new RustLanguage(this.names, this.methods);
    this.evaluator = this.language.evaluator;
    for (const file of this.files) if (file.role === 'code' || file.role === 'build') this.index(file);
  }

  /** The calls of a function, macro or method, by the last segment of its name. */
  callsNamed(name: string, role: RustFile['role'] = 'code'): CallSite[] {
    return this.callsByName.get(name)?.filter(({ module }) => module.role === role) ?? [];
  }

  /** The calls in a named function, those in its closures included. */
  callsIn({ file, fact }: FunctionDefinition): CallSite[] {
    const calls = getOrCreate(this.callsByFunction, file, () =>
      groupBy(
        file.facts.calls.map((call) => ({ module: file, fact: call })),
        (call) => this.functionAround(call)?.fact,
      ),
    );
    return calls.get(fact) ?? [];
  }

  /** The named function that holds a call. */
  functionAround({ module, fact }: CallSite): FunctionDefinition | undefined {
    const { functions } = this.names.of(module);
    let definition = functions[fact.fn ?? -1];
    while (definition && definition.fact.name === undefined)
      definition = functions[definition.fact.parent ?? -1];
    return definition;
  }

  argument({ module, fact }: CallSite, index: number): Known {
    const value = fact.args[index];
    return value === undefined ? OPEN : this.evaluator.evaluate(module, value);
  }

  receiver({ module, fact }: CallSite): Known {
    const value = receiverOf(fact);
    return value === undefined ? OPEN : this.evaluator.evaluate(module, value);
  }

  /** The library item that a call names by its path. */
  libraryOf({ module, fact }: CallSite): string | undefined {
    const callee = pathOf(fact);
    return callee && this.names.library(module, callee.scope, callee.name);
  }

  targetsOf(call: CallSite): Dispatch {
    const { module, fact } = call;
    const [method, path] = [methodOf(fact), pathOf(fact)];
    if (method !== undefined) {
      if (this.methods.named(method).length === 0) return { targets: [], byName: false };
      return this.methods.dispatch(this.receiver(call), method, fact.args.length);
    }
    if (path?.name.endsWith('!')) return { targets: this.methods.macros(module, path.name), byName: false };
    if (path) return { targets: this.names.functions(module, path.scope, path.name), byName: false };
    const closures = optionsOf(this.evaluator.evaluate(module, fact.callee)).filter((one) =>
      isKind(one, 'function'),
    );
    return {
      targets: closures.flatMap((closure) => this.definitions.get(closure.fact) ?? []),
      byName: false,
    };
  }

  callersOf(fn: FunctionFact): readonly Caller<RustFile>[] {
    return getOrCreate(this.callers, fn, () => {
      const definition = this.definitions.get(fn);
      if (!definition) return [];
      const candidates = this.callsByName.get(fn.name ?? '') ?? [];
      return candidates.flatMap((call) =>
        fn.name === undefined && call.module !== definition.file
          ? []
          : (this.callerOf(call, definition) ?? []),
      );
    });
  }

  private callerOf(call: CallSite, definition: FunctionDefinition): Caller<RustFile> | undefined {
    const { targets, byName } = this.targetsOf(call);
    const { module, fact } = call;
    const isOtherRule =
      definition.fact.name?.endsWith('!') &&
      targets.length > 1 &&
      fact.args.length !== definition.fact.parameters.length;
    if (!targets.includes(definition) || isOtherRule) return undefined;
    const isOutOfSight = byName && !implOf(definition)?.trait && !canSee(module, definition.file);
    if (isOutOfSight) return undefined;
    const receiver = receiverOf(fact);
    return {
      call: receiver === undefined ? call : { module, fact: { ...fact, args: [receiver, ...fact.args] } },
      target: { kind: 'function', module: definition.file, fact: definition.fact },
      guess: byName ? `The method ${definition.fact.name ?? ''} was matched by its name alone.` : undefined,
    };
  }

  private index(file: RustFile): void {
    const renamed = new Map(file.facts.uses.map(({ name, path }) => [name, lastSegment(path)]));
    for (const definition of this.names.of(file).functions) this.definitions.set(definition.fact, definition);
    for (const fact of file.facts.calls) {
      const path = pathOf(fact)?.name;
      const name = path === undefined ? (methodOf(fact) ?? '') : (renamed.get(path) ?? lastSegment(path));
      addTo(this.callsByName, name, { module: file, fact });
    }
  }
}

export function pathOf({ callee }: RustCall): NameValue | undefined {
  return typeof callee !== 'string' && callee.kind === 'name' ? callee : undefined;
}

export function receiverOf({ callee }: RustCall): Value | undefined {
  return typeof callee !== 'string' && callee.kind === 'member' ? callee.of : undefined;
}

export function methodOf({ callee }: RustCall): string | undefined {
  return typeof callee !== 'string' && callee.kind === 'member' && typeof callee.key === 'string'
    ? callee.key
    : undefined;
}

/** The calls of one function through which a value has passed, as a builder passes along its chain. */
export function callsBehind({ facts }: RustFile, start: Value | undefined): RustCall[] {
  const calls = new Set<RustCall>();
  const values = new Set([start]);
  for (const value of values) {
    if (value === undefined || typeof value === 'string') continue;
    if (value.kind === 'binding') values.add(facts.bindings[value.binding]?.value);
    if (value.kind === 'typed') values.add(value.value);
    if (value.kind === 'oneOf') for (const option of value.options) values.add(option);
    if (value.kind === 'match') for (const arm of value.arms) values.add(arm.value);
    const call = value.kind === 'call' ? facts.calls[value.call] : undefined;
    if (!call) continue;
    calls.add(call);
    values.add(receiverOf(call));
  }
  return [...calls];
}

export function canSee({ crate }: RustFile, other: RustFile): boolean {
  return (
    crate === other.crate ||
    (crate?.dependencies.some((dependency) => dependency.crate === other.crate) ?? false)
  );
}
