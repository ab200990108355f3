import type { ClassFact } from '../../../extract/frontend/facts.js';
import type { ObjectValue } from '../../../extract/values.js';
import { addTo, getOrCreate } from '../../../support/collections.js';
import type { Evaluator } from '../../values/evaluator.js';
import { anyOf, isKind, itemsOf, mapOptions, optionsOf } from '../../values/known.js';
import type { Frame, Items, Known, Special } from '../../values/known.js';
import type { Project, Script } from '../project.js';

export interface KnownClass extends Special {
  script: Script;
  fact: ClassFact;
}

/** A base type with more descendants than this says too little about a value. */
const MAX_DESCENDANTS = 16;
const MAX_ANCESTORS = 12;

export function isClass(known: Known | undefined): known is KnownClass {
  return isKind(known, 'special') && 'fact' in known;
}

/** Classes and interfaces, their instances and their inheritance. */
export class Classes {
  private readonly classes = new Map<ClassFact, KnownClass>();
  private readonly anyInstances = new Map<KnownClass, Known>();
  private children: Map<KnownClass, KnownClass[]> | undefined;

  constructor(
    private readonly project: Project,
    private readonly evaluator: Evaluator<Script>,
  ) {}

  classOf(script: Script, fact: ClassFact): KnownClass {
    return getOrCreate(this.classes, fact, () => {
      const construct = script.facts.functions[fact.construct ?? -1];
      const known: KnownClass = {
        kind: 'special',
        script,
        fact,
        runs: construct && { kind: 'function', module: script, fact: construct },
        call: (args) => this.instance(known, args, undefined),
        member: (key) => {
          const owner = this.lineageOf(known).find((type) => declares(type.fact.statics, key));
          return owner && this.field(owner.script, owner.fact.statics, key, undefined, known);
        },
      };
      return known;
    });
  }

  /** An instance of the type or of a descendant, whose constructor arguments are not known. */
  anyInstanceOf(type: KnownClass, frame: Frame | undefined): Known {
    const create = (): Known => {
      const family = new Set([type]);
      for (const member of family) for (const child of this.childrenOf(member)) family.add(child);
      const types = family.size > MAX_DESCENDANTS ? [type] : [...family];
      return anyOf(types.map((each) => this.instance(each, undefined, frame)));
    };
    return frame ? create() : getOrCreate(this.anyInstances, type, create);
  }

  private instance(type: KnownClass, args: Items | undefined, outerFrame: Frame | undefined): Special {
    const members = new Map<string, Known | undefined>();
    const lookUp = (key: string, lineage: KnownClass[]): Known | undefined => {
      const owner = lineage.find((each) => declares(each.fact.members, key));
      if (!owner) return undefined;
      const frame = args ? this.constructionOf(type, owner, args, self) : outerFrame;
      return this.field(owner.script, owner.fact.members, key, frame, self);
    };
    const self: Special = {
      kind: 'special',
      keys: type.fact.keys,
      member: (key) => {
        if (key === 'super')
          return { kind: 'special', member: (name) => lookUp(name, this.lineageOf(type).slice(1)) };
        if (!members.has(key)) members.set(key, undefined).set(key, lookUp(key, this.lineageOf(type)));
        return members.get(key);
      },
    };
    return self;
  }

  /** The frame in which an ancestor's constructor runs, with the arguments passed up to it. */
  private constructionOf(
    type: KnownClass,
    ancestor: KnownClass,
    args: Items,
    self: Known,
  ): Frame | undefined {
    for (const { script, fact, runs } of this.lineageOf(type)) {
      const frame = runs && { fact: runs.fact, args, self };
      if (fact === ancestor.fact) return frame;
      if (fact.inheritsConstructor) continue;
      args = itemsOf(
        (fact.superArguments ?? []).map((value) => this.evaluator.evaluate(script, value, frame)),
      );
    }
    return undefined;
  }

  private field(
    script: Script,
    object: ObjectValue,
    key: string,
    frame: Frame | undefined,
    self: Known,
  ): Known {
    const values = object.fields.filter((field) => field.key === key);
    const known = anyOf(values.map((field) => this.evaluator.evaluate(script, field.value, frame)));
    return mapOptions(known, (option) =>
      isKind(option, 'function') ? { ...option, self: option.self ?? self } : option,
    );
  }

  private lineageOf(type: KnownClass): KnownClass[] {
    const lineage = [type];
    for (const { script, fact } of lineage) {
      if (fact.extends === undefined || lineage.length > MAX_ANCESTORS) break;
      const base = optionsOf(this.evaluator.evaluate(script, fact.extends)).find(isClass);
      if (base) lineage.push(base);
    }
    return lineage;
  }

  private childrenOf(type: KnownClass): KnownClass[] {
    if (!this.children) {
      this.children = new Map();
      for (const script of this.project.scripts.values()) {
        for (const fact of script.facts.classes) {
          const parents = fact.extends === undefined ? fact.implements : [fact.extends, ...fact.implements];
          for (const parent of parents
            .map((value) => this.evaluator.evaluate(script, value))
            .filter(isClass)) {
            addTo(this.children, parent, this.classOf(script, fact));
          }
        }
      }
    }
    return this.children.get(type) ?? [];
  }
}

function declares(object: ObjectValue, key: string): boolean {
  return object.fields.some((field) => field.key === key);
}
