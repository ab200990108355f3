import { isOfficialCommand } from '../acl/catalogue/data.js';
import { buildMap } from '../map/build.js';
import { Graph } from '../map/graph.js';
import { listTargets, type Target } from '../map/targets.js';
import type { Bundle } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { Redactor } from '../privacy/redact.js';
import { chooseTarget } from './choose.js';
import { explain } from './explain.js';
import { redactExplanation } from './redact.js';
import type { Explanation } from './types.js';
import { uncalledCommand } from './uncalled.js';

/** Explains any number of one bundle's targets. */
export class Explainer {
  private readonly graph: Graph;
  private readonly targets: Target[];

  constructor(
    bundle: Bundle,
    private readonly settings: Settings,
  ) {
    this.graph = new Graph(buildMap(bundle));
    this.targets = listTargets(this.graph);
  }

  /** The result is redacted. Throws `UserError` unless the text names one thing. */
  explain(text: string): Explanation {
    const { graph, targets, settings } = this;
    const redactor = new Redactor([], settings);
    const key = text.replace(/^command:/, '');
    const uncalled = uncalledCommand(graph, key, isOfficialCommand(key));
    const target = chooseTarget(targets, text, settings.root, redactor, uncalled);
    return redactExplanation(explain(graph, target), redactor);
  }
}
