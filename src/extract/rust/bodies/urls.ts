// The calls that build a URL in place, and the closures that are given one.
import { UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import { nameSet } from '../paths.js';
import type { Reader } from '../reader.js';
import { append } from './texts.js';

const VERBS = nameSet('get post put patch delete head');

/** For the result of `url.path_segments_mut()`, the variable that holds the URL. */
const owners = new WeakMap<object, string>();

function ownerOf(reader: Reader, value: Value): string | undefined {
  if (typeof value === 'string') return undefined;
  const held = value.kind === 'binding' ? reader.facts.bindings[value.binding]?.value : value;
  return typeof held === 'object' ? owners.get(held) : undefined;
}

export function segmentsOf(variable: string): Value {
  const segments: Value = { kind: 'unknown' };
  owners.set(segments, variable);
  return segments;
}

/** Applies a method of a URL's segments to the URL's variable. False when the receiver is something else. */
export function editSegments(reader: Reader, receiver: Value, method: string, argument: Value): boolean {
  const variable = ownerOf(reader, receiver);
  if (variable === undefined) return false;
  const list = typeof argument !== 'string' && argument.kind === 'array' ? argument.items : [UNKNOWN];
  const added = method === 'push' ? [argument] : method === 'extend' ? list : [];
  append(reader, variable, { kind: 'template', parts: added.flatMap((segment) => ['/', segment]) });
  return true;
}

/** `|client, url| client.post(url)` stands for `Client::post`. Its calls start at `firstCall`. */
export function clientMethodIn(
  reader: Reader,
  firstCall: number,
  [client, url]: (Value | undefined)[],
): Value {
  if (client === undefined || url === undefined) return UNKNOWN;
  for (const { callee, args } of reader.facts.calls.slice(firstCall)) {
    if (typeof callee === 'string' || callee.kind !== 'member' || callee.of !== client || args[0] !== url)
      continue;
    if (typeof callee.key === 'string' && VERBS.has(callee.key))
      return reader.name(`reqwest::Client::${callee.key}`);
  }
  return UNKNOWN;
}
