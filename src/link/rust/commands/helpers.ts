// The helpers that a function calls.
import { getOrCreate } from '../../../support/collections.js';
import type { Code } from '../code.js';
import type { FunctionDefinition } from '../language/definitions.js';

const MAX_DEPTH = 3;

export class Helpers {
  private readonly helpers = new Map<FunctionDefinition, FunctionDefinition[]>();

  constructor(private readonly code: Code) {}

  /** The functions of the repository that it calls directly. */
  calledBy(definition: FunctionDefinition): FunctionDefinition[] {
    return getOrCreate(this.helpers, definition, () => {
      const targets = this.code.callsIn(definition).flatMap((call) => {
        const { targets, byName } = this.code.targetsOf(call);
        return byName && targets.length > 1 ? [] : targets;
      });
      return [...new Set(targets)];
    });
  }

  /** The function and its helpers, a few calls deep. */
  from(start: FunctionDefinition): FunctionDefinition[] {
    const depths = new Map([[start, 0]]);
    for (const [definition, depth] of depths) {
      if (depth === MAX_DEPTH) break;
      for (const helper of this.calledBy(definition)) if (!depths.has(helper)) depths.set(helper, depth + 1);
    }
    return [...depths.keys()];
  }
}
