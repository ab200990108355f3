// Most calls in a file are to the language's own library. Settling them here keeps the facts small.
import { UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

const INERT_GLOBALS =
  words(`console Math JSON Object Array Date Number Boolean String Symbol BigInt RegExp Error
  TypeError RangeError Map Set WeakMap WeakSet Promise Intl Reflect document localStorage sessionStorage
  performance process crypto setTimeout setInterval clearTimeout clearInterval requestAnimationFrame
  cancelAnimationFrame queueMicrotask parseInt parseFloat isNaN isFinite encodeURI encodeURIComponent
  decodeURIComponent structuredClone atob btoa Uint8Array ArrayBuffer Blob File FormData Headers Response
  URLSearchParams TextEncoder TextDecoder AbortController CustomEvent HTMLElement Element Node Infinity NaN
  arguments`);

const INERT_METHODS =
  words(`push pop shift unshift splice includes indexOf lastIndexOf has startsWith endsWith split
  test match matchAll reduce keys entries toFixed padStart padEnd charAt charCodeAt localeCompare repeat getTime
  toISOString toLocaleString toLocaleDateString addEventListener removeEventListener dispatchEvent stopPropagation
  preventDefault querySelector querySelectorAll getBoundingClientRect getAttribute setAttribute appendChild closest
  contains json`);

/** Their callback's first parameter is an item of the receiver. */
export const ITERATING_METHODS = words('map forEach filter find findLast findIndex some every flatMap');

/** The language calls these, or a framework does. */
const HOOK_METHOD =
  /^(?:then|catch|finally|toString|toJSON|valueOf|next|handleEvent|ng[A-Z]\w+|\w+edCallback)$/;

/** Whether a method of this name can run with no call to it among the facts. */
export function isCalledUnseen(name: string): boolean {
  return INERT_METHODS.has(name) || ITERATING_METHODS.has(name) || HOOK_METHOD.test(name);
}

export function isInertGlobal(name: string): boolean {
  return INERT_GLOBALS.has(name);
}

export function isInertMethod(name: string): boolean {
  return INERT_METHODS.has(name);
}

/** The result of a call to a global such as `Object.freeze`, for those that pass a value on. */
export function globalResult(name: string, args: Value[]): Value | undefined {
  const [first = UNKNOWN] = args;
  switch (name) {
    case 'String':
    case 'encodeURI':
    case 'encodeURIComponent':
    case 'structuredClone':
    case 'Object.freeze':
    case 'Array.from':
    case 'Promise.resolve':
    case 'Promise.all':
    case '$state':
    case '$state.raw':
    case '$derived':
      return first;
    case 'Promise.race':
      return { kind: 'element', of: first };
    case 'Object.values':
      return { kind: 'array', items: [{ kind: 'element', of: first }] };
    case 'Object.entries':
      return { kind: 'array', items: [{ kind: 'array', items: [UNKNOWN, { kind: 'element', of: first }] }] };
    case 'Object.assign':
      return { kind: 'object', fields: args.map((value) => ({ value })) };
    default:
      return undefined;
  }
}
