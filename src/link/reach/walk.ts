// From entry points to every function that they lead to.
import { addTo } from '../../support/collections.js';
import type { LoadedFile, Unit, Use } from '../frontend/types.js';
import type { Certainty } from '../sites.js';

/** The frontend's code, indexed from each unit to what it leads to. */
export class ForwardGraph {
  readonly usesBy = new Map<Unit, Use[]>();
  /** The units that are declared directly in a unit. */
  readonly childrenOf = new Map<Unit, Unit[]>();
  readonly lazyImportsBy = new Map<Unit, LoadedFile['lazyImports']>();

  constructor(readonly files: ReadonlyMap<string, LoadedFile>) {
    for (const { units, lazyImports } of files.values()) {
      for (const unit of units) {
        const owner = unit.parent ?? units[0];
        if (owner && owner !== unit) addTo(this.childrenOf, owner, unit);
        for (const use of unit.users) if (!use.declaresOnly) addTo(this.usesBy, use.user, use);
      }
      for (const lazy of lazyImports) addTo(this.lazyImportsBy, lazy.user, lazy);
    }
  }
}

export interface Entry {
  path: string;
  certainty: Certainty;
}

/** What a walk may not pass. */
export interface Barrier {
  stopsUse(use: Pick<Use, 'byPlatform' | 'outsideTauri'>): boolean;
  stopsFile(path: string): boolean;
}

type Step = () => void;

/** Takes every sure step before any doubtful one, so a unit is `possible` only if nothing sure leads to it. */
export class Walk {
  readonly reached = new Map<Unit, Certainty>();
  readonly loaded = new Set<string>();
  private certainty: Certainty = 'sure';
  private readonly steps: Record<Certainty, Step[]> = { sure: [], possible: [] };
  private readonly opened = new Set<string>();
  private readonly handedOver = new Set<Unit>();
  /** Units that are used, but whose file nothing has loaded so far. */
  private readonly waitingForFile = new Map<string, Unit[]>();
  private readonly looseNames = new NameMatcher((unit) => this.later('possible', () => this.run(unit)));
  private readonly calledMethods = new NameMatcher((unit) => this.later('possible', () => this.run(unit)));

  constructor(
    private readonly graph: ForwardGraph,
    entries: Entry[],
    private readonly barrier?: Barrier,
  ) {
    for (const { path, certainty } of entries) this.later(certainty, () => this.open(path));
    for (const step of this.steps.sure) step();
    this.certainty = 'possible';
    for (const step of this.steps.possible) step();
  }

  private later(certainty: Certainty, step: Step): void {
    this.steps[this.certainty === 'sure' ? certainty : 'possible'].push(step);
  }

  /** Loads a file for code that may use any of its exports. */
  private open(path: string): void {
    if (this.opened.has(path)) return;
    this.opened.add(path);
    this.load(path);
    for (const unit of this.graph.files.get(path)?.exportedUnits() ?? []) this.handOver(unit);
  }

  private load(path: string): void {
    const file = this.graph.files.get(path);
    if (!file || this.loaded.has(path)) return;
    this.loaded.add(path);
    for (const imported of file.imports) this.later('sure', () => this.load(imported));
    // A component's file runs when it is rendered, and a template with its class.
    const [top] = file.units;
    if (top?.kind === 'module' && !top.parent) this.run(top);
    for (const unit of this.waitingForFile.get(path) ?? []) this.later('possible', () => this.run(unit));
    for (const unit of file.globalUnits()) this.later('possible', () => this.handOver(unit));
  }

  private run(unit: Unit): void {
    if (this.reached.has(unit) || this.barrier?.stopsFile(unit.path)) return;
    if (!this.loaded.has(unit.path)) return addTo(this.waitingForFile, unit.path, unit);
    this.reached.set(unit, this.certainty);
    this.followUses(unit);
    this.followMembers(unit);
    if (this.handedOver.has(unit)) this.runMembers(unit);
    // The default export of a component's file holds its options, which its framework calls.
    if (unit.kind === 'component' && unit === this.graph.files.get(unit.path)?.units[0])
      this.later('sure', () => this.open(unit.path));
  }

  private followUses(unit: Unit): void {
    const { usesBy, lazyImportsBy } = this.graph;
    for (const use of usesBy.get(unit) ?? []) {
      if (!this.barrier?.stopsUse(use)) this.later(use.guess ? 'possible' : 'sure', () => this.run(use.used));
    }
    for (const lazy of lazyImportsBy.get(unit) ?? []) {
      if (!this.barrier?.stopsUse(lazy))
        this.later(lazy.isPattern ? 'possible' : 'sure', () => this.open(lazy.path));
    }
    for (const whole of unit.handsOver ?? []) this.later('possible', () => this.offerMembers(whole));
    // An object that is made of namespaces offers their exports only when it is handed over itself.
    if (!unit.isValue || unit.runsWithOwner) this.openNamespaces(unit);
  }

  private openNamespaces({ namespaces = new Set() }: Unit): void {
    for (const path of namespaces) this.later('possible', () => this.open(path));
  }

  private followMembers(unit: Unit): void {
    for (const name of unit.looseNames ?? []) this.looseNames.addName(name);
    if (unit.key !== undefined) this.calledMethods.addName(unit.key);
    for (const child of this.graph.childrenOf.get(unit) ?? []) {
      if (child.runsWithOwner) this.later('sure', () => this.run(child));
      this.looseNames.addMember(child);
      if (child.overrides) this.calledMethods.addMember(child);
      // `api.pets.list` names `list` and not `pets`, so the members of an inner object count as the outer's.
      if (child.isValue && child.key !== undefined) this.followMembers(child);
    }
  }

  private handOver(unit: Unit): void {
    this.later('sure', () => this.run(unit));
    this.later('possible', () => this.offerMembers(unit));
  }

  /** Unseen code holds the value, and may call any member of it or of the class or function that made it. */
  private offerMembers(unit: Unit): void {
    if (this.handedOver.has(unit)) return;
    this.handedOver.add(unit);
    if (this.reached.has(unit)) this.runMembers(unit);
  }

  private runMembers(unit: Unit): void {
    this.openNamespaces(unit);
    for (const child of this.graph.childrenOf.get(unit) ?? [])
      if (child.key !== undefined) this.handOver(child);
    for (const { used } of (unit.isValue && this.graph.usesBy.get(unit)) || []) this.handOver(used);
  }
}

/** Brings names and the members that have them together, whichever is met first. */
class NameMatcher {
  private readonly names = new Set<string>();
  private readonly members = new Map<string, Unit[]>();

  constructor(private readonly onMatch: (member: Unit) => void) {}

  addName(name: string): void {
    if (this.names.has(name)) return;
    this.names.add(name);
    for (const member of this.members.get(name) ?? []) this.onMatch(member);
  }

  addMember(member: Unit): void {
    if (member.key === undefined) return;
    if (this.names.has(member.key)) this.onMatch(member);
    else addTo(this.members, member.key, member);
  }
}
