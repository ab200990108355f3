// What the language's own functions and classes give, as JSON.
import { TERM } from './facts.js';
import type { TermId } from './facts.js';
import type { Table } from './table.js';

function byName<T>(rows: [names: string, value: T][]): ReadonlyMap<string, T> {
  return new Map(rows.flatMap(([names, value]) => names.split(/\s+/).map((name) => [name, value] as const)));
}

const GLOBAL_RESULTS = byName([
  [
    'String JSON.stringify encodeURI encodeURIComponent decodeURIComponent btoa atob crypto.randomUUID',
    TERM.string,
  ],
  ['Number parseInt parseFloat Number.parseInt Number.parseFloat performance.now', TERM.number],
  ['Boolean Array.isArray isNaN Number.isNaN Number.isFinite', TERM.boolean],
  ['Date.now', TERM.now],
]);

/** Few objects of an app have methods of these names that give something else. */
const METHOD_RESULTS = byName([
  [
    `toString toFixed toISOString toLocaleString toLocaleDateString toLowerCase toUpperCase trim trimStart trimEnd
    padStart padEnd substring`,
    TERM.string,
  ],
  ['getTime indexOf findIndex', TERM.number],
  ['includes startsWith endsWith some every', TERM.boolean],
]);

/** Tauri turns a `Map` into an object. `JSON.stringify` gives a typed array numbered keys, and a `Set` none. */
const HAS_ANY_KEYS = /^(?:Map|(?:Float(?:16|32|64)|Int(?:8|16|32)|Uint(?:16|32)|Uint8Clamped)Array)$/;
const HAS_NO_KEYS = /^(?:Set|Blob|File)$/;

export function builtInInstance(table: Table, name: string): TermId | undefined {
  if (name === 'Date' || name === 'URL') return TERM.string;
  if (name === 'Uint8Array' || name === 'ArrayBuffer') return TERM.bytes;
  if (HAS_ANY_KEYS.test(name)) return table.add({ is: 'object', fields: [], rest: TERM.unknown });
  return HAS_NO_KEYS.test(name) ? table.add({ is: 'object', fields: [] }) : undefined;
}

/** `name` is a global function or a method of a global, such as `Array.from`. */
export function globalResult(
  table: Table,
  name: string,
  [first = TERM.unknown]: TermId[],
): TermId | undefined {
  switch (name) {
    case 'Promise.resolve':
    case 'Promise.all':
    case 'Object.freeze':
    case 'structuredClone':
    case '$state.snapshot':
    case '$derived':
      return first;
    case 'Promise.race': {
      // The others are time limits, which only ever reject.
      const racers = table.at(first);
      const known = racers.is === 'tuple' ? racers.items.filter((item) => item !== TERM.unknown) : [];
      return known.length === 1 ? known[0] : TERM.unknown;
    }
    case 'Array.from':
    case 'Object.values':
    case 'Object.entries':
      return table.add({ is: 'list', item: TERM.unknown });
    case 'Object.keys':
      return table.add({ is: 'list', item: TERM.string });
    case 'localStorage.getItem':
    case 'sessionStorage.getItem':
      return table.add({ is: 'union', options: [TERM.string, TERM.null] });
    default:
      return name.startsWith('Math.') ? TERM.number : GLOBAL_RESULTS.get(name);
  }
}

export function methodResult(name: string): TermId | undefined {
  return METHOD_RESULTS.get(name);
}

/** These only look at their arguments. */
export const LEAVES_ARGUMENTS =
  /^(?:console\.|JSON\.|Math\.|Object\.(?:keys|values|entries)$|Array\.|String$|Number)/;
export const CHANGES_RECEIVER = /^(?:push|unshift|splice|pop|shift|fill|sort|reverse|set|add|delete|clear)$/;

/** Methods of a list that take a callback, with the parameters that get an item. */
export const ITEM_PARAMETERS = byName([
  ['map forEach filter find findLast findIndex some every flatMap', [0]],
  ['sort toSorted', [0, 1]],
  ['reduce', [1]],
]);
