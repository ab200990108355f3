// Types as the compiler tells them apart, and whether two may be one.
import { lastSegment, nameSet } from '../../../extract/rust/paths.js';
import { REFERENCE, TRAIT_OBJECT, TUPLE } from '../../../extract/rust/typing/facts.js';
import type { TypeDefinition } from '../language/definitions.js';

/** Arguments that are left out may be anything. */
export type ExactType =
  | { kind: 'own'; definition: TypeDefinition; args: ExactType[] }
  /** The language's own, or a lock. `family` tells whose lock, where that is sure. */
  | { kind: 'standard'; name: string; family?: string; args: ExactType[] }
  /** Another library's, which may be an alias. One with no `path` is some call's result. */
  | { kind: 'library'; path?: string; args: ExactType[] }
  | { kind: 'either'; options: ExactType[] }
  | { kind: 'any' };

export const ANY: ExactType = { kind: 'any' };
export const FROM_LIBRARY: ExactType = { kind: 'library', args: [] };

export const LOCKS = nameSet('Mutex RwLock');
export const POINTERS = nameSet(`Arc Box ${REFERENCE}`);
export const WRAPPERS = new Set([...LOCKS, ...POINTERS, 'Option', TRAIT_OBJECT]);

export function standard(name: string, ...args: ExactType[]): ExactType {
  return { kind: 'standard', name, args };
}

export function either(options: ExactType[]): ExactType {
  const flat = options.flatMap(optionsOfType);
  return flat.length > 1 ? { kind: 'either', options: flat } : (flat[0] ?? ANY);
}

export function optionsOfType(type: ExactType): ExactType[] {
  return type.kind === 'either' ? type.options : [type];
}

/** A type and all that it is made of. */
export function partsOf(type: ExactType): ExactType[] {
  if (type.kind === 'either') return type.options.flatMap(partsOf);
  return type.kind === 'any' ? [type] : [type, ...type.args.flatMap(partsOf)];
}

/** What is left inside these wrappers. */
export function inside(type: ExactType, wrappers: ReadonlySet<string> = WRAPPERS): ExactType {
  return type.kind === 'standard' && wrappers.has(type.name) ? inside(type.args[0] ?? ANY, wrappers) : type;
}

/** A library and a binary that mount one file each have their own `crate::`, and the scan sees only the first. */
function isSameDefinition(a: TypeDefinition, b: TypeDefinition): boolean {
  return (
    a === b || (a.fact.name === b.fact.name && a.file.crate === b.file.crate && a.file.root !== b.file.root)
  );
}

/** A library's type may be an alias, but not of a bare lock, nor of a type of the repository that it is not given. */
function mayBeAliasOf(alias: ExactType & { kind: 'library' }, other: ExactType): boolean {
  if (other.kind === 'library') return true;
  if (other.kind === 'own' || alias.path?.startsWith('std::')) return false;
  const isLock = other.kind === 'standard' && LOCKS.has(other.name);
  if (isLock && alias.args.length === 0) return false;
  // What a call gives may have arguments that the compiler infers, as the sender of a channel has.
  const needed = alias.path === undefined ? [inside(other)] : partsOf(other);
  const given = alias.args.flatMap(partsOf);
  return needed.every(
    (part) => part.kind !== 'own' || given.some((one) => one.kind !== 'library' && mayBeSame(one, part)),
  );
}

/** False only if they differ for certain. */
export function mayBeSame(a: ExactType, b: ExactType): boolean {
  if (a.kind === 'any' || b.kind === 'any') return true;
  if (a.kind === 'either') return a.options.some((option) => mayBeSame(option, b));
  if (b.kind === 'either') return mayBeSame(b, a);
  if (a.kind === 'library') return mayBeAliasOf(a, b);
  if (b.kind === 'library') return mayBeAliasOf(b, a);
  const hasSameHead =
    a.kind === 'own'
      ? b.kind === 'own' && isSameDefinition(a.definition, b.definition)
      : b.kind === 'standard' && a.name === b.name && (!a.family || !b.family || a.family === b.family);
  return hasSameHead && a.args.every((argument, index) => mayBeSame(argument, b.args[index] ?? ANY));
}

/** With `families`, a lock is shown with its crate. */
export function typeText(type: ExactType, families = false): string {
  if (type.kind === 'any') return '_';
  if (type.kind === 'either') return typeText(type.options[0] ?? ANY, families);
  const args = type.args.map((argument) => typeText(argument, families)).join(', ');
  const generic = (name: string): string => (args ? `${name}<${args}>` : name);
  if (type.kind === 'own') return generic(type.definition.fact.name);
  if (type.kind === 'library') return generic(lastSegment(type.path ?? '_'));
  if (type.name === TUPLE) return `(${args})`;
  if (type.name === REFERENCE) return `&${args}`;
  if (type.name === TRAIT_OBJECT) return `dyn ${args}`;
  return generic(families && type.family ? `${type.family}::${type.name}` : type.name);
}
