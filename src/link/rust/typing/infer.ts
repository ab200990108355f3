// The type of an expression, from the signatures and fields that the repository writes out.
import { isCapitalized, lastSegment, nameSet } from '../../../extract/rust/paths.js';
import { REFERENCE, TUPLE, type Typing } from '../../../extract/rust/typing/facts.js';
import type { Definition } from '../language/definitions.js';
import type { Names } from '../language/names.js';
import { ANY, either, FROM_LIBRARY, inside, LOCKS, optionsOfType, partsOf } from './exact-types.js';
import { type ExactType, POINTERS, standard } from './exact-types.js';
import { resolveType, type TypeScope } from './resolve.js';

type By<K extends Typing['by']> = Extract<Typing, { by: K }>;

const UNWRAPS = nameSet('unwrap expect unwrap_or unwrap_or_else unwrap_or_default');
/** After these a `Result` or an `Option` still holds the same. */
const KEEPS = nameSet(
  'map_err inspect_err context with_context wrap_err wrap_err_with ok_or ok_or_else or_else',
);
/** Whatever their receiver is, these give none of the repository's types. */
const PLAIN_METHODS = /^(?:to_string|to_path_buf|handle|app_handle|\w+_dir)$/;
/** What a library calls the functions and methods whose result the caller picks. */
const GENERIC_NAME =
  /^(?:default$|(?:try_|blocking_)?(?:from|into|get|load|read|parse|deserialize|decode|extract|json|collect|take|replace|recv|join|lock|state|inner|fetch|query|unwrap_or))/;
/** Derives and the standard library's traits give these, and each returns `Self`. */
const CONSTRUCTORS = nameSet('default new from parse with_capacity');

export class Inference {
  constructor(
    private readonly names: Names,
    private readonly at: TypeScope,
  ) {}

  /** `isSettled` is false inside a variable, whose other uses may pick the type of a number. */
  typeOf(typing: Typing, isSettled = true): ExactType {
    switch (typing.by) {
      case 'type':
        return resolveType(this.names, this.at, typing.type);
      case 'path':
        return this.ofPath(typing, isSettled);
      case 'method':
        return each(this.typeOf(typing.of, false), (receiver) => this.ofMethod(receiver, typing));
      case 'field':
        return each(this.typeOf(typing.of, false), (owner) => this.ofField(owner, typing.name));
      case 'parts':
        return standard(typing.path, ...typing.parts.map((part) => this.typeOf(part, isSettled)));
      case 'arms':
        return either(typing.options.map((arm) => this.typeOf(arm, false)).filter((type) => type !== ANY));
      case 'variable':
        return either(typing.options.map((option) => this.typeOf(option, false)));
      case 'number':
        return isSettled ? standard(typing.path) : ANY;
      case 'unknown':
        return ANY;
    }
  }

  private ofPath(call: By<'path'>, isSettled: boolean): ExactType {
    const { path, isGeneric } = call;
    const { file, scope } = this.at;
    const name = lastSegment(path);
    const args = (call.args ?? []).map((argument) => this.typeOf(argument, isSettled && !isGeneric));
    if (path === 'Some' || path === 'None') return standard('Option', ...args);
    if (path === 'Ok') return standard('Result', ...args);
    const named = (text: string): ExactType => resolveType(this.names, this.at, { path: text });
    const prefix = path.slice(0, -name.length - 2);
    if (isCapitalized(lastSegment(prefix)))
      return each(named(prefix), (owner) => this.ofAssociated(owner, call, args));
    if (isCapitalized(name)) return named(path);
    if (!call.args) return ANY;
    const definitions = this.names.resolve(file, scope, path).filter(({ kind }) => kind !== 'scope');
    return either(
      definitions.map((one) => (one.kind === 'library' ? ofLibraryCall(call, args) : this.resultOf(one))),
    );
  }

  /** `Owner::name(args)`. */
  private ofAssociated(owner: ExactType, call: By<'path'>, args: ExactType[]): ExactType {
    const name = lastSegment(call.path);
    if (owner.kind === 'library')
      return /^(?:default|new)$/.test(name) && !call.isGeneric && owner.args.length > 0
        ? owner
        : ofLibraryCall(call, args);
    if (owner.kind === 'own') {
      const members = this.names.membersOf(owner.definition, name);
      if (members.length === 0) return CONSTRUCTORS.has(name) ? owner : ANY;
      return either(members.map((member) => (member.kind === 'variant' ? owner : this.resultOf(member))));
    }
    if (owner.kind !== 'standard') return ANY;
    if (name === 'clone') return cloneOf(args[0] ?? ANY);
    if (!CONSTRUCTORS.has(name)) return ANY;
    const wraps = name === 'new' && (LOCKS.has(owner.name) || POINTERS.has(owner.name));
    return wraps && owner.args.length === 0 ? { ...owner, args: call.isGeneric ? [] : args } : owner;
  }

  private ofMethod(receiver: ExactType, method: By<'method'>): ExactType {
    const { name } = method;
    if (name === 'clone') return cloneOf(receiver);
    if (name === '*')
      return receiver.kind === 'standard' && POINTERS.has(receiver.name) ? (receiver.args[0] ?? ANY) : ANY;
    const target = inside(receiver, POINTERS);
    const members = target.kind === 'own' ? this.names.membersOf(target.definition, name) : [];
    if (members.length > 0) return either(members.map((member) => this.resultOf(member)));
    const held = heldBy(receiver);
    if (held && UNWRAPS.has(name)) return held;
    if (held && name === 'ok') return standard('Option', held);
    if (KEEPS.has(name)) return held ? standard('Result', held) : receiver;
    if (name === 'to_string') return standard('String');
    if (PLAIN_METHODS.test(name)) return FROM_LIBRARY;
    const isPlain = !method.isGeneric && !GENERIC_NAME.test(name);
    return receiver === FROM_LIBRARY && isPlain ? receiver : ANY;
  }

  private ofField(owner: ExactType, name: string): ExactType {
    const target = inside(owner, POINTERS);
    if (target === FROM_LIBRARY) return target;
    if (target.kind === 'standard' && target.name === TUPLE) return target.args[Number(name)] ?? ANY;
    if (target.kind !== 'own') return ANY;
    const { file, fact } = target.definition;
    const type = fact.fieldTypes?.find(([field]) => field === name)?.[1];
    return type ? resolveType(this.names, { file, scope: fact.scope }, type) : ANY;
  }

  private resultOf(definition: Definition): ExactType {
    if (definition.kind !== 'function') return ANY;
    const { file, fact } = definition;
    const { scope, impl, resultType } = fact;
    return resultType ? resolveType(this.names, { file, scope, impl }, resultType) : ANY;
  }
}

function each(type: ExactType, map: (option: ExactType) => ExactType): ExactType {
  return either(optionsOfType(type).map(map));
}

function cloneOf(type: ExactType): ExactType {
  return type.kind === 'standard' && type.name === REFERENCE ? (type.args[0] ?? ANY) : type;
}

/** What an `Option` or anyone's `Result` holds. */
function heldBy(type: ExactType): ExactType | undefined {
  if (type.kind !== 'standard' && type.kind !== 'library') return undefined;
  const name = type.kind === 'standard' ? type.name : (type.path ?? '');
  return /(?:Option|Result)$/.test(name) ? (type.args[0] ?? ANY) : undefined;
}

/** A library hands back a type of the repository only if it is given one, or lets the caller pick. */
function ofLibraryCall({ path, isGeneric }: By<'path'>, args: ExactType[]): ExactType {
  const isGivenOwn = args.flatMap(partsOf).some(({ kind }) => kind === 'own');
  return isGeneric || isGivenOwn || GENERIC_NAME.test(lastSegment(path)) ? ANY : FROM_LIBRARY;
}
