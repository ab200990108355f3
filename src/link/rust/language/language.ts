import { LIST_MACRO } from '../../../extract/rust/facts.js';
import { isCapitalized, lastSegment, nameSet } from '../../../extract/rust/paths.js';
import { CONVERTING_METHODS, JOINING_METHODS, TEXT_METHODS } from '../../../extract/rust/bodies/standard.js';
import type { NameValue } from '../../../extract/values.js';
import { Evaluator } from '../../values/evaluator.js';
import { anyOf, FOREIGN, isKind, itemsOf, mapOptions, OPEN } from '../../values/known.js';
import type { Items, Known, Single, Special } from '../../values/known.js';
import type { Language } from '../../values/language.js';
import { textsOf } from '../../values/text.js';
import type { Definition, FunctionDefinition, TypeDefinition } from './definitions.js';
import { derived, TEXT_DERIVES, variantText } from './derives.js';
import type { RustFile } from '../files.js';
import { implOf } from './methods.js';
import type { Methods } from './methods.js';
import type { Names } from './names.js';
import { isSpecial, library, startsRequest, withDeclaredTypes, withStep } from './specials.js';
import type { Instance, MacroList } from './specials.js';
import { callTextMethod } from './text-methods.js';
import { callJoiningMethod } from './joining-methods.js';

const MAX_STEPS_IN_CHAIN = 200;
/** On a receiver of unknown type these are more likely Tauri's than the app's. */
const TAURI_GETTERS = nameSet('label id title url path payload config');

/** Rust's names, types and methods, for the shared evaluator. A method's receiver is its first argument. */
export class RustLanguage implements Language<RustFile> {
  readonly evaluator = new Evaluator<RustFile>(this);
  private readonly constants = new Map<object, Known>();

  constructor(
    private readonly names: Names,
    private readonly methods: Methods,
  ) {}

  resolveName(file: RustFile, origin: NameValue): Known {
    const { name, scope } = origin;
    if (name === LIST_MACRO) return { kind: 'special', call: (args) => macroList(file, Number(args.at(0))) };
    if (name.endsWith('!')) {
      const rules = this.methods.macros(file, name);
      return rules.length > 0
        ? { kind: 'special', call: (args) => this.expand(rules, args) }
        : library(name, origin);
    }
    const definitions = this.names.resolve(file, scope, name).flatMap((one) => this.names.unalias(one));
    const functions = definitions.filter((one) => one.kind === 'function');
    if (functions.length > 1 && lastSegment(name) === 'from') return this.overloaded(functions);
    const values = definitions.flatMap((definition) => this.valueOf(definition, origin) ?? []);
    if (values.length > 0) return anyOf(values);
    const [type] = name.endsWith('::default') ? this.names.types(file, scope, name.slice(0, -9)) : [];
    if (type) return { kind: 'special', call: () => ({ kind: 'open', instance: this.instance(type) }) };
    return { kind: 'open', name: lastSegment(name) };
  }

  instanceOf(type: Single): Known | undefined {
    return isKind(type, 'special') ? type : undefined;
  }

  callMethod(receiver: Single, name: string, args: Items): Known {
    if (isKind(receiver, 'nothing')) return receiver;
    // What a `json!` object is turned into has the same keys.
    if (isKind(receiver, 'object') && name === 'serialize') return receiver;
    if (name.startsWith(':')) return this.styled(receiver, name);
    if (JOINING_METHODS.has(name)) return callJoiningMethod(receiver, name, args);
    if (TEXT_METHODS.has(name)) return callTextMethod(receiver, name, args);
    const { targets, byName } = this.methods.dispatch(receiver, name, args.count);
    const isBuiltIn = CONVERTING_METHODS.has(name) && args.count === 0;
    const awaits = isKind(receiver, 'open') ? receiver.awaits : undefined;
    const isAbstract = byName || targets.some((target) => this.isTraitMethod(target));
    if (targets.length > 0 && !(byName && (isBuiltIn || targets.length > 1 || TAURI_GETTERS.has(name)))) {
      const found = this.run(targets, prepend(receiver, args));
      // A guess must never be what makes a name invalid.
      const result = byName && !isNameLike(found) ? { ...OPEN, name, awaits } : found;
      return awaits && isAbstract && !isKind(result, 'open')
        ? { ...OPEN, name, awaits, fallback: result }
        : result;
    }
    if (isBuiltIn) return this.converted(receiver, name);
    if (isSpecial(receiver, 'library'))
      return receiver.steps.length < MAX_STEPS_IN_CHAIN && !startsRequest(receiver, name)
        ? withStep(receiver, name, args)
        : OPEN;
    if (!isKind(receiver, 'open')) return OPEN;
    // Only a caller can tell the type of a generic parameter.
    return { kind: 'open', name, awaits: receiver.instance ? undefined : awaits };
  }

  callExternal(): Known {
    return FOREIGN;
  }

  run(functions: FunctionDefinition[], args: Items): Known {
    const closures = functions.map(({ file, fact }): Known => ({ kind: 'function', module: file, fact }));
    return this.evaluator.call(anyOf(closures), args);
  }

  private expand(rules: FunctionDefinition[], args: Items): Known {
    const fitting = rules.filter(({ fact }) => fact.parameters.length === args.count);
    return this.run(fitting.length > 0 ? fitting : rules, args);
  }

  private isTraitMethod(method: FunctionDefinition): boolean {
    const impl = implOf(method);
    return (
      !!impl && this.names.types(method.file, impl.scope, impl.type).some(({ fact }) => fact.kind === 'trait')
    );
  }

  private valueOf(definition: Definition, origin?: NameValue): Known | undefined {
    switch (definition.kind) {
      case 'function':
        return { kind: 'function', module: definition.file, fact: definition.fact };
      case 'type':
        return this.instance(definition);
      case 'variant':
        return this.instance(definition.type, definition.name);
      case 'library':
        return library(definition.path, origin);
      case 'scope':
        return undefined;
    }
    const { file, fact } = definition;
    if (!this.constants.has(fact)) {
      // A constant that depends on itself meets this mark.
      this.constants.set(fact, OPEN);
      this.constants.set(fact, this.evaluator.evaluate(file, fact.value));
    }
    return this.constants.get(fact);
  }

  /** `Type::from` runs the conversion that fits its argument. */
  private overloaded(functions: FunctionDefinition[]): Special {
    const call = (args: Items): Known => {
      const fitting = withDeclaredTypes(args.at(0))
        .flatMap((option) => (isSpecial(option, 'instance') ? this.methods.conversionsFrom(option.type) : []))
        .filter((conversion) => functions.includes(conversion));
      return this.run(fitting.length > 0 ? fitting : functions, args);
    };
    return { kind: 'special', call };
  }

  private instance(type: TypeDefinition, variant?: string, fields?: Known): Instance {
    const { file, fact } = type;
    const instance: Instance = {
      kind: 'special',
      is: 'instance',
      type,
      variant,
      fields,
      identity: variant && `${file.path}#${fact.name}::${variant}`,
      call: (args, isStruct) =>
        this.instance(type, variant, isStruct ? args.at(0) : { kind: 'list', items: args }),
      member: (key) => (isCapitalized(key) ? this.constantOf(type, key) : this.field(type, key, fields)),
      asText: () => this.displayed(instance),
    };
    return instance;
  }

  private constantOf(type: TypeDefinition, name: string): Known | undefined {
    const [constant] = type.fact.kind === 'trait' ? [] : this.names.membersOf(type, name);
    return constant && this.valueOf(constant);
  }

  private field({ file, fact }: TypeDefinition, key: string, fields: Known | undefined): Known {
    const given = fields === undefined ? OPEN : this.evaluator.member(fields, key);
    return mapOptions(given, (value) => {
      if (!isKind(value, 'open') || value.instance) return value;
      const name = fact.fields?.find(([field]) => field === key)?.[1];
      const type =
        name === undefined ? OPEN : this.resolveName(file, { kind: 'name', name, scope: fact.scope });
      return { ...value, name: value.name ?? key, instance: isKind(type, 'open') ? undefined : type };
    });
  }

  private displayed(instance: Instance): Known {
    const formatters = this.names
      .membersOf(instance.type, 'fmt')
      .filter((member) => member.kind === 'function')
      .filter((method) => implOf(method)?.trait?.endsWith('Display'));
    if (formatters.length === 0) return derivedText(instance, ...TEXT_DERIVES) ?? OPEN;
    const text = this.run(formatters, itemsOf([instance]));
    // A text that is the value itself would be displayed for ever.
    return mapOptions(text, (option) =>
      typeof option === 'string' || option.kind === 'text' ? option : OPEN,
    );
  }

  /** `as_ref()`, `into()` and the like, where the type has no such method of its own. */
  private converted(receiver: Single, method: string): Known {
    const [instance] = withDeclaredTypes(receiver);
    if (!isSpecial(instance, 'instance')) return receiver;
    const conversions = method === 'into' ? this.methods.conversionsFrom(instance.type) : [];
    if (conversions.length === 1) return this.run(conversions, itemsOf([receiver]));
    const text = derivedText(
      instance,
      ...(method === 'into' ? ['IntoStaticStr'] : method === 'as_ref' ? ['AsRefStr'] : []),
    );
    if (text === undefined) return receiver;
    return isKind(receiver, 'open') ? { ...receiver, instance: undefined, fallback: text } : text;
  }

  private styled(receiver: Single, style: string): Known {
    if (style === ':?' && isSpecial(receiver, 'instance') && receiver.variant) return receiver.variant;
    return isKind(receiver, 'open') ? { kind: 'open', name: receiver.name } : OPEN;
  }
}

function derivedText({ type: { fact }, variant }: Instance, ...derives: string[]): Known | undefined {
  if (!fact.variants || derived(fact, ...derives).length === 0) return undefined;
  return anyOf(
    (variant ? [variant] : fact.variants.map(({ name }) => name)).map(
      (name) => variantText(fact, name) ?? OPEN,
    ),
  );
}

function isNameLike(known: Known): boolean {
  return textsOf(known)
    .flat()
    .every((part) => typeof part !== 'string' || /^[\w/:-]*$/.test(part));
}

function macroList(file: RustFile, index: number): MacroList | Known {
  const fact = file.facts.lists[index];
  return fact ? { kind: 'special', is: 'list', file, fact } : OPEN;
}

function prepend(first: Known, rest: Items): Items {
  return { count: rest.count + 1, at: (index) => (index === 0 ? first : rest.at(index - 1)) };
}
