import { groupBy } from '../support/collections.js';
import type { CodeMap, Link, Relation, Step, StepId } from './types.js';

/** A map, with its links found from either end. */
export class Graph {
  private readonly leaving: Map<StepId, Link[]>;
  private readonly arriving: Map<StepId, Link[]>;

  constructor(readonly map: CodeMap) {
    this.leaving = groupBy(map.links, ({ from }) => from);
    this.arriving = groupBy(map.links, ({ to }) => to);
  }

  step(id: StepId): Step {
    const step = this.map.steps[id];
    if (!step) throw new RangeError(`The map has no step ${id}.`);
    return step;
  }

  linksFrom({ id }: Step): Link[] {
    return this.leaving.get(id) ?? [];
  }

  linksTo({ id }: Step): Link[] {
    return this.arriving.get(id) ?? [];
  }

  after(step: Step, relation: Relation): Step[] {
    return this.linksFrom(step).flatMap((link) => (link.relation === relation ? this.step(link.to) : []));
  }

  before(step: Step, relation: Relation): Step[] {
    return this.linksTo(step).flatMap((link) => (link.relation === relation ? this.step(link.from) : []));
  }

  /** Whether a call sends a command that the repository does not define. */
  leavesRepository(step: Step): boolean {
    return step.kind === 'api' || (step.kind === 'invoke' && this.after(step, 'invokes').length === 0);
  }
}
