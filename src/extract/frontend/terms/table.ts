import type { Position } from '../../../model/basics.js';
import { getOrCreate } from '../../../support/collections.js';
import type { ts } from '../compiler.js';
import type { CommandProperty, ScriptCall } from '../facts.js';
import type { Source } from '../script/source.js';
import { CONSTANTS, TERM, USE } from './facts.js';
import type { Term, TermFacts, TermId, Used, VariableTerm } from './facts.js';

/** Which facts the first walk made of a node. */
export interface NodeFacts {
  calls: Map<ts.Node, ScriptCall>;
  functions: Map<ts.Node, number>;
  endpoints: Map<ts.Node, CommandProperty[]>;
}

/** Longer texts are prose, and never the name of a variant. */
const LONGEST_WORD = 64;
const LONGEST_PHRASE = 24;
const CONSTANT: Term = { is: 'constant' };
const TESTS = USE.tested | USE.testedForType;
const TAKES_USES = new Set<Term['is']>(['variable', 'member', 'call', 'item', 'cast']);

/** The terms of one file, and the names that are in scope while it is read. */
export class Table {
  readonly facts: TermFacts = { terms: CONSTANTS.map(() => CONSTANT), exportedTypes: [], exportedValues: [] };
  /** The results of the function that is being read. */
  returns: TermId[] = [];
  /** The properties of `this`. */
  properties: Map<string, TermId> | undefined;
  /** For a setter such as `setName`, the variable that it sets. */
  readonly setters = new Map<TermId, TermId>();
  /** For a variable that holds a Vue ref, the variable inside. */
  readonly refs = new Map<TermId, TermId>();
  inTemplate = false;
  private readonly scopes: (Map<string, TermId> | undefined)[] = [undefined];
  private readonly literals = new Map<string | number | boolean, TermId>();
  private readonly members = new Map<TermId, Map<string, TermId>>();
  private readonly references = new Map<TermId, TermId>();
  private readonly freeNames = new Map<string, TermId>();

  constructor(
    readonly source: Source,
    readonly nodes: NodeFacts,
  ) {}

  get isTopLevel(): boolean {
    return this.scopes.length === 1;
  }

  get next(): TermId {
    return this.facts.terms.length;
  }

  add(term: Term): TermId {
    return this.facts.terms.push(term) - 1;
  }

  at(id: TermId): Term {
    return this.facts.terms[id] ?? CONSTANT;
  }

  variableAt(id: TermId | undefined): VariableTerm | undefined {
    const term = this.at(id ?? TERM.unknown);
    return term.is === 'variable' ? term : undefined;
  }

  /** Of the node's end, which is known without a scan of the text. */
  endOf(node: ts.Node): Position {
    return this.source.positionAt(node.end);
  }

  literal(value: string | number | boolean): TermId {
    if (typeof value === 'string' && value.length > (value.includes(' ') ? LONGEST_PHRASE : LONGEST_WORD))
      return TERM.string;
    if (typeof value === 'number' && !Number.isFinite(value)) return TERM.null;
    return getOrCreate(this.literals, value, () => this.add({ is: 'literal', value }));
  }

  item(of: TermId): TermId {
    return of === TERM.unknown ? of : this.add({ is: 'item', of });
  }

  branches(options: TermId[]): TermId {
    return options.every((one) => one === options[0])
      ? (options[0] ?? TERM.unknown)
      : this.add({ is: 'union', options });
  }

  member(of: TermId, key: string): TermId {
    const owner = this.at(of);
    if (owner.is === 'box' && owner.key === key) return owner.of;
    const known = getOrCreate(this.members, of, () => new Map<string, TermId>());
    return getOrCreate(known, key, () => this.add({ is: 'member', of, key }));
  }

  reference(to: TermId, args: TermId[]): TermId {
    const create = (): TermId => this.add({ is: 'reference', to, args });
    return args.length > 0 ? create() : getOrCreate(this.references, to, create);
  }

  freeName(name: string): TermId {
    return getOrCreate(this.freeNames, name, () => this.add({ is: 'import', name }));
  }

  used(id: TermId): Used | undefined {
    const term = this.at(id);
    return TAKES_USES.has(term.is) ? (term as Used) : undefined;
  }

  /** Notes what the code at a node does with a value. */
  use(id: TermId, uses: number, node: ts.Node): TermId {
    const term = uses === 0 ? undefined : this.used(id);
    if (!term) return id;
    const before = term.uses ?? 0;
    if (uses & ~before & (USE.read | USE.opened) || term.line === undefined)
      term.line = this.endOf(node).line;
    term.uses = before | uses | (before & uses & USE.handed ? USE.handedAgain : 0);
    // What happens to a part happens to the whole.
    const inherited = (uses & (USE.written | USE.changed) ? USE.changed : 0) | (uses & USE.handed);
    const { is, of } = term as { is: Term['is']; of?: TermId };
    if (inherited && of !== undefined && is !== 'call') this.use(of, inherited, node);
    // A variable that is another name for a value shares its tests and its changes.
    const [held, other] = this.variableAt(id)?.values ?? [];
    const shared = (uses & TESTS) | inherited;
    if (held !== undefined && other === undefined && shared & ~before) this.use(held, shared, node);
    return id;
  }

  nested<T>(read: () => T): T {
    this.scopes.push(undefined);
    const result = read();
    this.scopes.pop();
    return result;
  }

  withProperties(properties: Table['properties'], read: () => void): void {
    const outer = this.properties;
    this.properties = properties;
    read();
    this.properties = outer;
  }

  /** A type's name is given as `type Name`, since types and values may share names. */
  declare(name: string, id: TermId): TermId {
    (this.scopes[this.scopes.length - 1] ??= new Map()).set(name, id);
    return id;
  }

  own(name: string): TermId | undefined {
    return this.scopes.at(-1)?.get(name);
  }

  find(name: string): TermId | undefined {
    for (let depth = this.scopes.length - 1; depth >= 0; depth--) {
      const id = this.scopes[depth]?.get(name);
      if (id !== undefined) return id;
    }
    return undefined;
  }
}

export const typeName = (name: string): string => `type ${name}`;
