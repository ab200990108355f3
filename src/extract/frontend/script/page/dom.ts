// What scripts do to elements, where markup would have written an attribute.
import { UNKNOWN } from '../../../values.js';
import { ts } from '../../compiler.js';
import { DRAG_REGION } from '../../elements.js';
import type { Context } from '../context.js';
import { calleeName } from '../declarations.js';
import { addElement, booleanWordOf } from '../elements.js';
import { unwrap } from '../expressions.js';
import { isFunction } from '../functions.js';

const ADDS_HANDLER = new Set(['addEventListener', 'useEventListener', 'createEventListener', 'HostListener']);
const TAKES_SELECTOR = new Set(['closest', 'matches', 'querySelectorAll']);
const SELECTS_LINKS = /(?:^|[\s,>])a(?:$|[[,:])|^\[(?:href|target)/;
const DRAG_HANDLER = /^on(?:drop|dragstart)$/;

/** A handler that only keeps the browser from acting, as pages write to turn dragging off. */
export function onlyCancels(handler: ts.Node | undefined): boolean {
  if (!handler || !isFunction(handler)) return false;
  const { body } = handler;
  const cancels = (node: ts.Expression): boolean =>
    node.kind === ts.SyntaxKind.FalseKeyword ||
    /^(?:preventDefault|stop\w*Propagation)$/.test(calleeName(unwrap(node)));
  if (!ts.isBlock(body)) return cancels(body);
  return body.statements.every(
    (one) =>
      (ts.isExpressionStatement(one) || ts.isReturnStatement(one)) &&
      (!one.expression || cancels(one.expression)),
  );
}

function addHandler(context: Context, node: ts.Node, key: string, handler: ts.Node | undefined): void {
  if (DRAG_HANDLER.test(key) && !onlyCancels(handler))
    addElement(context, '', [{ key, value: UNKNOWN }], () => context.positionOf(node));
}

export function noteDragRegion(context: Context, node: ts.Node, given: ts.Node | undefined): void {
  const value = given && ts.isStringLiteralLike(given) ? given.text : (booleanWordOf(given) ?? UNKNOWN);
  addElement(context, '', [{ key: DRAG_REGION, value }], () => context.positionOf(node));
}

export function noteDomCall(
  context: Context,
  node: ts.CallExpression | ts.NewExpression,
  name: string,
): void {
  if (!ADDS_HANDLER.has(name) && !TAKES_SELECTOR.has(name) && name !== 'setAttribute') return;
  const index = node.arguments?.findIndex(ts.isStringLiteralLike) ?? -1;
  const [first, next] = index < 0 ? [] : (node.arguments?.slice(index) ?? []);
  if (!first || !ts.isStringLiteralLike(first)) return;
  if (ADDS_HANDLER.has(name)) addHandler(context, node, `on${first.text}`, next);
  else if (name !== 'setAttribute') context.facts.handlesLinks ||= SELECTS_LINKS.test(first.text);
  else if (first.text === DRAG_REGION) noteDragRegion(context, node, next);
}

export function noteDomAssignment(
  context: Context,
  target: ts.PropertyAccessExpression,
  value: ts.Expression,
): void {
  if (value.kind !== ts.SyntaxKind.NullKeyword) addHandler(context, target, target.name.text, value);
  // As `dataset` spells it.
  if (target.name.text === 'tauriDragRegion') noteDragRegion(context, target, value);
}

/** `tagName === 'A'`, `target === '_blank'` and `instanceof HTMLAnchorElement` look for a link that was clicked. */
export function noteLinkTest({ facts }: Context, { left, right }: ts.BinaryExpression): void {
  const key = ts.isPropertyAccessExpression(left) ? left.name.text : '';
  const other = ts.isStringLiteralLike(right) || ts.isIdentifier(right) ? right.text : '';
  if (
    other === '_blank' ||
    other === 'HTMLAnchorElement' ||
    (/^(?:tag|node)Name$/.test(key) && other === 'A')
  )
    facts.handlesLinks = true;
}
