import { groupBy } from '../../support/collections.js';
import type { ReportData } from '../data.js';
import { uncalledCommand } from '../../explain/uncalled.js';
import { Graph } from '../../map/graph.js';
import { listTargets, selectorsOf, type Target } from '../../map/targets.js';
import type { Finding, Step } from '../../map/types.js';
import { BLIND_SPOTS, worstFirst } from '../../map/vocabulary.js';
import { isOwnCommand, isUnregistered, listOf } from './commands.js';
import { Places } from './links/places.js';
import { groupByPowers, type PowerGroup } from './powers.js';
import { hrefOf } from './route.js';

/** The report's data, indexed for the views. */
export class Site {
  readonly graph: Graph;
  readonly targets: Target[];
  /** The repository's own. Every view counts these. */
  readonly commands: Target[];
  readonly windows: Step[];
  readonly powerGroups: PowerGroup[];
  readonly places: Places;
  /** Without those that only mark what is unresolved. */
  readonly findings: Finding[];
  readonly blindSpots: Finding[];
  private readonly selectors: Map<Target, string>;
  private readonly bySelector: Map<string, Target>;
  private readonly byStep = new Map<number, Target>();
  private readonly findingsByTarget: Map<Target | undefined, Finding[]>;

  constructor(readonly data: ReportData) {
    this.graph = new Graph(data.map);
    this.targets = listTargets(this.graph);
    this.commands = this.targets.filter(isOwnCommand);
    this.windows = data.map.windows.map(({ step }) => this.graph.step(step));
    this.powerGroups = groupByPowers(this.windows);
    this.places = new Places(data);
    this.selectors = selectorsOf(this.targets);
    this.bySelector = new Map([...this.selectors].map(([target, selector]) => [selector, target]));
    for (const target of this.targets.filter(({ step }) => step.kind !== 'file')) {
      for (const { id, kind, keys } of target.members)
        if (kind !== 'api' || keys?.[0] === target.step.name) this.byStep.set(id, target);
    }
    this.findings = data.map.findings.filter(({ rule }) => !BLIND_SPOTS.has(rule)).sort(worstFirst);
    this.blindSpots = data.map.findings.filter(({ rule }) => BLIND_SPOTS.has(rule));
    this.findingsByTarget = groupBy(this.findings, (finding) => this.subjectOf(finding));
  }

  find(selector: string): Target | undefined {
    const known = this.bySelector.get(selector);
    const [, key] = /^command:(.+)$/s.exec(selector) ?? [];
    if (known || key === undefined) return known;
    // Among namesakes, a bare key means the one that a call would reach.
    const namesakes = this.commands.filter(({ step }) => step.name === key);
    const registered = namesakes.filter((command) => !isUnregistered(command));
    if (registered.length === 1) return registered[0];
    return namesakes.length === 0 ? this.addUncalled(selector, key) : undefined;
  }

  /** A command that is granted and never called is in no list, but the matrix leads to it. */
  private addUncalled(selector: string, key: string): Target | undefined {
    const target = uncalledCommand(this.graph, key, false);
    if (!target) return undefined;
    this.selectors.set(target, selector);
    this.bySelector.set(selector, target);
    return target;
  }

  selectorOf(target: Target): string | undefined {
    return this.selectors.get(target);
  }

  hrefOf(target: Target | undefined): string | undefined {
    return target && hrefOf('flows', { kind: listOf(target), target: this.selectorOf(target) });
  }

  /** A call stands for its command, and an emit or listener for its event. */
  targetOf(step: Step): Target | undefined {
    const [command = step] = step.id >= 0 ? this.graph.after(step, 'invokes') : [];
    return this.byStep.get(command.id);
  }

  subjectOf({ step }: Finding): Target | undefined {
    return step === undefined ? undefined : this.targetOf(this.graph.step(step));
  }

  /** The worst comes first. */
  findingsOf(target: Target): Finding[] {
    return this.findingsByTarget.get(target) ?? [];
  }
}
