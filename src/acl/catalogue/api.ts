// Follows a chain of calls and members through an official package's entries.
import { type ApiEntry, type PackageData, valuesIn } from './data.js';

export interface ApiTarget {
  /** Such as `writeTextFile` or `Window.setTitle`. */
  displayName: string;
  /** In each of the versions that have it, oldest first. */
  variants: ApiEntry[];
}

/** Methods of a list, by what they give. */
const GIVES_ITEM = new Set(['find', 'findLast', 'at', 'pop', 'shift']);
const GIVES_LIST = new Set(['filter', 'slice', 'sort', 'toSorted', 'reverse', 'toReversed']);

/** What the call at the end of a chain arrives at. `module` is empty for a plugin's package. */
export function targetOf(
  data: PackageData,
  versions: string[],
  module: string,
  chain: string[],
): ApiTarget | undefined {
  function find(key: string, displayName: string): ApiTarget | undefined {
    const history = Object.hasOwn(data.entries, key) ? data.entries[key] : undefined;
    const variants = history
      ? [...new Set(valuesIn(data, history, versions))].filter((entry) => !!entry)
      : [];
    return variants.length > 0 ? { displayName, variants } : undefined;
  }

  function fromEntry(target: ApiTarget | undefined, steps: string[]): ApiTarget | undefined {
    const { class: name, value, returns } = target?.variants.at(-1) ?? {};
    const [step, ...rest] = steps;
    if (name) return fromClass(name, steps);
    if (value) return fromInstance(value, steps);
    if (step !== '()') return undefined;
    return rest.length === 0 ? target : returns === undefined ? undefined : fromInstance(returns, rest);
  }

  function fromClass(name: string, [step, ...rest]: string[]): ApiTarget | undefined {
    // `Menu.new()` is a static method, and `new Menu()` has no call after it.
    if (step !== 'new' || rest[0] === '()')
      return fromEntry(find(`${name}.${step}`, `${name}.${step}`), rest);
    return rest.length === 0 ? find(`new ${name}`, `new ${name}`) : fromInstance(name, rest);
  }

  function fromInstance(type: string, [step = '', ...rest]: string[]): ApiTarget | undefined {
    if (!type.endsWith('[]')) return fromEntry(find(`${type}#${step}`, `${type}.${step}`), rest);
    const item = type.slice(0, -2);
    if (step === '[]' || /^\d+$/.test(step)) return fromInstance(item, rest);
    if (rest[0] !== '()') return undefined;
    if (GIVES_ITEM.has(step)) return fromInstance(item, rest.slice(1));
    return GIVES_LIST.has(step) ? fromInstance(type, rest.slice(1)) : undefined;
  }

  const [name = '', ...steps] = chain;
  return fromEntry(find(`${module}/${name}`, name), steps);
}
