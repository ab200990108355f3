import type { ScriptFacts } from '../facts.js';
export function prune(facts: ScriptFacts): ScriptFacts {
  return facts;
}
