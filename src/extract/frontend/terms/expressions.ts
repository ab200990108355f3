import { ts } from '../compiler.js';
import { readCall } from './calls.js';
import { readClass } from './declarations.js';
import { TERM, USE } from './facts.js';
import type { ObjectTerm, TermId } from './facts.js';
import { readFunction } from './functions.js';
import { readBinary, readUnary } from './operators.js';
import type { Table } from './table.js';
import { keyText, readAnnotation } from './types.js';

const { SyntaxKind } = ts;

/** Longer literals are data, such as translations. */
const MAX_FIELDS = 200;
const MAX_ITEMS = 64;

export const HANDED = USE.read | USE.handed;
export const TESTED = USE.read | USE.tested;
export const CONSUMED = USE.read | USE.consumed;
export const OPENED = USE.read | USE.opened;

/** Reads an expression whose value the code around it uses in these ways. */
export function readExpression(table: Table, node: ts.Expression, uses: number): TermId {
  switch (node.kind) {
    case SyntaxKind.Identifier:
      return table.use(readName(table, (node as ts.Identifier).text), uses, node);
    case SyntaxKind.PropertyAccessExpression:
    case SyntaxKind.ElementAccessExpression:
      return table.use(
        readAccess(table, node as ts.AccessExpression, uses),
        uses & USE.written ? uses : uses | USE.read,
        node,
      );
    case SyntaxKind.StringLiteral:
    case SyntaxKind.NoSubstitutionTemplateLiteral:
      return table.literal((node as ts.StringLiteralLike).text);
    case SyntaxKind.NumericLiteral:
      return table.literal(Number((node as ts.NumericLiteral).text));
    case SyntaxKind.TrueKeyword:
    case SyntaxKind.FalseKeyword:
      return table.literal(node.kind === SyntaxKind.TrueKeyword);
    case SyntaxKind.NullKeyword:
      return TERM.null;
    case SyntaxKind.CallExpression:
    case SyntaxKind.NewExpression:
      return table.use(readCall(table, node as ts.CallExpression | ts.NewExpression), uses, node);
    case SyntaxKind.ParenthesizedExpression:
    case SyntaxKind.AwaitExpression:
      return readExpression(table, (node as ts.ParenthesizedExpression).expression, uses);
    case SyntaxKind.SatisfiesExpression: {
      const id = readExpression(table, (node as ts.SatisfiesExpression).expression, uses);
      const term = table.at(id);
      if (term.is === 'object') term.isChecked = true;
      return id;
    }
    case SyntaxKind.NonNullExpression:
      return readExpression(table, (node as ts.NonNullExpression).expression, uses | USE.tested);
    case SyntaxKind.AsExpression:
    case SyntaxKind.TypeAssertionExpression:
      return readCast(table, node as ts.AssertionExpression, uses);
    case SyntaxKind.ArrowFunction:
    case SyntaxKind.FunctionExpression:
      return readFunction(table, node as ts.ArrowFunction);
    case SyntaxKind.ObjectLiteralExpression:
      return readObject(table, node as ts.ObjectLiteralExpression);
    case SyntaxKind.ArrayLiteralExpression:
      return readArray(table, node as ts.ArrayLiteralExpression);
    case SyntaxKind.BinaryExpression:
      return readBinary(table, node as ts.BinaryExpression, uses);
    case SyntaxKind.ConditionalExpression: {
      const { condition, whenTrue, whenFalse } = node as ts.ConditionalExpression;
      readExpression(table, condition, TESTED);
      return table.branches([readExpression(table, whenTrue, uses), readExpression(table, whenFalse, uses)]);
    }
    case SyntaxKind.ClassExpression:
      readClass(table, node as ts.ClassExpression);
      return TERM.unknown;
    case SyntaxKind.TemplateExpression:
      readChildren(table, node, CONSUMED);
      return TERM.string;
    case SyntaxKind.JsxElement:
    case SyntaxKind.JsxSelfClosingElement:
    case SyntaxKind.JsxFragment:
      readJsx(table, node as ts.JsxChild);
      return TERM.unknown;
    default:
      return readUnary(table, node);
  }
}

export function readChildren(table: Table, node: ts.Node, uses: number): void {
  ts.forEachChild(node, (child) => {
    if (ts.isTemplateSpan(child)) readExpression(table, child.expression, uses);
    else if (ts.isExpression(child)) readExpression(table, child, uses);
  });
}

function readJsx(table: Table, node: ts.JsxChild): void {
  if (node.kind === SyntaxKind.JsxText) return;
  if (node.kind === SyntaxKind.JsxExpression)
    return void (node.expression && readExpression(table, node.expression, CONSUMED));
  const tag = node.kind === SyntaxKind.JsxElement ? node.openingElement : node;
  for (const attribute of tag.kind === SyntaxKind.JsxFragment ? [] : tag.attributes.properties) {
    const given = attribute.kind === SyntaxKind.JsxAttribute ? attribute.initializer : attribute.expression;
    const value = given?.kind === SyntaxKind.JsxExpression ? (given as ts.JsxExpression).expression : given;
    if (value && value.kind !== SyntaxKind.StringLiteral) readExpression(table, value, HANDED);
  }
  if (node.kind !== SyntaxKind.JsxSelfClosingElement)
    for (const child of node.children) readJsx(table, child);
}

function readName(table: Table, name: string): TermId {
  // A loop or a slot of the template may declare the name too.
  if (table.inTemplate && table.source.markup?.localNames.includes(name)) return TERM.unknown;
  const id = table.find(name);
  if (id === undefined)
    return name === 'undefined'
      ? TERM.undefined
      : name === 'NaN' || name === 'Infinity'
        ? TERM.null
        : TERM.unknown;
  // A Vue template takes the value out of a ref.
  return (table.inTemplate && table.refs.get(id)) || id;
}

function readAccess(table: Table, node: ts.AccessExpression, uses: number): TermId {
  const index = ts.isElementAccessExpression(node) ? node.argumentExpression : undefined;
  const key = index
    ? ts.isStringLiteralLike(index) || ts.isNumericLiteral(index)
      ? index.text
      : undefined
    : (node as ts.PropertyAccessExpression).name.text;
  if (node.expression.kind === SyntaxKind.ThisKeyword && key !== undefined)
    return table.properties?.get(key) ?? table.member(TERM.unknown, key);
  // Where `a?.b` holds, `a` is there.
  const opening = node.questionDotToken ? TESTED : OPENED;
  const owner = readExpression(table, node.expression, key === undefined ? opening | USE.indexed : opening);
  if (key !== undefined)
    return (key === 'value' && !table.inTemplate && table.refs.get(owner)) || table.member(owner, key);
  if (index) readExpression(table, index, USE.read);
  if (uses & USE.written) table.use(owner, USE.changed, node);
  return table.item(owner);
}

function readCast(
  table: Table,
  { expression, type: annotation }: ts.AssertionExpression,
  uses: number,
): TermId {
  const isConst = ts.isConstTypeReference(annotation);
  const type = isConst ? undefined : readAnnotation(table, annotation);
  if (type === undefined) return readExpression(table, expression, uses);
  // The cast stands for a test that the code does not show.
  const of = readExpression(table, expression, (uses & ~USE.opened) | USE.tested);
  return table.use(table.add({ is: 'cast', of, type }), uses & ~USE.handed, annotation);
}

function readArray(table: Table, { elements }: ts.ArrayLiteralExpression): TermId {
  const items = elements.map((element) =>
    ts.isSpreadElement(element)
      ? table.item(readExpression(table, element.expression, OPENED))
      : readExpression(table, element, HANDED),
  );
  if (items.length > MAX_ITEMS) return table.add({ is: 'list', item: TERM.unknown });
  return table.add(
    elements.some(ts.isSpreadElement) ? { is: 'list', item: table.branches(items) } : { is: 'tuple', items },
  );
}

function readObject(table: Table, { properties }: ts.ObjectLiteralExpression): TermId {
  const object: ObjectTerm = { is: 'object', fields: [] };
  let isData = properties.length <= MAX_FIELDS;
  for (const property of properties) {
    const key = keyText(property.name);
    const { line, column } = table.endOf(property.name ?? property);
    if (property.name && ts.isComputedPropertyName(property.name))
      readChildren(table, property.name, USE.read);
    if (ts.isSpreadAssignment(property)) {
      object.fields.push({ value: readExpression(table, property.expression, HANDED), line, column });
    } else if (ts.isFunctionLike(property)) {
      table.withProperties(undefined, () => readFunction(table, property));
      isData = false;
    } else {
      const value = readExpression(
        table,
        ts.isPropertyAssignment(property) ? property.initializer : property.name,
        HANDED,
      );
      // A computed key may be any of those before it.
      object.fields.push(
        key === undefined ? { value: TERM.unknown, line, column } : { key, value, line, column },
      );
      if (key === 'toJSON' || key === '__TAURI_TO_IPC_KEY__') isData = false;
    }
  }
  return isData ? table.add(object) : TERM.unknown;
}
