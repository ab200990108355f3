// How variables get their values: by patterns, assignments and setters.
import { ts } from '../compiler.js';
import { OPENED, readExpression, TESTED } from './expressions.js';
import { TERM, USE } from './facts.js';
import type { CallTerm, TermId } from './facts.js';
import type { Table } from './table.js';
import { keyText } from './types.js';

/** A variable that is given more values than this is an accumulator. */
const MAX_VALUES = 16;

export function give(table: Table, target: TermId, value: TermId): void {
  const variable = table.variableAt(target);
  if (!variable) return;
  if (variable.values.length <= MAX_VALUES)
    variable.values.push(variable.values.length < MAX_VALUES ? value : TERM.unknown);
  // Inside a callback the value is known only while that callback is followed, and must meet the type there.
  if (variable.type !== undefined && table.used(value))
    table.add({ is: 'cast', of: value, type: variable.type });
}

/** A call of a setter only gives its variable a value. */
export function addCall(table: Table, call: CallTerm): TermId {
  const target = table.setters.get(call.callee);
  if (target === undefined) return table.add(call);
  const [value = TERM.unknown] = call.args;
  give(table, target, table.at(value).is === 'function' ? TERM.unknown : value);
  return TERM.unknown;
}

export function assign(table: Table, target: ts.Expression, value: TermId): void {
  if (ts.isArrayLiteralExpression(target) || ts.isObjectLiteralExpression(target)) {
    const forget = (node: ts.Node): void =>
      ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)
        ? assign(table, node, TERM.unknown)
        : ts.forEachChild(node, forget);
    return forget(target);
  }
  const id = readExpression(table, target, USE.written);
  give(table, id, value);
  const member = table.at(id);
  if (member.is !== 'member' || member.key !== 'onmessage') return;
  for (const held of table.variableAt(member.of)?.values ?? []) {
    const channel = table.at(held);
    if (channel.is === 'channel') channel.handlers.push(value);
  }
}

export function namesIn(pattern: ts.BindingName): string[] {
  if (ts.isIdentifier(pattern)) return [pattern.text];
  return [...pattern.elements].flatMap((element) =>
    ts.isBindingElement(element) ? namesIn(element.name) : [],
  );
}

export function declareVariable(table: Table, name: string): TermId {
  const own = table.own(name);
  return own !== undefined && table.variableAt(own)
    ? own
    : table.declare(name, table.add({ is: 'variable', values: [] }));
}

/** Gives each name of a pattern its part of a value. */
export function bind(table: Table, pattern: ts.BindingName, value: TermId, type?: TermId): void {
  if (ts.isIdentifier(pattern)) {
    const id = declareVariable(table, pattern.text);
    const variable = table.variableAt(id);
    if (variable) Object.assign(variable, { type: type ?? variable.type }).values.push(value);
    const held = table.at(value);
    if (held.is === 'box' && held.key === 'value') table.refs.set(id, held.of);
    const sets = table.setters.get(value);
    if (sets !== undefined) table.setters.set(id, sets);
    return;
  }
  const whole = table.use(
    type === undefined ? value : table.add({ is: 'cast', of: value, type }),
    OPENED,
    pattern,
  );
  const tuple = table.at(whole);
  pattern.elements.forEach((element, index) => {
    if (!ts.isBindingElement(element)) return;
    const { propertyName, name, initializer, dotDotDotToken } = element;
    const key = ts.isArrayBindingPattern(pattern)
      ? String(index)
      : keyText(propertyName ?? (name as ts.Identifier));
    if (key === undefined || dotDotDotToken) return bind(table, name, TERM.unknown);
    const part = (tuple.is === 'tuple' ? tuple.items[index] : undefined) ?? table.member(whole, key);
    bind(table, name, withDefault(table, table.use(part, USE.read, name), initializer));
  });
}

const SAYS_NOTHING = new Set([
  ts.SyntaxKind.AnyKeyword,
  ts.SyntaxKind.UnknownKeyword,
  ts.SyntaxKind.ObjectKeyword,
]);

/** For a name that is bound already. `annotation` is its type, or an overload of it. */
export function noteUnreadType(table: Table, name: ts.BindingName, annotation: ts.Node | undefined): void {
  if (!annotation || SAYS_NOTHING.has(annotation.kind) || !ts.isIdentifier(name)) return;
  const variable = table.variableAt(table.own(name.text));
  if (variable && variable.type === undefined) variable.hasUnreadType = true;
}

export function withDefault(table: Table, value: TermId, fallback: ts.Expression | undefined): TermId {
  if (!fallback) return value;
  const of = table.use(value, TESTED, fallback);
  return table.add({ is: 'orElse', of, otherwise: readExpression(table, fallback, USE.read) });
}
