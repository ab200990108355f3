import type { ScriptFunction } from '../../../extract/frontend/facts.js';
import type { Value } from '../../../extract/values.js';
import type { Position } from '../../../model/basics.js';
import { getOrCreate } from '../../../support/collections.js';
import { splitWords } from '../../../support/words.js';
import { isKind, optionsOf } from '../../values/known.js';
import type { Closure, Known } from '../../values/known.js';
import { isNamespace } from '../language/language.js';
import type { TypeScript } from '../language/language.js';
import type { Definition } from '../language/names.js';
import { shareApp } from '../project.js';
import type { Project, Script } from '../project.js';
import type { Unit, Use } from '../types.js';
import type { Members } from './members.js';

const MAX_ALIASES = 16;
const MAX_NAMESAKES = 2;

/** Builds the reference graph: it fills in each unit's `users`. */
export class Uses {
  private readonly recorded = new Map<Unit, Map<Unit, Use>>();

  constructor(
    private readonly project: Project,
    private readonly language: TypeScript,
    private readonly members: Members,
  ) {}

  /** Records what a unit uses by mentioning or calling `value`, which stands for `known`. */
  add(script: Script, userIndex: number, value: Value, known: Known, at: Position): void {
    let found = false;
    for (const option of optionsOf(known)) {
      const target = isKind(option, 'special') ? option.runs : option;
      if (isKind(target, 'function')) found = this.addFunction(script, userIndex, target, at) || found;
    }
    const user = script.units[userIndex];
    if (!user) return;
    // Taking one function from an object does not use the object's other members.
    const isMember = typeof value === 'object' && value.kind === 'member';
    const declared = found && isMember ? undefined : this.declarationOf(script, value, 0);
    if (declared) this.link(user, declared, at);
    if (!found && isKind(known, 'open') && !known.foreign) this.guess(script, user, value, known.name, at);
  }

  addFunction(script: Script, userIndex: number, { module, fact }: Closure, at: Position): boolean {
    const used = (module as Script).units[(fact as ScriptFunction).unit ?? -1];
    const user = script.units[userIndex];
    if (used && user) this.link(user, used, at);
    return used !== undefined;
  }

  exportedUnit(path: string, name: string): Unit | undefined {
    const script = this.project.scripts.get(path);
    return script && this.unitOf(this.language.names.exportOf(script, name), 0);
  }

  /** Adds what units mention without calling, then ties the units that nothing uses to their owners. */
  finish(): void {
    const scripts = [...this.project.scripts.values()];
    for (const script of scripts) {
      script.facts.units.forEach(({ references }, index) => {
        for (const reference of references) {
          this.add(
            script,
            index,
            reference.value,
            this.language.evaluator.evaluate(script, reference.value),
            reference,
          );
        }
      });
    }
    for (const script of scripts) this.adoptOrphans(script);
  }

  private link(user: Unit, used: Unit, { line, column }: Position, guess?: string): void {
    if (user === used) return;
    const byUser = getOrCreate(this.recorded, used, () => new Map<Unit, Use>());
    const earlier = byUser.get(user);
    if (earlier && !guess) earlier.guess = undefined;
    if (earlier) return;
    const use: Use = { path: user.path, line, column, user, used, guess };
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
  private guess(script: Script, user: Unit, value: Value, lastName: string | undefined, at: Position): void {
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
    units.forEach((unit, index) => {
      const { parent } = unit;
      if (!parent) return;
      if (parent.kind === 'component' || !facts.units[index]?.exposed) {
        if (unit.users.length === 0) this.link(parent, unit, unit);
      } else if (!understood.has(parent)) {
        this.link(parent, unit, unit, `it is a member of ${parent.name}, whose users may call it`);
      }
    });
  }
}

function isWithin(unit: Unit | undefined, owner: Unit | undefined): boolean {
  return unit !== undefined && (unit === owner || isWithin(unit.parent, owner));
}
