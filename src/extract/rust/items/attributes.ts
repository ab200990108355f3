import type { Cursor } from '../tokens/cursor.js';
import type { Attribute, Visible } from '../facts.js';
import { firstSegment, lastSegment, nameSet } from '../paths.js';

/** What stands before an item, a statement or an entry of a list. */
export interface Preamble {
  /** Without those that the compiler itself knows and that tell us nothing. */
  attributes: Attribute[];
  cfg: string[];
  /** The tokens before which its doc comments can stand. */
  docsAt: number[];
}

const INERT =
  nameSet(`allow warn deny forbid expect inline cold must_use deprecated doc track_caller no_mangle
  repr non_exhaustive default macro_export macro_use rustfmt clippy unsafe link link_name target_feature`);

/** Reads `#[…]`, or with `inner` `#![…]`. */
export function readPreamble(cursor: Cursor, inner = false): Preamble {
  const preamble: Preamble = { attributes: [], cfg: [], docsAt: [cursor.at] };
  while (cursor.peek() === '#' && cursor.peek(1) === (inner ? '!' : '[')) {
    cursor.at += inner ? 2 : 1;
    readAttribute(cursor.group(), preamble);
    preamble.docsAt.push(cursor.at);
  }
  return preamble;
}

function readAttribute(cursor: Cursor, preamble: Preamble, when?: string): void {
  const path = cursor.path();
  if (path === 'cfg') {
    if (when === undefined) preamble.cfg.push(cursor.group().text());
  } else if (path === 'cfg_attr') {
    const [predicate, ...attributes] = cursor.group().split();
    for (const attribute of attributes) readAttribute(attribute, preamble, predicate?.text());
  } else if (path && !INERT.has(firstSegment(path))) {
    const options = (cursor.isGroup() ? cursor.group().split() : cursor.split()).flatMap(readOption);
    preamble.attributes.push(when === undefined ? { path, options } : { path, options, when });
  }
}

/** `rename(serialize = "a")` gives the bare word `rename`, and then the key `rename.serialize`. */
function readOption(cursor: Cursor): Attribute['options'] {
  const text = cursor.string();
  if (text !== undefined) return [['', text]];
  const key = cursor.path();
  if (cursor.eat('=')) return [[key, cursor.string() ?? cursor.text()]];
  const inner = key.startsWith('rename') ? cursor.group().split().flatMap(readOption) : [];
  return [[key], ...inner.map(([name, value]): [string, string?] => [`${key}.${name}`, value])];
}

/** Of the item that starts at this token. */
export function visibilityAt({ tokens: { texts } }: Cursor, start: number): Visible {
  if (texts[start] !== 'pub') return {};
  if (texts[start + 1] !== '(') return { visibility: 'pub' };
  const within = texts[start + 2];
  return within === 'crate' || within === 'super' ? { visibility: within } : {};
}

export function docComments({ tokens }: Cursor, { docsAt }: Preamble): string[] {
  return docsAt
    .flatMap((at) => tokens.docs.get(at) ?? [])
    .flatMap(([start, end]) => tokens.source.slice(start, end).split('\n'))
    .map((line) => line.trim().replace(/^\*(?: |$)/, ''))
    .filter(Boolean);
}

/** The value of `key` in the attributes of that name; empty for a bare word. */
export function optionOf(attributes: Attribute[] | undefined, name: string, key: string): string | undefined {
  for (const { path, options } of attributes ?? []) {
    const option = lastSegment(path) === name ? options.find(([other]) => other === key) : undefined;
    if (option) return option[1] ?? '';
  }
  return undefined;
}

/** Whether one of the predicates can hold only in a test build. */
export function isTestOnly(cfg: readonly string[] | undefined): boolean {
  return cfg?.some((predicate) => /^(?:test$|all\((?:[^()]*, ?)?test[,)])/.test(predicate)) ?? false;
}
