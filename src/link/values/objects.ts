import type { Value } from '../../extract/values.js';
import { ABSENT, anyOf, isKind, MAX_OPTIONS, OPEN, optionsOf } from './known.js';
import type { Frame, Known, KnownObject, Module, Single } from './known.js';

interface Reader {
  evaluate(module: Module, value: Value, frame?: Frame): Known;
  memoized(key: object, frame: Frame | undefined, compute: () => Known): Known;
  member(receiver: Known, key: string): Known;
  anyItem(container: Known): Known;
}

/** Objects that spread each other in a ring would never end. */
const reading = new Set<object>();

function guarded<T>(object: KnownObject, otherwise: T, read: () => T): T {
  if (reading.has(object.value)) return otherwise;
  reading.add(object.value);
  try {
    return read();
  } finally {
    reading.delete(object.value);
  }
}

/** The last field with that key wins; a spread that may hold the key adds its possibility. */
export function fieldOf(reader: Reader, object: KnownObject, key: string): Known {
  const { module, frame, value } = object;
  const possible: Known[] = [];
  for (let index = value.fields.length - 1; index >= 0; index--) {
    const field = value.fields[index];
    if (!field || (typeof field.key === 'string' && field.key !== key)) continue;
    if (field.key === undefined) {
      const spread = (): Known => reader.member(reader.evaluate(module, field.value, frame), key);
      const options = optionsOf(guarded<Known>(object, OPEN, spread));
      possible.push(...options.filter((option) => !isKind(option, 'nothing')));
      if (options.every((option) => !isKind(option, 'nothing') && !isKind(option, 'open')))
        return anyOf(possible);
      continue;
    }
    const name = reader.evaluate(module, field.key, frame);
    if (name === key) {
      const known = reader.memoized(field, frame, () => reader.evaluate(module, field.value, frame));
      possible.push(isKind(known, 'function') ? { ...known, self: known.self ?? object } : known);
      return anyOf(possible);
    }
    if (typeof name !== 'string') possible.push(OPEN);
  }
  possible.push(ABSENT);
  return anyOf(possible);
}

export function fieldValuesOf(reader: Reader, object: KnownObject): Known {
  const { module, frame, value } = object;
  if (value.fields.length === 0 || value.fields.length > MAX_OPTIONS) return OPEN;
  return guarded<Known>(object, OPEN, () =>
    anyOf(
      value.fields.map((field) => {
        const known = reader.evaluate(module, field.value, frame);
        return field.key === undefined ? reader.anyItem(known) : known;
      }),
    ),
  );
}

export interface Keys {
  keys: string[];
  /** False when the object may have other keys. */
  complete: boolean;
  /** Those that are written as `undefined` or `null`. */
  blank?: string[];
  /** Some come from a declared type, and a value may have more keys than its type names. */
  areDeclared?: boolean;
}

export const UNKNOWN_KEYS: Keys = { keys: [], complete: false };

/** Every key that a value may have. */
export function keysOf(reader: Reader, known: Known): Keys {
  const all = merged(optionsOf(known).map((option) => keysOfSingle(reader, option)));
  const isAlwaysBlank = (key: string): boolean =>
    optionsOf(reader.member(known, key)).every((option) => isKind(option, 'nothing'));
  return all.blank ? { ...all, blank: all.blank.filter(isAlwaysBlank) } : all;
}

function keysOfSingle(reader: Reader, option: Single): Keys {
  if (isKind(option, 'object')) return guarded(option, UNKNOWN_KEYS, () => ownKeysOf(reader, option));
  const type = isKind(option, 'open') ? option.instance : undefined;
  if (isKind(type, 'special') && type.keys) return { keys: type.keys, complete: true, areDeclared: true };
  return { keys: [], complete: isKind(option, 'nothing') };
}

function ownKeysOf(reader: Reader, { module, frame, value }: KnownObject): Keys {
  return merged(
    value.fields.map((field): Keys => {
      if (field.key === undefined) return keysOf(reader, reader.evaluate(module, field.value, frame));
      const key = reader.evaluate(module, field.key, frame);
      if (typeof key !== 'string') return UNKNOWN_KEYS;
      const isBlank = typeof field.value === 'object' && field.value.kind === 'nothing';
      return { keys: [key], complete: true, blank: isBlank ? [key] : undefined };
    }),
  );
}

function merged(parts: Keys[]): Keys {
  const blank = parts.flatMap((part) => part.blank ?? []);
  return {
    keys: [...new Set(parts.flatMap((part) => part.keys))],
    complete: parts.every((part) => part.complete),
    ...(blank.length > 0 && { blank }),
    ...(parts.some((part) => part.areDeclared) && { areDeclared: true }),
  };
}
