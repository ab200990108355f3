import type { CallFact, FunctionFact, Value } from '../../extract/values.js';
import {
  ABSENT,
  anyOf,
  FOREIGN,
  isKind,
  itemsFrom,
  mapOptions,
  MAX_OPTIONS,
  OPEN,
  optionsOf,
} from './known.js';
import type { Closure, Frame, Items, Known, Module, Open, Single } from './known.js';
import type { Language } from './language.js';
import { fieldOf, fieldValuesOf } from './objects.js';
import { concatenate } from './text.js';

type ValueOf<K extends string> = Extract<Value, { kind: K }>;

const MAX_DEPTH = 120;
const MAX_CHAIN = 12;
/** Steps for one question. Without a bound, helpers that each call the next twice take exponential time. */
const MAX_STEPS = 20_000;

/** Works out what values stand for, on demand and across files, without running anything. */
export class Evaluator<M extends Module> {
  /** Bindings and calls as they are when no caller is assumed. */
  private readonly settled = new Map<object, Known>();
  private readonly running = new Set<FunctionFact>();
  private depth = 0;
  private steps = 0;

  constructor(private readonly language: Language<M>) {}

  evaluate(module: Module, value: Value, frame?: Frame): Known {
    if (typeof value === 'string') return value;
    if (this.depth === 0) this.steps = 0;
    if (this.depth > MAX_DEPTH || ++this.steps > MAX_STEPS) return OPEN;
    this.depth++;
    const known = this.compute(module, value, frame);
    this.depth--;
    return known;
  }

  argumentsOf(module: Module, call: CallFact, frame?: Frame): Items {
    const items = this.lazyItems(module, call.args, frame);
    items.call = call;
    if (!call.spread) return items;
    const fixed = items.count - 1;
    const at = (index: number): Known =>
      index < fixed ? items.at(index) : this.member(items.at(fixed), String(index - fixed));
    return { count: items.count, at, call };
  }

  member(receiver: Known, key: string): Known {
    return mapOptions(receiver, (option) => this.memberOfSingle(option, key));
  }

  /** Any one item of a list, or any one field of an object. */
  anyItem(container: Known): Known {
    return mapOptions(container, (option) => {
      if (isKind(option, 'object')) return fieldValuesOf(this, option);
      if (isKind(option, 'external')) return this.member(option, '[]');
      if (isKind(option, 'special')) return option.anyMember?.() ?? OPEN;
      if (isKind(option, 'open')) return { kind: 'open', awaits: option.awaits, foreign: option.foreign };
      if (!isKind(option, 'list')) return isKind(option, 'nothing') ? option : OPEN;
      const { items } = option;
      // An empty list is one that is filled later.
      if (items.count === 0 || items.count > MAX_OPTIONS) return OPEN;
      return anyOf(Array.from({ length: items.count }, (_, index) => items.at(index)));
    });
  }

  call(callee: Known, args: Items, constructs = false): Known {
    return mapOptions(callee, (option) => {
      if (typeof option === 'string') return OPEN;
      if (option.kind === 'function') return this.callFunction(option, args);
      if (option.kind === 'external') return this.language.callExternal(option, args, constructs);
      if (option.kind === 'special') return option.call?.(args, constructs) ?? OPEN;
      if (option.kind !== 'open') return option.kind === 'nothing' ? option : OPEN;
      return option.instance ? this.call(option.instance, args) : { kind: 'open', foreign: option.foreign };
    });
  }

  private compute(module: Module, value: Exclude<Value, string>, frame?: Frame): Known {
    switch (value.kind) {
      case 'binding':
        return this.binding(module, value.binding, frame);
      case 'name':
        return this.language.resolveName(module as M, value, frame);
      case 'member':
        return this.access(module, value, frame);
      case 'call':
        return this.result(module, value.call, frame);
      case 'parameter':
        return this.parameter(module, value, frame);
      case 'function': {
        const fact = module.facts.functions[value.fn];
        return fact ? { kind: 'function', module, fact, frame } : OPEN;
      }
      case 'self':
        return this.self(module, value.fn, frame);
      case 'template':
        return concatenate(value.parts.map((part) => this.evaluate(module, part, frame)));
      case 'object':
        return { kind: 'object', module, value, frame };
      case 'array': {
        const at = value.items.findIndex((item) => typeof item === 'object' && item.kind === 'element');
        const items = this.lazyItems(module, value.items, frame);
        return { kind: 'list', items, spreadAt: at < 0 ? undefined : at };
      }
      case 'element':
        return this.anyItem(this.evaluate(module, value.of, frame));
      case 'typed':
        return this.typed(module, value, frame);
      case 'oneOf':
        return anyOf(value.options.map((option) => this.evaluate(module, option, frame)));
      case 'orElse':
        return this.orElse(module, value, frame);
      case 'match':
        return this.match(module, value, frame);
      case 'nothing':
        return ABSENT;
      case 'unknown':
        return value.foreign ? FOREIGN : OPEN;
    }
  }

  private lazyItems(module: Module, values: Value[], frame?: Frame): Items {
    const evaluated: Known[] = [];
    const at = (index: number): Known => {
      const value = values[index];
      return value === undefined ? ABSENT : (evaluated[index] ??= this.evaluate(module, value, frame));
    };
    return { count: values.length, at };
  }

  /** Computes a value once for each frame. */
  memoized(key: object, frame: Frame | undefined, compute: () => Known): Known {
    const memo = frame ? (frame.bindings ??= new Map<object, Known>()) : this.settled;
    let known = memo.get(key);
    if (known === undefined) {
      // A value that depends on itself meets this mark.
      memo.set(key, OPEN);
      memo.set(key, (known = compute()));
    }
    return known;
  }

  private binding(module: Module, index: number, outerFrame?: Frame): Known {
    const binding = module.facts.bindings[index];
    if (!binding) return OPEN;
    const frame = binding.fn === undefined ? topLevelFrame(module, outerFrame) : outerFrame;
    return this.memoized(binding, frame, () => {
      const known = named(this.evaluate(module, binding.value, frame), binding.name);
      if (binding.fn !== undefined) return known;
      return this.language.widenVariable?.(module as M, binding.value, known) ?? known;
    });
  }

  private result(module: Module, index: number, outerFrame?: Frame): Known {
    const fact = module.facts.calls[index];
    if (!fact) return OPEN;
    const frame = fact.fn === undefined ? topLevelFrame(module, outerFrame) : outerFrame;
    return this.memoized(fact, frame, () => {
      const { callee } = fact;
      const args = this.argumentsOf(module, fact, frame);
      if (typeof callee === 'string' || callee.kind !== 'member' || typeof callee.key !== 'string') {
        return this.call(this.evaluate(module, callee, frame), args, fact.constructs);
      }
      const name = callee.key;
      return mapOptions(
        this.evaluate(module, callee.of, frame),
        (receiver) =>
          this.language.callMethod(receiver, name, args) ??
          this.call(this.member(receiver, name), args, fact.constructs),
      );
    });
  }

  private callFunction({ module, fact, frame, self }: Closure, args: Items): Known {
    if (fact.returns === undefined || this.running.has(fact)) return OPEN;
    this.running.add(fact);
    const known = this.evaluate(module, fact.returns, { fact, args, self, closure: frame });
    this.running.delete(fact);
    return known;
  }

  private parameter(module: Module, { fn, index }: ValueOf<'parameter'>, frame?: Frame): Known {
    const fact = module.facts.functions[fn];
    if (!fact) return OPEN;
    const args = frameOf(fact, frame)?.args;
    if (!args) return { kind: 'open', name: fact.parameters[index] || undefined, awaits: fact };
    const collects = fact.variadic && index === fact.parameters.length - 1;
    return collects
      ? { kind: 'list', items: itemsFrom(args, index) }
      : named(args.at(index), fact.parameters[index]);
  }

  private self(module: Module, fn: number, frame?: Frame): Known {
    const fact = module.facts.functions[fn];
    const bound = fact && frameOf(fact, frame)?.self;
    if (bound !== undefined && !isKind(bound, 'open')) return bound;
    if (fact?.owner === undefined) return OPEN;
    const owner = this.evaluate(module, fact.owner, frame);
    return mapOptions(owner, (type) => this.language.instanceOf(type, frame) ?? type);
  }

  private typed(module: Module, { value, type }: ValueOf<'typed'>, frame?: Frame): Known {
    const known = this.evaluate(module, value, frame);
    const options = optionsOf(known);
    const isBlank = options.every((option) => isKind(option, 'nothing'));
    if (!isBlank && !options.some((option) => isKind(option, 'open') && !option.instance)) return known;
    const instances = optionsOf(this.evaluate(module, type)).flatMap(
      (option) => this.language.instanceOf(option, undefined) ?? [],
    );
    if (instances.length === 0) return known;
    const instance = anyOf(instances);
    // An argument that was left out stays absent; a variable that starts empty is filled elsewhere.
    if (isBlank) return frame ? known : { kind: 'open', instance };
    return mapOptions(known, (option) => (isKind(option, 'open') ? { ...option, instance } : option));
  }

  private orElse(module: Module, { value, otherwise }: ValueOf<'orElse'>, frame?: Frame): Known {
    return mapOptions(this.evaluate(module, value, frame), (option) => {
      if (isKind(option, 'nothing')) return this.evaluate(module, otherwise, frame);
      const mayBeAbsent = isKind(option, 'open') || isKind(option, 'external');
      return mayBeAbsent ? anyOf([option, this.evaluate(module, otherwise, frame)]) : option;
    });
  }

  private match(module: Module, { subject, arms }: ValueOf<'match'>, frame?: Frame): Known {
    return mapOptions(this.evaluate(module, subject, frame), (option) => {
      const identity = identityOf(option);
      const selects = ({ pattern }: (typeof arms)[number]): boolean =>
        pattern === undefined ||
        optionsOf(this.evaluate(module, pattern, frame)).some((other) => identityOf(other) === identity);
      const chosen = identity === undefined ? undefined : arms.find(selects);
      if (chosen) return this.evaluate(module, chosen.value, frame);
      return pending(option, anyOf(arms.map((arm) => this.evaluate(module, arm.value, frame))));
    });
  }

  private access(module: Module, { of, key }: ValueOf<'member'>, frame?: Frame): Known {
    const receiver = this.evaluate(module, of, frame);
    if (typeof key === 'string') return this.member(receiver, key);
    return mapOptions(this.evaluate(module, key, frame), (option) =>
      typeof option === 'string' ? this.member(receiver, option) : pending(option, this.anyItem(receiver)),
    );
  }

  private memberOfSingle(receiver: Single, key: string): Known {
    if (typeof receiver === 'string') return OPEN;
    switch (receiver.kind) {
      case 'object':
        return fieldOf(this, receiver, key);
      case 'special':
        return receiver.member?.(key) ?? { kind: 'open', name: key };
      case 'external':
        return receiver.chain.length < MAX_CHAIN ? { ...receiver, chain: [...receiver.chain, key] } : OPEN;
      case 'list':
        return /^\d+$/.test(key) ? receiver.items.at(Number(key)) : { kind: 'open', foreign: true };
      case 'open': {
        const declared = receiver.instance && this.member(receiver.instance, key);
        const open: Open = { kind: 'open', name: key, awaits: receiver.awaits, foreign: receiver.foreign };
        if (receiver.fallback) open.fallback = this.member(receiver.fallback, key);
        if (declared === undefined) return open;
        return mapOptions(declared, (option) =>
          isKind(option, 'open') ? { ...open, instance: option.instance } : option,
        );
      }
      case 'nothing':
        return receiver;
      default:
        return OPEN;
    }
  }
}

function frameOf(fact: FunctionFact, frame: Frame | undefined): Frame | undefined {
  if (!frame || frame.fact === fact) return frame;
  return frameOf(fact, frame.closure) ?? frameOf(fact, frame.caller);
}

/** A file's top level is the same for every caller, unless it is the body of a component. */
function topLevelFrame({ facts }: Module, frame: Frame | undefined): Frame | undefined {
  const component = facts.component === undefined ? undefined : facts.functions[facts.component];
  return component && frameOf(component, frame);
}

/** An unknown goes by the first name that it is given, which a pattern or a URL then shows. */
function named(known: Known, name: string | undefined): Known {
  // A position in a tuple says less than the variable that it was put into.
  return name && isKind(known, 'open') && !/^\D/.test(known.name ?? '') ? { ...known, name } : known;
}

function identityOf(option: Single): string | undefined {
  if (typeof option === 'string') return option;
  return option.kind === 'special' ? option.identity : undefined;
}

/** The result of a choice by an unknown selector: every outcome, unless a caller may still pick one. */
function pending(selector: Single, outcomes: Known): Known {
  if (!isKind(selector, 'open') || !selector.awaits) return outcomes;
  return { kind: 'open', name: selector.name, awaits: selector.awaits, fallback: outcomes };
}
