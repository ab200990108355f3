// From the places that make a call, up to the components that lead there.
import type { FrontendSite, Unit } from '../frontend/types.js';
import { compareText, getOrCreate } from '../../support/collections.js';
import { inPathOrder, type CallGraph, type Link } from './call-graph.js';

interface Chain {
  /** From the outermost caller to the node that holds the site. */
  nodes: Unit[];
  /** 0: every link is a resolved use. 1: a component only declares the next function. 2: a link is a guess. */
  doubt: number;
}

export interface FlowChains<Site> {
  /** Every node of every chain. */
  nodes: Set<Unit>;
  /** The primary chain, and the site at which it ends. */
  primary?: { site: Site; nodes: Unit[]; guessed: boolean };
}

const GUESSED = 2;

function doubtOf({ guess, declares }: Link): number {
  return guess ? GUESSED : declares ? 1 : 0;
}

/** Searches breadth first, and gives the shortest way from a node that is an end. */
function shortestWay(
  graph: CallGraph,
  start: Unit,
  mostDoubt: number,
  isEnd: (node: Unit) => boolean,
): Unit[] {
  const calleeOf = new Map<Unit, Unit | undefined>([[start, undefined]]);
  for (let level = [start]; level.length > 0;) {
    const way: Unit[] = [];
    for (let node = level.filter(isEnd).sort(inPathOrder)[0]; node; node = calleeOf.get(node)) way.push(node);
    if (way.length > 0) return way;
    const next: Unit[] = [];
    for (const node of level) {
      for (const link of graph.callersOf(node)) {
        if (calleeOf.has(link.caller) || doubtOf(link) > mostDoubt) continue;
        calleeOf.set(link.caller, node);
        next.push(link.caller);
      }
    }
    level = next;
  }
  return [];
}

function bestChain(graph: CallGraph, start: Unit): Chain {
  const isComponent = (node: Unit): boolean => node.kind === 'component';
  const isRoot = (node: Unit): boolean => graph.callersOf(node).length === 0;
  for (const isEnd of [isComponent, isRoot]) {
    for (let doubt = 0; doubt <= GUESSED; doubt++) {
      const nodes = shortestWay(graph, start, doubt, isEnd);
      if (nodes.length > 0) return { nodes, doubt };
    }
  }
  return { nodes: [start], doubt: 0 };
}

interface Candidate<Site> {
  site: Site;
  chain: Chain;
  /** Lower is better, and an earlier number counts for more. */
  rank: number[];
}

function byRank<Site extends FrontendSite>(a: Candidate<Site>, b: Candidate<Site>): number {
  const [first = a.site.unit] = a.chain.nodes;
  const [second = b.site.unit] = b.chain.nodes;
  return (
    a.rank.map((value, at) => value - (b.rank[at] ?? 0)).find((difference) => difference !== 0) ??
    (inPathOrder(first, second) ||
      compareText(a.site.path, b.site.path) ||
      a.site.line - b.site.line ||
      a.site.column - b.site.column)
  );
}

/** Finds the chains of flows. A node that serves many flows is searched from once. */
export class ChainFinder {
  private readonly chains = new Map<Unit, Chain>();

  constructor(private readonly graph: CallGraph) {}

  chainsTo<Site extends FrontendSite>(sites: Site[]): FlowChains<Site> {
    const nodes = this.graph.above(sites.map(({ unit }) => unit));
    const [best] = sites.map((site) => this.candidate(site)).sort(byRank);
    if (!best) return { nodes };
    const guessed = best.chain.doubt === GUESSED || best.site.guess !== undefined;
    return { nodes, primary: { site: best.site, nodes: best.chain.nodes, guessed } };
  }

  /** The ranking is the rule that docs/bundle.md states. */
  private candidate<Site extends FrontendSite>(site: Site): Candidate<Site> {
    const start = this.graph.nodeOf(site.unit);
    const chain = getOrCreate(this.chains, start, () => bestChain(this.graph, start));
    const rank = [
      Number(site.outsideTauri || site.apps.length === 0),
      Number(chain.nodes[0]?.kind !== 'component'),
      site.guess ? GUESSED : chain.doubt,
      chain.nodes.length,
    ];
    return { site, chain, rank };
  }
}
