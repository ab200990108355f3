import { namesEmittedBy } from '../../script-text.js';
import { NOTHING, oneOf, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import { ts } from '../compiler.js';
import { withType } from './annotations.js';
import { readAssignment } from './assignments.js';
import { isInertGlobal } from './built-ins.js';
import { readCall } from './calls.js';
import { readUnboundClass } from './classes.js';
import { noteEquality } from './comparisons.js';
import type { Context } from './context.js';
import { readFunction } from './functions.js';
import { conditionally, guardsWhen } from './guards.js';
import { readJsx } from './jsx.js';
import { noteModuleTaken } from './lazy-imports.js';
import { readArray, readObject } from './literals.js';
import { noteLinkTest } from './page/dom.js';
import { GLOBAL_API, noteGlobalApi } from './page/global-api.js';
import { noteTestedCalls } from './page/tested.js';
import { readTextElements, TEXT_ELEMENT_WORD } from './page/text-elements.js';
import { mention } from './units.js';
import { templateName } from './vue.js';

const { SyntaxKind } = ts;

/** Longer texts are prose, markup or data, and never a name or a URL. */
const MAX_TEXT_LENGTH = 400;

const EQUALITIES = new Set([
  SyntaxKind.EqualsEqualsToken,
  SyntaxKind.EqualsEqualsEqualsToken,
  SyntaxKind.ExclamationEqualsToken,
  SyntaxKind.ExclamationEqualsEqualsToken,
]);

export function literal(text: string): Value {
  return text.length > MAX_TEXT_LENGTH ? UNKNOWN : text;
}

/** Looks through what changes only a value's type or timing. */
export function unwrap(node: ts.Expression): ts.Expression {
  for (;;) {
    switch (node.kind) {
      case SyntaxKind.ParenthesizedExpression:
      case SyntaxKind.AsExpression:
      case SyntaxKind.SatisfiesExpression:
      case SyntaxKind.TypeAssertionExpression:
      case SyntaxKind.NonNullExpression:
      case SyntaxKind.AwaitExpression:
      case SyntaxKind.ExpressionWithTypeArguments:
        node = (node as ts.ParenthesizedExpression).expression;
        break;
      default:
        return node;
    }
  }
}

/** Reads an expression: records the calls and references in it, and returns what it stands for. */
export function readExpression(context: Context, outer: ts.Expression): Value {
  const node = unwrap(outer);
  switch (node.kind) {
    case SyntaxKind.Identifier:
    case SyntaxKind.PropertyAccessExpression:
    case SyntaxKind.ElementAccessExpression: {
      const value = readChain(context, node);
      mention(context, value, node.getStart(context.tree));
      return ts.isAsExpression(outer) ? withType(context, value, outer.type) : value;
    }
    case SyntaxKind.StringLiteral:
    case SyntaxKind.NoSubstitutionTemplateLiteral: {
      const { text } = node as ts.StringLiteralLike;
      noteText(context, node, [text]);
      if (text === GLOBAL_API) noteGlobalApi(context, node);
      return literal(text);
    }
    case SyntaxKind.CallExpression:
    case SyntaxKind.NewExpression:
      return readCall(context, node as ts.CallExpression | ts.NewExpression);
    case SyntaxKind.ArrowFunction:
    case SyntaxKind.FunctionExpression:
      return readFunction(context, node as ts.ArrowFunction | ts.FunctionExpression);
    case SyntaxKind.ObjectLiteralExpression:
      return readObject(context, node as ts.ObjectLiteralExpression, false);
    case SyntaxKind.ArrayLiteralExpression:
      return readArray(context, node as ts.ArrayLiteralExpression);
    case SyntaxKind.TemplateExpression:
      return readTemplate(context, node as ts.TemplateExpression);
    case SyntaxKind.BinaryExpression:
      return readBinary(context, node as ts.BinaryExpression);
    case SyntaxKind.ConditionalExpression: {
      const { condition, whenTrue, whenFalse } = node as ts.ConditionalExpression;
      readExpression(context, condition);
      return oneOf([
        readIf(context, condition, true, whenTrue),
        readIf(context, condition, false, whenFalse),
      ]);
    }
    case SyntaxKind.JsxElement:
    case SyntaxKind.JsxSelfClosingElement:
    case SyntaxKind.JsxFragment:
      readJsx(context, node as ts.JsxElement | ts.JsxSelfClosingElement | ts.JsxFragment);
      return UNKNOWN;
    case SyntaxKind.ClassExpression:
      return readUnboundClass(context, node as ts.ClassExpression);
    case SyntaxKind.ThisKeyword:
      return context.self?.value ?? UNKNOWN;
    case SyntaxKind.NullKeyword:
      return NOTHING;
    default:
      ts.forEachChild(node, (child) => readAnyChild(context, child));
      return UNKNOWN;
  }
}

function readAnyChild(context: Context, child: ts.Node): void {
  if (ts.isExpression(child)) readExpression(context, child);
}

/** Reads a name with its members, without counting it as a reference. */
export function readChain(context: Context, outer: ts.Expression): Value {
  const node = unwrap(outer);
  if (ts.isIdentifier(node)) {
    if (node.text === GLOBAL_API && !context.scopes.find(GLOBAL_API)) noteGlobalApi(context, node);
    return readName(context, node.text);
  }
  if (ts.isPropertyAccessExpression(node)) {
    if (node.name.text === GLOBAL_API) noteGlobalApi(context, node);
    const of = readChain(context, node.expression);
    noteModuleTaken(context, of);
    return memberOf(of, node.name.text);
  }
  if (ts.isElementAccessExpression(node)) {
    const of = readChain(context, node.expression);
    const index = node.argumentExpression;
    return memberOf(of, ts.isNumericLiteral(index) ? index.text : readExpression(context, index));
  }
  const superclass = node.kind === SyntaxKind.SuperKeyword ? context.self : undefined;
  return superclass ? memberOf(superclass.value, 'super') : readExpression(context, node);
}

export function memberOf(of: Value, key: Value): Value {
  return { kind: 'member', of, key };
}

export function readName(context: Context, name: string): Value {
  const variable = context.scopes.find(name);
  if (variable) return context.scopes.read(variable, context.fn.index);
  if (name === 'undefined') return NOTHING;
  const store = context.isSvelte && name.startsWith('$') ? context.scopes.find(name.slice(1)) : undefined;
  if (store) return memberOf(context.scopes.read(store, context.fn.index), 'value');
  return isInertGlobal(name) ? UNKNOWN : (templateName(context, name) ?? freeName(context, name));
}

export function freeName(context: Context, name: string): Value {
  context.freeNames.add(name);
  return { kind: 'name', name };
}

function readIf(context: Context, condition: ts.Expression, outcome: boolean, node: ts.Expression): Value {
  noteTestedCalls(context, condition);
  return conditionally(context, guardsWhen(context, condition, outcome), () => readExpression(context, node));
}

function readTemplate(context: Context, node: ts.TemplateExpression): Value {
  const parts = node.templateSpans.flatMap((span) => [
    readExpression(context, span.expression),
    span.literal.text,
  ]);
  parts.unshift(node.head.text);
  noteText(context, node, parts);
  return template(parts);
}

/** A text may hold a script or markup. */
function noteText(context: Context, node: ts.Node, parts: Value[]): void {
  if (
    context.hasWords(TEXT_ELEMENT_WORD) &&
    parts.some((part) => typeof part === 'string' && part.includes('<'))
  )
    readTextElements(context, node);
  // Without the global, `emit(` is more often a sample of Vue or Node code.
  if (parts.some((part) => typeof part === 'string' && part.includes('__TAURI__')))
    context.facts.scriptEmits.push(...namesEmittedBy(parts));
}

export function template(parts: Value[]): Value {
  const length = parts.reduce((sum: number, part) => sum + (typeof part === 'string' ? part.length : 0), 0);
  if (length > MAX_TEXT_LENGTH || parts.every((part) => part === UNKNOWN)) return UNKNOWN;
  return { kind: 'template', parts: parts.filter((part) => part !== '') };
}

function readBinary(context: Context, node: ts.BinaryExpression): Value {
  const operator = node.operatorToken.kind;
  if (operator >= SyntaxKind.FirstAssignment && operator <= SyntaxKind.LastAssignment) {
    return readAssignment(context, node);
  }
  if (operator === SyntaxKind.PlusToken) return readSum(context, node);
  const value = readExpression(context, node.left);
  switch (operator) {
    case SyntaxKind.AmpersandAmpersandToken:
      return oneOf([readIf(context, node.left, true, node.right), NOTHING]);
    case SyntaxKind.BarBarToken:
    case SyntaxKind.QuestionQuestionToken:
      return { kind: 'orElse', value, otherwise: readIf(context, node.left, false, node.right) };
    default: {
      const right = readExpression(context, node.right);
      noteLinkTest(context, node);
      if (EQUALITIES.has(operator)) noteEquality(context, value, right);
      return operator === SyntaxKind.CommaToken ? right : UNKNOWN;
    }
  }
}

/** In a loop, because generated code adds up thousands of terms. */
function readSum(context: Context, node: ts.BinaryExpression): Value {
  const terms: ts.Expression[] = [];
  let rest: ts.Expression = node;
  for (; ts.isBinaryExpression(rest) && rest.operatorToken.kind === SyntaxKind.PlusToken; rest = rest.left) {
    terms.push(rest.right);
  }
  return template([rest, ...terms.reverse()].map((term) => readExpression(context, term)));
}
