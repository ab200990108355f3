// Looking upwards and sideways in a syntax tree, which the main walk never needs.
import { oncePer, oncePerObject } from '../../../../support/once.js';
import { addTo } from '../../../../support/collections.js';
import { ts } from '../../compiler.js';
import { calleeName } from '../declarations.js';

/** Gives each node its parent, and lists the uses of each name. Few files need it. */
export const indexNames = oncePerObject((tree: ts.SourceFile): Map<string, ts.Identifier[]> => {
  const names = new Map<string, ts.Identifier[]>();
  const pending: ts.Node[] = [tree];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isIdentifier(node)) addTo(names, node.text, node);
    const parent = node;
    ts.forEachChild(parent, (child) => {
      (child as { parent: ts.Node }).parent = parent;
      pending.push(child);
    });
  }
  return names;
});

/** The outermost of the brackets and type assertions around an expression. */
export function withWrapping(node: ts.Node): ts.Node {
  const { parent } = node;
  const isWrapped =
    ts.isParenthesizedExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isNonNullExpression(parent) ||
    ts.isSatisfiesExpression(parent);
  return isWrapped ? withWrapping(parent) : node;
}

/** The file stands for the function around its top level. */
export function functionAround(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, ts.isFunctionLike) ?? node.getSourceFile();
}

export function isWithin(node: ts.Node, outer: ts.Node): boolean {
  return ts.findAncestor(node, (each) => each === outer) !== undefined;
}

export function isAsync(node: ts.Node): boolean {
  const modifiers = ts.canHaveModifiers(node) ? ts.getModifiers(node) : undefined;
  return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword) === true;
}

export function isAssigned(node: ts.Node): boolean {
  const { parent } = node;
  return ts.isBinaryExpression(parent) && parent.left === node && isAssignment(parent);
}

export function isAssignment({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** The call that takes a node as an argument. */
export function callTaking(node: ts.Node): ts.CallExpression | undefined {
  const outer = withWrapping(node);
  return ts.isCallExpression(outer.parent) && outer.parent.expression !== outer ? outer.parent : undefined;
}

/** The call whose callee a node is. */
export function callOf(node: ts.Node): ts.CallExpression | undefined {
  const outer = withWrapping(node);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

function isDeclared(name: ts.Identifier): boolean {
  const { parent } = name;
  const declares =
    ts.isVariableDeclaration(parent) ||
    ts.isParameter(parent) ||
    ts.isBindingElement(parent) ||
    ts.isFunctionDeclaration(parent);
  return declares && parent.name === name;
}

function isVariable(name: ts.Identifier): boolean {
  const { parent } = name;
  const isKey =
    (parent as ts.NamedDeclaration).name === name || (parent as ts.BindingElement).propertyName === name;
  return !isKey || ts.isShorthandPropertyAssignment(parent);
}

function scopeOf({ parent }: ts.Identifier): ts.Node | undefined {
  return ts.findAncestor(
    parent.parent,
    (node) =>
      ts.isBlock(node) ||
      ts.isSourceFile(node) ||
      ts.isFunctionLike(node) ||
      ts.isIterationStatement(node, false),
  );
}

function namesakesOf(name: ts.Identifier): ts.Identifier[] {
  return indexNames(name.getSourceFile()).get(name.text) ?? [];
}

/** For each name of a file, its declarations by their scopes. */
const declarationsIn = oncePerObject((tree: ts.SourceFile) =>
  oncePer(
    (text: string) =>
      new Map(
        indexNames(tree)
          .get(text)
          ?.filter(isDeclared)
          .map((name) => [scopeOf(name), name]),
      ),
  ),
);

export const declarationOf = oncePerObject((name: ts.Identifier): ts.Identifier | undefined => {
  const declarations = declarationsIn(name.getSourceFile())(name.text);
  const scope = ts.findAncestor(name, (node) => declarations.has(node));
  return scope && declarations.get(scope);
});

/** Every mention of a variable, or of a field such as `this.stop`. Undefined if other files may see it. */
export function mentionsOf(place: ts.Node): ts.Node[] | undefined {
  if (ts.isIdentifier(place)) {
    const declaration = declarationOf(place);
    if (
      !declaration ||
      ts.getCombinedModifierFlags(declaration.parent as ts.Declaration) & ts.ModifierFlags.Export
    )
      return undefined;
    return namesakesOf(place).filter((other) => isVariable(other) && declarationOf(other) === declaration);
  }
  if (!ts.isPropertyAccessExpression(place) || !ts.isIdentifier(place.name)) return undefined;
  if (place.expression.kind === ts.SyntaxKind.ThisKeyword)
    return namesakesOf(place.name)
      .map(({ parent }) => parent)
      .filter(ts.isPropertyAccessExpression);
  // The object may be handed on whole, and then its own mention stands for the field's.
  const key = place.name.text;
  return mentionsOf(place.expression)?.flatMap((owner) => {
    const { parent } = withWrapping(owner);
    return !ts.isPropertyAccessExpression(parent) ? owner : parent.name.text === key ? parent : [];
  });
}

/** The mentions of a function: by its own name, its variable's or, for a method, as `this.name`. */
export function callsOfNamed(fn: ts.Node): ts.Node[] | undefined {
  const taker = callTaking(fn);
  const whole = taker && calleeName(taker) === 'useCallback' ? taker : fn;
  const holder = ts.isFunctionDeclaration(fn) || ts.isMethodDeclaration(fn) ? fn : withWrapping(whole).parent;
  const { name } = holder as ts.NamedDeclaration;
  if (!name || !ts.isIdentifier(name)) return undefined;
  if (ts.isFunctionDeclaration(holder) || ts.isVariableDeclaration(holder)) return mentionsOf(name);
  if (!ts.isClassElement(holder) && !ts.isMethodDeclaration(holder)) return undefined;
  return namesakesOf(name)
    .map(({ parent }) => parent)
    .filter((use) => ts.isPropertyAccessExpression(use) && use.expression.kind === ts.SyntaxKind.ThisKeyword);
}
