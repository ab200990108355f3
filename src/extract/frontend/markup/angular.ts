import type { MarkupProp } from '../markup-types.js';
import { attributePart, blank, type MarkupBuilder, propPart, UNKNOWN_PART } from './builder.js';

/** A string, a pipe's name, or a chain of names with what follows it. */
const TOKEN = /'[^']*'|"[^"]*"|\|\||\|\s*\w+|\.?[A-Za-z_$][\w$]*(?:[?!]?\.[A-Za-z_$][\w$]*)*(\()?/g;
const KEYWORD =
  /^(?:let|of|as|track|trackBy|if|else|then|true|false|null|undefined|typeof|void|in|this|default|class|case|for|new|delete|switch|continue|return|export|import|\$\w+)$/;
const PIPE = /(?<!\|)\|(?!\|)/;

export function isAngularBinding(attribute: string): boolean {
  return /^[([*]/.test(attribute);
}

/** `name="text"`, or `[name]="…"` with a text or one chain of names. */
export function angularInput(attribute: string, value: string, offset: number): MarkupProp[] {
  if (/^\w+$/.test(attribute)) return value.includes('{{') ? [] : [{ key: attribute, parts: [value] }];
  const key = /^\[(\w+)\]$/.exec(attribute)?.[1];
  const isSimple = /^(?:'[^']*'|[\w$.?!]+(?:\(\))?)$/.test(value);
  return key && isSimple ? [{ key, parts: [propPart(offset, value)] }] : [];
}

/** Pipes and `let … of` are not TypeScript, so each name that the expression uses becomes a statement. */
export function readAngularExpression(offset: number, code: string, markup: MarkupBuilder): void {
  for (const { 0: token, 1: call, index } of code.matchAll(TOKEN)) {
    const chain = (call ? token.slice(0, -1) : token).replace(/^this\./, '');
    if (!/^[A-Za-z_$]/.test(chain) || KEYWORD.test(chain)) continue;
    markup.addExpression(offset + index, call ? `${chain}()` : chain);
  }
}

/** Reads an attribute whose value is recorded. Without a pipe, an expression is TypeScript and is kept whole. */
export function readAngularAttribute(
  attribute: string,
  value: string,
  offset: number,
  markup: MarkupBuilder,
): MarkupProp['parts'] {
  const readWhole = (start: number, code: string): MarkupProp['parts'][number] => {
    if (!PIPE.test(code)) {
      markup.addExpression(start, code.replace(/\bthis\./g, blank));
      return attributePart(start, code);
    }
    readAngularExpression(start, code, markup);
    return UNKNOWN_PART;
  };
  if (attribute.startsWith('[')) return [readWhole(offset, value)];
  let next = offset;
  // Texts and expressions take turns, with two braces between them.
  return value.split(/\{\{([^{}]*)\}\}/).map((piece, index) => {
    const start = next;
    next += piece.length + 2;
    return index % 2 === 0 ? piece : readWhole(start, piece);
  });
}

/** Reads `{{ … }}`, the heads of blocks such as `@if (…) {`, and `@let`. */
export function readAngularText(offset: number, text: string, markup: MarkupBuilder): void {
  const opening = /\{\{|@(?:if|else if|for|switch|case|let)\b/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const start = opening.lastIndex;
    const end = text.indexOf(match[0] === '{{' ? '}}' : match[0] === '@let' ? ';' : '{', start);
    if (end < 0) return;
    readAngularExpression(offset + start, text.slice(start, end), markup);
    opening.lastIndex = end;
  }
}
