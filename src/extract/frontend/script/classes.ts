import { NOTHING, UNKNOWN } from '../../values.js';
import type { ObjectValue, Value } from '../../values.js';
import { ts } from '../compiler.js';
import type { ClassFact } from '../facts.js';
import { declareSelector, readInput } from './angular.js';
import { withType } from './annotations.js';
import { setField } from './assignments.js';
import type { Context, SelfState } from './context.js';
import { calleeName, readNamedValue } from './declarations.js';
import { readChain, readExpression, readName } from './expressions.js';
import { addFunction, insideFunction, readFunction, readParameters, resultOf } from './functions.js';
import { UNMOUNT_METHOD } from './hook-names.js';
import { keyOf } from './literals.js';
import { noteDomCall } from './page/dom.js';
import { readInlineTemplate } from './page/text-elements.js';
import { readStatements } from './statements.js';
import { addUnit, handOver, runWithOwner } from './units.js';

const COMPONENT_DECORATOR = /^@(?:Component|customElement)\b/;
const TEMPLATE_URL = /\btemplateUrl: ?['"`]([^'"`]+)/;
const COMPONENT_BASE = /(?:Component|Element)$/;

function isStatic(member: ts.ClassElement): boolean {
  const modifiers = ts.canHaveModifiers(member) ? member.modifiers : undefined;
  return modifiers?.some((modifier) => modifier.kind === ts.SyntaxKind.StaticKeyword) === true;
}

function isComponent(context: Context, node: ts.ClassLikeDeclaration): boolean {
  const base = node.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)
    ?.types[0];
  if (base && COMPONENT_BASE.test(base.expression.getText(context.tree))) return true;
  return (
    ts.getDecorators(node)?.some((decorator) => COMPONENT_DECORATOR.test(decorator.getText(context.tree))) ===
    true
  );
}

function wordsInTexts(node: ts.Node): string[] {
  if (ts.isStringLiteralLike(node)) return node.text.match(/[\w$]+/g) ?? [];
  const words: string[] = [];
  ts.forEachChild(node, (child) => void words.push(...wordsInTexts(child)));
  return words;
}

export function readClass(context: Context, node: ts.ClassLikeDeclaration, name: string): Value {
  const unit = addUnit(context, name, node);
  const empty = (): ObjectValue => ({ kind: 'object', fields: [] });
  const fact: ClassFact = { name, implements: [], members: empty(), statics: empty(), unit };
  const classIndex = context.facts.classes.push(fact) - 1;
  const owner: Value = { kind: 'name', name, scope: classIndex };
  const unitFact = context.facts.units[unit];
  let inputs: Value | undefined;
  if (unitFact && isComponent(context, node)) {
    unitFact.kind = 'component';
    const decorators = (ts.getDecorators(node) ?? [])
      .map((decorator) => decorator.getText(context.tree))
      .join();
    fact.template = TEMPLATE_URL.exec(decorators)?.[1]?.replace(/^(?!\.)/, './');
    inputs = declareSelector(context, decorators, unit);
  }
  // A decorator registers the class, and may name its methods in a template or a table of handlers.
  if (unitFact && ts.getDecorators(node)) {
    unitFact.runsWithOwner = true;
    unitFact.looseNames = [...new Set(ts.getDecorators(node)?.flatMap(wordsInTexts))];
  }

  context.inUnit(unit, () => {
    for (const clause of node.heritageClauses ?? []) {
      const isBase = clause.token === ts.SyntaxKind.ExtendsKeyword;
      const types = clause.types.map((type) =>
        (isBase ? readExpression : readChain)(context, type.expression),
      );
      if (isBase) fact.extends = types[0];
      else fact.implements = types;
    }
    readInlineTemplate(context, node, owner);
    readConstruction(context, node, fact, { value: owner, classIndex, inputs });
    for (const member of node.members) {
      if (ts.isMethodDeclaration(member) || ts.isGetAccessor(member) || ts.isSetAccessor(member)) {
        if (member.body) readMethod(context, member, fact, owner);
      } else if (ts.isPropertyDeclaration(member) && isStatic(member)) {
        const outerSelf = context.self;
        context.self = { value: owner, members: fact.statics };
        readField(context, member, fact.statics);
        context.self = outerSelf;
      }
    }
  });
  return owner;
}

/** As in `register(class { … })`: no name leads to it, so whoever gets it may call any of its members. */
export function readUnboundClass(context: Context, node: ts.ClassExpression): Value {
  const unit = context.facts.units.length;
  const value = handOver(context, () => readClass(context, node, node.name?.text ?? 'class'));
  runWithOwner(context, unit);
  return value;
}

/** Field initializers and the constructor run together, with the arguments of `new`. */
function readConstruction(
  context: Context,
  node: ts.ClassLikeDeclaration,
  fact: ClassFact,
  owner: SelfState,
): void {
  const constructor = node.members.find((member) => ts.isConstructorDeclaration(member) && member.body) as
    ts.ConstructorDeclaration | undefined;
  const [index, construct] = addFunction(context, constructor ?? node, {
    owner: owner.value,
    unit: fact.unit,
  });
  fact.construct = index;
  if (!constructor) fact.inheritsConstructor = true;
  const self: SelfState = { ...owner, value: { kind: 'self', fn: index }, members: fact.members };
  insideFunction(context, index, self, () => {
    readParameters(context, constructor?.parameters ?? [], construct);
    for (const { name, modifiers } of constructor?.parameters ?? []) {
      const isProperty = modifiers?.some((modifier) => !ts.isDecorator(modifier));
      if (isProperty && ts.isIdentifier(name))
        setField(fact.members, name.text, readName(context, name.text));
    }
    for (const member of node.members) {
      if (ts.isPropertyDeclaration(member) && !isStatic(member)) readField(context, member, fact.members);
    }
    if (constructor?.body) readStatements(context, constructor.body.statements);
  });
}

function readField(context: Context, member: ts.PropertyDeclaration, object: ObjectValue): void {
  const key = keyOf(context, member.name);
  const input = readInput(context, member, key);
  if (input !== undefined) return setField(object, key, input);
  const name = typeof key === 'string' ? key : 'field';
  const { initializer, modifiers, type } = member;
  const named = initializer && readNamedValue(context, name, initializer, member, { member: true });
  let value = named?.value ?? NOTHING;
  // A framework sets a decorated field, such as a `@property()`.
  if (modifiers?.some(ts.isDecorator)) {
    value = { kind: 'orElse', value: UNKNOWN, otherwise: value };
    runWithOwner(context, named?.unit);
  }
  setField(object, key, withType(context, value, type));
}

function readMethod(
  context: Context,
  member: ts.MethodDeclaration | ts.AccessorDeclaration,
  fact: ClassFact,
  type: Value,
): void {
  const key = keyOf(context, member.name);
  const name = typeof key === 'string' ? key : 'method';
  const classUnit = context.facts.units[context.unit];
  if (classUnit && UNMOUNT_METHOD.test(name)) classUnit.cleansUp = true;
  const members = isStatic(member) ? fact.statics : fact.members;
  // In a static method `this` is the class, and an object is its own instance.
  const owner: Value = isStatic(member) ? { kind: 'object', fields: [{ value: type }] } : type;
  const unit = ts.isMethodDeclaration(member) ? addUnit(context, name, member, { member: true }) : undefined;
  if (typeof key !== 'string' || ts.getDecorators(member)) runWithOwner(context, unit);
  for (const { expression } of ts.getDecorators(member) ?? [])
    if (ts.isCallExpression(expression)) noteDomCall(context, expression, calleeName(expression));
  const method = readFunction(context, member, { unit, owner, self: { members } });
  if (ts.isSetAccessor(member)) return;
  setField(members, key, ts.isGetAccessor(member) ? resultOf(context, member, method) : method);
}
