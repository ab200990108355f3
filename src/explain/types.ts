import type { Finding, Located, Relation, Step } from '../map/types.js';

/** A link, read from the target outward: `near` is the end on the target's side. */
export interface Hop {
  near: Step;
  far: Step;
  relation: Relation;
  guess?: string;
}

export type Verdict = 'allowed' | 'remote' | 'denied' | 'not_granted' | 'unregistered' | 'unknown';

/** One reason why some windows may or may not send a command. */
export interface Ruling {
  verdict: Verdict;
  windows: Step[];
  permission?: Step;
  capability?: Step;
  why?: string;
}

export interface Access {
  /** The invoke key. */
  command: string;
  rulings: Ruling[];
}

export interface Coverage {
  path: string;
  command?: string;
  relation: 'runs' | 'mocks';
  /** The nearest step that it runs or mocks. */
  step: Step;
}

export interface Unknown extends Located {
  message: string;
}

/** The hops of both sides are in breadth-first order. */
export interface Chains {
  /** Who reaches the target. */
  upstream: Hop[];
  /** What it reaches. */
  downstream: Hop[];
}

export interface Explanation extends Chains {
  target: Step;
  /** On from the commands to their permissions, capabilities and windows. */
  grants: Hop[];
  access: Access[];
  tests: Coverage[];
  /** By step, the paths of the tests that run it. */
  testsOf: Map<Step, string[]>;
  findings: Finding[];
  unknowns: Unknown[];
}
