// The Rust functions that commands and `setup` reach, and the calls between them.
import { isCapitalized, lastSegment } from '../../extract/rust/paths.js';
import { getOrCreate } from '../../support/collections.js';
import { methodOf } from './code.js';
import type { CallSite, Code } from './code.js';
import { dependsOn, modulePath, placeOf } from './files.js';
import { likelyByName } from './language/by-name.js';
import type { FunctionDefinition } from './language/definitions.js';
import { implOf } from './language/methods.js';
import type { RustCommand, RustFunctionNode } from './types.js';

interface Callee {
  target: FunctionDefinition;
  guess?: string;
}

export class Functions {
  private readonly nodes = new Map<FunctionDefinition, RustFunctionNode>();
  private readonly reached: ReadonlySet<FunctionDefinition | undefined>;

  constructor(
    private readonly code: Code,
    private readonly commands: ReadonlyMap<FunctionDefinition, RustCommand[]>,
    builders: CallSite[],
  ) {
    for (const definition of commands.keys()) if (definition.file.role === 'code') this.nodeOf(definition);
    // A closure counts as the function around it, so that function stands for `setup` and the other hooks.
    for (const call of [...builders, ...code.callsNamed('setup').filter((call) => this.setsHook(call))])
      this.around(call);
    // The loop also visits the nodes that it adds.
    for (const [definition, node] of this.nodes) this.linkCallees(definition, node);
    this.reached = new Set(this.nodes.keys());
  }

  reaches(call: CallSite): boolean {
    return this.reached.has(this.code.functionAround(call));
  }

  get all(): RustFunctionNode[] {
    return [...this.nodes.values()];
  }

  /** The function that holds a call. From now on it is among `all`, even if nothing is seen to reach it. */
  around(call: CallSite): RustFunctionNode | undefined {
    const definition = this.code.functionAround(call);
    return definition && this.nodeOf(definition);
  }

  private setsHook(call: CallSite): boolean {
    return (
      methodOf(call.fact) !== undefined &&
      call.fact.args.length === 1 &&
      dependsOn(call.module, (name) => name === 'tauri')
    );
  }

  private linkCallees(definition: FunctionDefinition, caller: RustFunctionNode): void {
    const linked = new Map<FunctionDefinition, Callee>();
    for (const call of this.code.callsIn(definition)) {
      for (const callee of [...this.calledBy(call), ...this.handedOverBy(call)]) {
        const { target, guess } = callee;
        const known = linked.get(target);
        if (target === definition || target.fact.endLine === undefined) continue;
        // A trait may also be implemented by a server or a tool beside the app.
        if (caller.apps.length > 0 && target.file.apps.length === 0) continue;
        if (known && (guess || !known.guess)) continue;
        linked.set(target, callee);
        this.nodeOf(target).callers.push({ caller, place: placeOf(call.module, call.fact), guess });
      }
    }
  }

  private calledBy(call: CallSite): Callee[] {
    const { targets, byName } = this.code.targetsOf(call);
    if (!byName) return targets.map((target) => ({ target }));
    const name = methodOf(call.fact) ?? '';
    const guess = `The method ${name} was matched by its name alone.`;
    return likelyByName(name, targets, call.module).map((target) => ({ target, guess }));
  }

  /** The functions among the arguments, as in `thread::spawn(work)`. */
  private handedOverBy({ module, fact }: CallSite): Callee[] {
    return fact.args.flatMap((value) =>
      typeof value === 'object' && value.kind === 'name' && !isCapitalized(lastSegment(value.name))
        ? this.code.names.functions(module, value.scope, value.name).map((target) => ({ target }))
        : [],
    );
  }

  private nodeOf(definition: FunctionDefinition): RustFunctionNode {
    return getOrCreate(this.nodes, definition, () => {
      const { file, fact } = definition;
      const impl = implOf(definition);
      const name = impl ? `${lastSegment(impl.type)}::${fact.name}` : (fact.name ?? '');
      return {
        ...placeOf(file, fact),
        endLine: fact.endLine,
        name,
        fqn: [file.crate?.libName ?? 'crate', ...modulePath(file, fact.scope), name].join('::'),
        comments: fact.comments ?? [],
        crate: file.crate,
        apps: file.apps,
        commands: this.commands.get(definition) ?? [],
        callers: [],
      };
    });
  }
}
