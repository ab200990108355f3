// The parsers give values without places, so a key's place is found in a pass of its own.
import type { Position } from '../model/basics.js';
import { LineIndex } from './lines.js';

const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'`;
/** A comment, a string or word with the colon that makes it a key, or a bracket. */
const JSON_TOKEN = new RegExp(String.raw`//.*|/\*[^]*?\*/|(${STRING}|[\w$]+)(\s*:)?|[{}[\]]`, 'g');
/** A comment, a long string, a string or word, or a sign. */
const TOML_TOKEN = /#.*|"""[^]*?"""|'''[^]*?'''|("(?:[^"\\\n]|\\.)*"|'[^'\n]*'|[\w-]+)|[{}[\]=,\n]/g;

/** A key, with the keys that lead to it. */
type Key = { keys: string[]; offset: number };

function unquoted(word: string): string {
  return /^["']/.test(word) ? word.slice(1, -1) : word;
}

function* jsonKeys(text: string): Generator<Key> {
  const outer: string[][] = [];
  let keys: string[] = [];
  for (const { 0: token, 1: word, 2: colon, index } of text.matchAll(JSON_TOKEN)) {
    if (word && colon) {
      keys = [...(outer.at(-1) ?? []), unquoted(word)];
      yield { keys, offset: index };
    } else if (token === '{' || token === '[') outer.push(keys);
    else if (token === '}' || token === ']') keys = outer.pop() ?? [];
  }
}

function* tomlKeys(text: string): Generator<Key> {
  /** The inline tables and lists that are open. */
  const outer: { sign: string; keys: string[] }[] = [];
  let table: string[] = [];
  let keys = table;
  let isInValue = false;
  for (const { 0: token, 1: word, index } of text.matchAll(TOML_TOKEN)) {
    if (word && !isInValue) {
      keys = [...keys, unquoted(word)];
      yield { keys, offset: index };
    } else if (token === '=') isInValue = true;
    else if (token === '\n' && outer.length === 0) [keys, isInValue] = [table, false];
    else if (token === ',') [keys, isInValue] = [outer.at(-1)?.keys ?? table, outer.at(-1)?.sign !== '{'];
    else if (!isInValue && outer.length === 0) {
      if (token === '[') keys = [];
      if (token === ']') table = keys;
    } else if (token === '{' || token === '[') {
      outer.push({ sign: token, keys });
      isInValue = token === '[';
    } else if (token === '}' || token === ']') [keys, isInValue] = [outer.pop()?.keys ?? table, true];
  }
}

/** Tauri takes `assetProtocol` as `asset-protocol` too. */
function isSameKey(written: string, wanted: string | undefined): boolean {
  return written === wanted || written === wanted?.replace(/[A-Z]+/g, (upper) => `-${upper.toLowerCase()}`);
}

/** Where a nested key first stands in a JSON, JSON5 or TOML file that parses. Lists add no key. */
export function keyPosition(path: string, text: string, wanted: string[]): Position | undefined {
  for (const { keys, offset } of path.endsWith('.toml') ? tomlKeys(text) : jsonKeys(text)) {
    if (keys.length === wanted.length && keys.every((key, at) => isSameKey(key, wanted[at])))
      return new LineIndex(text).positionAt(offset);
  }
  return undefined;
}
