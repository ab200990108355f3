import { keyTakenBy, UNKNOWN } from '../../values.js';
import type { ObjectValue, Value } from '../../values.js';
import { ts } from '../compiler.js';
import { attributeName } from '../elements.js';
import { addCall } from './calls.js';
import type { Context } from './context.js';
import { addElement, type Attribute, booleanWordOf } from './elements.js';
import { literal, readChain, readExpression, unwrap } from './expressions.js';
import { conditionally } from './guards.js';
import { readObject } from './literals.js';
import { onlyCancels } from './page/dom.js';
import { propsObject } from './props.js';
import { markEnclosing } from './units.js';

/** Any other component may hide its children, as a dialog or a tab does. */
const SHOWS_CHILDREN = /^[a-z][^.]*$|(?:Provider|StrictMode|Fragment)$/;

export function readJsx(
  context: Context,
  node: ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment,
  stays = isUnconditional(context),
): void {
  if (!context.rendering.has(context.unit))
    markEnclosing(context, (_, index) => context.rendering.add(index));
  if (!ts.isJsxFragment(node)) readTag(context, ts.isJsxElement(node) ? node.openingElement : node, stays);
  if (ts.isJsxSelfClosingElement(node)) return;
  const keepsChildren =
    ts.isJsxFragment(node) || SHOWS_CHILDREN.test(node.openingElement.tagName.getText(context.tree));
  for (const child of node.children) {
    if (ts.isJsxExpression(child)) readAttributeValue(context, child, false);
    else if (!ts.isJsxText(child)) readJsx(context, child, stays && keepsChildren);
  }
}

/** The code is a component's own, and no condition or earlier `return` stands before it. */
function isUnconditional({ fn, facts }: Context): boolean {
  const isOwn = facts.functions[fn.index ?? -1]?.unit !== undefined;
  return isOwn && fn.conditionDepth === 0 && fn.returns.length === 0;
}

/** Rendering a component is a call with its props. */
function readTag(context: Context, tag: ts.JsxOpeningLikeElement, stays: boolean): void {
  const { tagName } = tag;
  const isComponent =
    !ts.isJsxNamespacedName(tagName) && !(ts.isIdentifier(tagName) && /^[a-z]/.test(tagName.text));
  const callee = isComponent ? readChain(context, tagName) : undefined;
  if (isComponent && tagName.getText(context.tree).endsWith('StrictMode')) context.facts.strictMode = true;
  const token = callee && contextOf(callee, tagName.getText(context.tree));
  const fields: ObjectValue['fields'] = [];
  const attributes: Attribute[] = [];
  for (const attribute of tag.attributes.properties) {
    if (ts.isJsxSpreadAttribute(attribute)) {
      fields.push({ value: readExpression(context, attribute.expression) });
      continue;
    }
    const key = ts.isIdentifier(attribute.name) ? attribute.name.text : '';
    const provides = token !== undefined && key === 'value';
    const value = attribute.initializer
      ? readAttributeValue(context, attribute.initializer, provides)
      : UNKNOWN;
    if (provides) context.facts.provisions.push({ token, value });
    else fields.push({ key, value });
    if (/^on[A-Z]/.test(key)) noteHandler(context, value);
    attributes.push({
      key: attributeName(key || attribute.name.getText(context.tree)),
      value: fixedWordOf(attribute) ?? value,
    });
  }
  addElement(context, tagName.getText(context.tree), attributes, () => context.positionOf(tagName));
  const staysMounted = stays && !fields.some(({ key }) => key === 'key');
  if (callee !== undefined) addCall(context, tag, { callee, args: [propsObject(fields)], staysMounted });
}

/** A handler that only cancels is as good as empty. */
function fixedWordOf({ initializer }: ts.JsxAttribute): string | undefined {
  if (!initializer) return '';
  const expression = ts.isJsxExpression(initializer) ? initializer.expression : undefined;
  return onlyCancels(expression) ? '' : booleanWordOf(expression);
}

/** What handles an event is a function, even where its name looks like that of data. */
function noteHandler({ facts, unit }: Context, value: Value): void {
  const reference = facts.units[unit]?.references.at(-1);
  if (reference?.value === value && !/^on[A-Z]/.test(keyTakenBy(facts, value) ?? ''))
    reference.isHandler = true;
}

/** The context that `<X.Provider>` or `<XContext>` provides. */
function contextOf(callee: Value, tagName: string): Value | undefined {
  if (typeof callee === 'object' && callee.kind === 'member' && callee.key === 'Provider') return callee.of;
  return /(?:Context|Ctx)$/.test(tagName) ? callee : undefined;
}

function readAttributeValue(context: Context, node: ts.JsxAttributeValue, handedOut: boolean): Value {
  if (ts.isStringLiteral(node)) return literal(node.text);
  const expression = ts.isJsxExpression(node) ? node.expression && unwrap(node.expression) : node;
  if (!expression) return UNKNOWN;
  const isObject = handedOut && ts.isObjectLiteralExpression(expression);
  // What a tag is given, it may show or not.
  return conditionally(context, context.guards, () =>
    isObject ? readObject(context, expression, true) : readExpression(context, expression),
  );
}
