import type { Unit } from '../frontend/types.js';
import type { Place } from '../../model/basics.js';
import { compareText } from '../../support/collections.js';

/** One node's use of another. */
export interface Link {
  caller: Unit;
  place: Place;
  guess?: string;
  /** The caller is the component that declares the function and hands it to others. */
  declares?: true;
}

export function inPathOrder(a: Unit, b: Unit): number {
  return compareText(a.path, b.path) || compareText(a.name, b.name);
}

/** The nearest component or hook that is the unit, or is around it. */
export function hostOf(unit: Unit): Unit | undefined {
  let host: Unit | undefined = unit;
  while (host && host.kind !== 'component' && host.kind !== 'hook') host = host.parent;
  return host;
}

/** The component of each function that lies in one and is used nowhere else. */
function privateFunctions(units: Unit[]): Map<Unit, Unit> {
  const components = new Map<Unit, Unit>();
  for (const unit of units) {
    const host = hostOf(unit);
    if (host?.kind === 'component' && host !== unit) components.set(unit, host);
  }
  // A helper of a function that is handed out serves that function's users too.
  const helpersOf = new Map<Unit, Unit[]>([...components.keys()].map((unit) => [unit, []]));
  const handedOut = new Set<Unit>();
  for (const [unit, component] of components) {
    for (const { user } of unit.users) {
      if (hostOf(user) === component) helpersOf.get(user)?.push(unit);
      else handedOut.add(unit);
    }
  }
  for (const unit of handedOut) {
    components.delete(unit);
    for (const helper of helpersOf.get(unit) ?? []) handedOut.add(helper);
  }
  return components;
}

/** Who uses whom, with each component's private functions folded into it. Its nodes are units. */
export class CallGraph {
  private readonly folded: Map<Unit, Unit>;
  private readonly links = new Map<Unit, Link[]>();

  constructor(units: Unit[]) {
    this.folded = privateFunctions(units);
  }

  nodeOf(unit: Unit): Unit {
    return this.folded.get(unit) ?? unit;
  }

  /** One link for each caller, in path order. */
  callersOf(node: Unit): Link[] {
    let links = this.links.get(node);
    if (!links) this.links.set(node, (links = this.findCallers(node)));
    return links;
  }

  /** The nodes of the units and all that lead to them, up to the nearest components. */
  above(
    units: Iterable<Unit>,
    next = (node: Unit) => this.callersOf(node).map(({ caller }) => caller),
  ): Set<Unit> {
    const nodes = new Set(Array.from(units, (unit) => this.nodeOf(unit)));
    for (const node of nodes) {
      if (node.kind !== 'component') for (const other of next(node)) nodes.add(other);
    }
    return nodes;
  }

  private findCallers(node: Unit): Link[] {
    const byCaller = new Map<Unit, Link>();
    for (const use of node.users) {
      const caller = this.nodeOf(use.user);
      const known = byCaller.get(caller);
      if (caller !== node && (!known || (known.guess && !use.guess))) {
        byCaller.set(caller, { caller, place: use, guess: use.guess });
      }
    }
    const host = hostOf(node);
    if (host?.kind === 'component' && host !== node && !byCaller.has(host)) {
      byCaller.set(host, { caller: host, place: node, declares: true });
    }
    return [...byCaller.values()].sort((a, b) => inPathOrder(a.caller, b.caller));
  }
}
