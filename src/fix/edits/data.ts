// Edits of JSON, JSON5 and TOML. Each gives none unless the text is as the change expects it.
import type { Change } from '../../model/fixes.js';
import { append } from './append.js';
import { lineStartAt, type Splice, type Syntax, type Token, tokensOf, unquoted, valueOf } from './syntax.js';

type Of<Kind extends Change['kind']> = Extract<Change, { kind: Kind }>;

/** The tokens of the innermost group around an offset. */
function siblingsAt(tokens: Token[], offset: number): Token[] {
  const group = tokens.find(({ start, end, inside }) => inside && start < offset && offset < end);
  return group?.inside ? siblingsAt(group.inside, offset) : tokens;
}

/** Adds tables before the first `[[key]]` and its comment, since the end of the last is hard to tell. */
function beforeTables(text: string, header: Token, strings: string[]): Splice[] {
  const above = text.slice(0, lineStartAt(text, header.start)).split('\n').slice(0, -1);
  while (above.at(-1)?.trimStart().startsWith('#')) above.pop();
  const at = above.reduce((length, line) => length + line.length + 1, 0);
  const heading = text.slice(header.start, header.end);
  return strings.map((one) => ({ start: at, end: at, text: `${heading}\nidentifier = "${one}"\n\n` }));
}

export function appendStrings(
  text: string,
  syntax: Syntax,
  offset: number,
  change: Of<'append strings'>,
): Splice[] {
  const siblings = siblingsAt(tokensOf(text, syntax), offset);
  // In TOML a bracket that is no key's value starts the next table.
  const headers = siblings.filter(
    (token, at) => syntax === 'toml' && token.text === '[' && siblings[at - 1]?.text !== '=',
  );
  const from = headers.findLast(({ start }) => start < offset)?.end ?? 0;
  const later = headers.filter(({ start }) => start > offset);
  const members = siblings.filter(({ start }) => start >= from && start < (later[0]?.start ?? Infinity));
  const identifier = valueOf(members, (key) => key === 'identifier');
  if (identifier?.start !== offset || unquoted(identifier.text) !== change.identifier) return [];

  const list = valueOf(members, (key) => key === change.key);
  if (!list) {
    const header = later.find(({ inside }) => inside?.[0]?.inside?.at(-1)?.text === change.key);
    return header ? beforeTables(text, header, change.strings) : [];
  }
  const present = list.inside?.map((token) => unquoted(token.text)) ?? [];
  const strings = change.strings.filter((one) => !present.includes(one));
  if (list.text !== '[' || strings.length === 0) return [];
  const quote = (list.inside?.findLast((token) => /^["']/.test(token.text)) ?? identifier).text.charAt(0);
  return append(
    text,
    syntax,
    list,
    strings.map((one) => [quote + one + quote]),
  );
}

/** Tauri takes `writeText` as `write-text` too. */
function isSameKey(written: string, wanted: string): boolean {
  return written.replaceAll('-', '').toLowerCase() === wanted.toLowerCase();
}

/** A key that is there already is left as it is: `false` is a deny. */
export function turnOn(text: string, syntax: Syntax, { keys }: Of<'turn on'>): Splice[] {
  let [object] = syntax === 'json' ? tokensOf(text, syntax) : [];
  for (const [depth, key] of keys.entries()) {
    if (object?.text !== '{') return [];
    const value = valueOf(object.inside ?? [], (written) => isSameKey(written, key));
    if (value) {
      object = value;
      continue;
    }
    const inner = keys.slice(depth + 1).reduceRight((nested, name) => `{ "${name}": ${nested} }`, 'true');
    const splices = append(text, syntax, object, [[`"${key}": ${inner}`]]);
    const last = splices.at(-1);
    // Two fixes must not add one object twice. With the next character in each, the second waits.
    if (last && inner !== 'true' && last.start === last.end) last.text += text.charAt(last.end++);
    return splices;
  }
  return [];
}
