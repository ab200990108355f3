// The parsers give values without places. Strings appear in a parsed value in the order of the text, so the
// nth "main" of the one is the nth "main" of the other.
import type { Position } from '../../model/basics.js';
import { addTo } from '../../support/collections.js';
import type { JsonObject, JsonValue } from '../../support/json.js';
import { LineIndex } from '../../support/lines.js';

type Container = JsonObject | JsonValue[];

/** Where a member of a parsed object or list stands; failing that, where the container's first string does. */
export type Locate = (container: JsonValue | undefined, key?: string | number) => Position;

const START: Position = { line: 1, column: 1 };
// A comment, or a string with the sign that makes it a key.
const JSON_TOKEN = /\/\/.*|\/\*[^]*?\*\/|("(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*')(\s*:)?/g;
const TOML_TOKEN = /#.*|("""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\.)*"|'[^'\n]*')([ \t]*[=.])?/g;

function contentOf(literal: string): string {
  try {
    return literal.includes('\\') ? (JSON.parse(literal) as string) : literal.slice(1, -1);
  } catch {
    return literal.slice(1, -1);
  }
}

/** The offsets of each string value, last first. */
function stringOffsets(path: string, text: string): Map<string, number[]> {
  const offsets = new Map<string, number[]>();
  for (const match of text.matchAll(path.endsWith('.toml') ? TOML_TOKEN : JSON_TOKEN)) {
    const [, literal, keySign] = match;
    if (literal && !keySign) addTo(offsets, contentOf(literal), match.index);
  }
  for (const list of offsets.values()) list.reverse();
  return offsets;
}

/** `root` is what `text` parses to. */
export function locatorFor(path: string, text: string, root: JsonValue): Locate {
  const offsets = stringOffsets(path, text);
  const members = new Map<Container, Map<string, number>>();

  function visit(value: JsonValue | undefined): number | undefined {
    if (typeof value === 'string') return offsets.get(value)?.pop();
    if (typeof value !== 'object' || value === null) return undefined;
    const found = new Map<string, number>();
    for (const [key, member] of Object.entries(value)) {
      const offset = visit(member);
      if (offset !== undefined) found.set(key, offset);
    }
    members.set(value, found);
    return found.values().next().value;
  }

  visit(root);
  const lines = new LineIndex(text);
  return (container, key) => {
    const found = typeof container === 'object' && container ? members.get(container) : undefined;
    const offset = found?.get(String(key)) ?? found?.values().next().value;
    return offset === undefined ? START : lines.positionAt(offset);
  };
}
