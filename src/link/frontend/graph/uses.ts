import type { Guards, ScriptCall, ScriptFunction } from '../../../extract/frontend/facts.js';
import { keyTakenBy } from '../../../extract/values.js';
import type { Value } from '../../../extract/values.js';
import type { Position } from '../../../model/basics.js';
import { getOrCreate } from '../../../support/collections.js';
import { splitWords } from '../../../support/words.js';
import { isKind, optionsOf } from '../../values/known.js';
import type { Closure, Known } from '../../values/known.js';
import type { CallGraph } from '../../values/trace.js';
import { isNamespace } from '../language/language.js';
import type { TypeScript } from '../language/language.js';
import type { Definition } from '../language/names.js';
import { isTauriPackage } from '../modules/package-names.js';
import { shareApp } from '../project.js';
import type { Project, Script } from '../project.js';
import type { Unit, Use } from '../types.js';
import { markInheritedCalls } from './inheritance.js';
import type { Members } from './members.js';
import { awaitsProps, functionsPassed, type TakenFromProps } from './props.js';

const MAX_ALIASES = 16;
const MAX_NAMESAKES = 2;

type Occurrence = Position & Guards & Pick<Use, 'declaresOnly'>;

/** Builds the reference graph: it fills in each unit's `users`. */
export class Uses {
  private readonly recorded = new Map<Unit, Map<Unit, Use>>();
  private readonly takenFromProps: TakenFromProps[] = [];

  constructor(
    private readonly project: Project,
    private readonly language: TypeScript,
    private readonly members: Members,
  ) {}

  /** Records what a unit uses by mentioning or calling `value`, which stands for `known`. */
  add(script: Script, userIndex: number, value: Value, known: Known, at: Occurrence): void {
    let found = false;
    for (const option of optionsOf(known)) {
      const target = isKind(option, 'special') ? option.runs : option;
      if (isKind(target, 'function')) found = this.addFunction(script, userIndex, target, at) || found;
    }
    const user = script.units[userIndex];
    if (!user) return;
    for (const { namespaceOf } of optionsOf(known).filter(isNamespace))
      (user.namespaces ??= new Set()).add(namespaceOf.path);
    // Taking one function from an object does not use the object's other members.
    const isMember = typeof value === 'object' && value.kind === 'member';
    const declared = found && isMember ? undefined : this.declarationOf(script, value, 0);
    if (declared) this.link(user, declared, at);
    const [only, other] = optionsOf(known).filter((option) => !isKind(option, 'nothing'));
    if (!found && !other && isKind(only, 'open') && !only.foreign)
      this.guess(script, user, value, only.name, at);
    if (!found && awaitsProps(script, known) && !this.members.isOfPlainData(value))
      this.takenFromProps.push({ script, userIndex, value, at });
    if (!found || optionsOf(known).some((option) => isKind(option, 'open')))
      addLooseName(script, user, value);
    if (isMember && typeof value.key !== 'string') this.handOver(script, user, value.of);
  }

  /** What a call makes, and passes straight to a library, is the library's to call: `app.use(new Plugin())`. */
  addLibraryCall(script: Script, call: ScriptCall): void {
    const user = script.units[call.unit];
    for (const argument of call.args) {
      if (user && typeof argument === 'object' && argument.kind === 'call')
        this.handOver(script, user, argument);
    }
  }

  addFunction(script: Script, userIndex: number, closure: Closure, at: Occurrence): boolean {
    const used = unitOfFunction(closure);
    const user = script.units[userIndex];
    if (used && user) this.link(user, used, at);
    return used !== undefined;
  }

  exportedUnit(path: string, name: string): Unit | undefined {
    const script = this.project.scripts.get(path);
    return script && this.unitOf(this.language.names.exportOf(script, name), 0);
  }

  declaredUnit(script: Script, value: Value): Unit | undefined {
    return this.declarationOf(script, value, 0);
  }

  /** Adds what units mention without calling, then ties the units that nothing uses to their owners. */
  finish(calls: CallGraph<Script>): void {
    const scripts = [...this.project.scripts.values()];
    for (const script of scripts) {
      script.facts.units.forEach(({ references }, index) => {
        for (const reference of references) this.addReference(script, index, reference.value, reference);
      });
      markInheritedCalls(script, this.language);
    }
    for (const taken of this.takenFromProps) this.addFromProps(calls, taken);
    for (const script of scripts) this.adoptOrphans(script);
  }

  private addReference(script: Script, userIndex: number, value: Value, at: Occurrence): void {
    const known = this.language.evaluator.evaluate(script, value);
    const user = script.units[userIndex];
    this.add(script, userIndex, value, known, at);
    if (!user) return;
    this.handOver(script, user, value);
    user.readsLabel ||= optionsOf(known).some(
      (option) =>
        isKind(option, 'external') && option.chain.at(-1) === 'label' && isTauriPackage(option.from),
    );
  }

  /** Whoever names a function to pass it on is its user. One that travels inside an object is the taker's. */
  private addFromProps(calls: CallGraph<Script>, taken: TakenFromProps): void {
    for (const { passer, closure } of functionsPassed(calls, taken)) {
      const used = unitOfFunction(closure);
      if (used && !this.recorded.get(used)?.has(passer))
        this.addFunction(taken.script, taken.userIndex, closure, taken.at);
    }
  }

  private handOver(script: Script, user: Unit, value: Value): void {
    const whole = this.wholeUnitOf(script, value);
    if (whole) (user.handsOver ??= new Set()).add(whole);
  }

  /** The unit that a value is, or that made it. One field of a unit is not the unit. */
  private wholeUnitOf(script: Script, value: Value | undefined, depth = 0): Unit | undefined {
    if (typeof value !== 'object' || depth > MAX_ALIASES) return undefined;
    const { calls, functions, bindings } = script.facts;
    if (value.kind === 'member') return this.memberDeclaration(script, value, 0);
    if (value.kind === 'self') return script.units[functions[value.fn]?.unit ?? -1]?.parent;
    if (value.kind === 'call') return this.wholeUnitOf(script, calls[value.call]?.callee, depth + 1);
    const held = value.kind === 'binding' ? bindings[value.binding]?.value : undefined;
    return this.declarationOf(script, value, 0) ?? this.wholeUnitOf(script, held, depth + 1);
  }

  private link(user: Unit, used: Unit, at: Occurrence, guess?: string): void {
    if (user === used) return;
    const { line, column, byPlatform, outsideTauri, declaresOnly } = at;
    const byUser = getOrCreate(this.recorded, used, () => new Map<Unit, Use>());
    const earlier = byUser.get(user);
    if (earlier) {
      if (!guess) earlier.guess = undefined;
      earlier.byPlatform &&= byPlatform;
      earlier.outsideTauri &&= outsideTauri;
      return;
    }
    const use: Use = {
      path: user.path,
      line,
      column,
      user,
      used,
      guess,
      byPlatform,
      outsideTauri,
      declaresOnly,
    };
    byUser.set(user, use);
    used.users.push(use);
  }

  /** The unit that a name, or the nearest part of a chain of names, was declared as. */
  private declarationOf(script: Script, value: Value, depth: number): Unit | undefined {
    if (typeof value === 'string' || depth > MAX_ALIASES) return undefined;
    switch (value.kind) {
      case 'binding': {
        const binding = script.facts.bindings[value.binding];
        if (binding?.unit !== undefined) return script.units[binding.unit];
        // A local alias counts only where it is used, and only for what it names.
        const isAlias =
          typeof binding?.value === 'object' && (binding.value.kind !== 'member' || binding.fn === undefined);
        return binding && isAlias
          ? this.declarationOf(script, binding.value, depth + 1)
          : this.memberDeclaration(script, binding?.value, depth);
      }
      case 'name':
        return value.scope === undefined
          ? this.unitOf(this.language.names.definitionOf(script, value), depth)
          : undefined;
      case 'member':
        return (
          this.memberDeclaration(script, value, depth) ?? this.declarationOf(script, value.of, depth + 1)
        );
      default:
        return undefined;
    }
  }

  private memberDeclaration(script: Script, value: Value | undefined, depth: number): Unit | undefined {
    if (typeof value !== 'object' || value.kind !== 'member' || typeof value.key !== 'string')
      return undefined;
    const { key } = value;
    const owner = this.language.evaluator.evaluate(script, value.of);
    if (isNamespace(owner)) return this.unitOf(this.language.names.exportOf(owner.namespaceOf, key), depth);
    if (!isKind(owner, 'object')) return undefined;
    const field = owner.value.fields.findLast((each) => each.key === key);
    return field && this.declarationOf(owner.module as Script, field.value, depth + 1);
  }

  private unitOf(definition: Definition | undefined, depth: number): Unit | undefined {
    if (definition?.kind === 'component') return definition.script.units[0];
    return definition?.kind === 'value'
      ? this.declarationOf(definition.script, definition.value, depth + 1)
      : undefined;
  }

  /** On an unknown receiver, a name that is rare and specific enough picks its member. */
  private guess(
    script: Script,
    user: Unit,
    value: Value,
    lastName: string | undefined,
    at: Occurrence,
  ): void {
    const inner = typeof value === 'object' && value.kind === 'member' ? value.of : undefined;
    const innerName = typeof inner === 'object' && inner.kind === 'member' ? inner.key : undefined;
    for (const name of [lastName, innerName]) {
      if (typeof name !== 'string') continue;
      const units = this.members
        .named(name)
        .flatMap((member) => (member.unit && shareApp(script, member.script) ? member.unit : []));
      if (units.length === 0) continue;
      const siblings = units.filter((unit) => user.parent !== undefined && unit.parent === user.parent);
      const isSpecific = units.length <= MAX_NAMESAKES && splitWords(name).length > 1;
      const reason = `the receiver's type is unknown, and only the name "${name}" matches`;
      for (const used of siblings.length > 0 ? siblings : isSpecific ? units : [])
        this.link(user, used, at, reason);
      return;
    }
  }

  private adoptOrphans({ units, facts }: Script): void {
    const isUsedFromOutside = ({ users, parent }: Unit): boolean =>
      users.some(({ user }) => !isWithin(user, parent));
    // Where some members are seen to be taken, the others are simply unused.
    const understood = new Set(units.filter(isUsedFromOutside).map((unit) => unit.parent));
    const classes = new Set(facts.classes.map(({ unit }) => units[unit ?? -1]));
    for (const unit of units) {
      const { parent, line, column, key } = unit;
      if (!parent) continue;
      const at = { line, column, declaresOnly: key === undefined || classes.has(parent) };
      if (parent.kind === 'component' || key === undefined) {
        if (unit.users.length === 0) this.link(parent, unit, at);
      } else if (!understood.has(parent)) {
        this.link(parent, unit, at, `it is a member of ${parent.name}, whose users may call it`);
      }
    }
  }
}

function unitOfFunction({ module, fact }: Closure): Unit | undefined {
  return (module as Script).units[(fact as ScriptFunction).unit ?? -1];
}

function addLooseName({ facts }: Script, user: Unit, value: Value): void {
  const name = keyTakenBy(facts, value);
  if (name !== undefined) (user.looseNames ??= new Set()).add(name);
}

function isWithin(unit: Unit | undefined, owner: Unit | undefined): boolean {
  return unit !== undefined && (unit === owner || isWithin(unit.parent, owner));
}
