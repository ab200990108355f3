// What a condition is about. A local's name is free to change, so the code that gave it its value counts instead.
import { ts } from '../compiler.js';
import type { Context } from './context.js';

/** Code that gives a variable a value, or the key under which it was taken from an object. */
export type Origin = ts.Node | string;

/** More syntax than this is no simple test. */
const MOST_NODES = 150;

export function noteOrigin(context: Context, name: ts.BindingName, origin: Origin): void {
  if (ts.isIdentifier(name)) context.scopes.find(name.text)?.origins.push(origin);
  else
    for (const part of name.elements) if (ts.isBindingElement(part)) noteOrigin(context, part.name, origin);
}

/** After `[shown, setShown] = useState()`, whatever is passed to the second is an origin of the first. */
export function noteSetter({ scopes }: Context, name: ts.BindingName): void {
  if (!ts.isArrayBindingPattern(name)) return;
  const [state, setter] = name.elements.map((part) =>
    ts.isBindingElement(part) && ts.isIdentifier(part.name) ? scopes.find(part.name.text) : undefined,
  );
  if (setter) setter.sets = state;
}

/** Undefined for a name that is imported, global or declared at the top of the file. */
export function originsOfLocal({ scopes }: Context, name: ts.Identifier): Origin[] | undefined {
  const variable = scopes.find(name.text);
  return variable?.fn === undefined ? undefined : variable.origins;
}

/** The names and the quoted texts in an expression. A local adds those of its origins if `throughLocals`. */
export function wordsOf(context: Context, start: ts.Node, throughLocals: boolean): string {
  const words: string[] = [];
  const origins = new Set<Origin>([start]);
  for (const node of origins) {
    if (origins.size > MOST_NODES) break;
    if (typeof node === 'string') words.push(node);
    else if (ts.isStringLiteralLike(node) || ts.isRegularExpressionLiteral(node))
      words.push(`'${node.text}'`);
    else if (ts.isPropertyAccessExpression(node)) origins.add(node.expression).add(node.name.text);
    else if (ts.isVariableDeclaration(node) || ts.isParameter(node)) origins.add(node.initializer ?? '');
    else if (!ts.isIdentifier(node)) ts.forEachChild(node, (child) => void origins.add(child));
    else {
      if (!originsOfLocal(context, node)) words.push(node.text);
      const own = throughLocals ? context.scopes.find(node.text)?.origins : undefined;
      for (const origin of own ?? []) origins.add(origin);
    }
  }
  return words.join(' ');
}
