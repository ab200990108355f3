import type { Position } from '../../../model/basics.js';
import type { Value } from '../../values.js';
import { ts } from '../compiler.js';
import { keptAttributes } from '../elements.js';
import type { Context } from './context.js';

export interface Attribute {
  key: string;
  value: Value;
}

/** An element's attribute is a text, so `false` is the word. */
export function booleanWordOf(node: ts.Node | undefined): string | undefined {
  const kind = node?.kind;
  return kind === ts.SyntaxKind.TrueKeyword || kind === ts.SyntaxKind.FalseKeyword
    ? ts.tokenToString(kind)
    : undefined;
}

/** Records an element if it matters. Its place is only worked out then. */
export function addElement(
  context: Context,
  tag: string,
  all: Attribute[],
  place: () => Position,
  inText = false,
): void {
  const kept = keptAttributes(tag, all);
  if (kept.length === 0) return;
  context.facts.elements.push({
    tag,
    attributes: kept.map(({ key, value }) => [key, value]),
    fn: context.fn.index,
    unit: context.unit,
    ...(inText && { inText }),
    ...place(),
    ...context.guards,
  });
}
