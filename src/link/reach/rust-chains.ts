// From the places where Rust sends a request, up to the commands that lead there.
import type { RustFunctionNode, RustRequestSite } from '../rust/types.js';

export interface RustChain {
  site: RustRequestSite;
  /** From the outermost caller to the site's own function. */
  nodes: RustFunctionNode[];
  guessed: boolean;
}

/** For each function that leads to one of the sites, its shortest chain. Sure chains come before guessed ones. */
export function chainsFromRust(sites: RustRequestSite[]): RustChain[] {
  const chains = new Map<RustFunctionNode, RustChain>();
  for (const allowsGuess of [false, true]) {
    for (const site of sites) {
      const guessed = site.guess !== undefined;
      if (guessed === allowsGuess && !chains.has(site.sender))
        chains.set(site.sender, { site, nodes: [site.sender], guessed });
    }
    for (const [node, { site, nodes }] of chains) {
      for (const { caller, guess } of node.callers) {
        if (!chains.has(caller) && (allowsGuess || !guess))
          chains.set(caller, { site, nodes: [caller, ...nodes], guessed: allowsGuess });
      }
    }
  }
  return [...chains.values()];
}
