// The names that Vue puts on `this` and into a template.
import { UNKNOWN } from '../../values.js';
import type { ObjectValue, Value } from '../../values.js';
import { ts } from '../compiler.js';
import type { Context } from './context.js';
import { memberOf, unwrap } from './expressions.js';
import { propsOfFile } from './props.js';

/** `this` in the Options API: the methods, over the props. */
export interface VueInstance {
  object: ObjectValue;
  value: Value;
  methods?: ts.Node;
  /** The options and their groups, whose functions all get it as `this`. */
  owners: Set<ts.Node>;
}

/** Notes the options in `export default { … }`, before they are read. */
export function noteOptions(context: Context, exported: ts.Expression): void {
  const options = ts.isCallExpression(exported) ? exported.arguments[0] : exported;
  if (!context.source.path.endsWith('.vue') || !options || !ts.isObjectLiteralExpression(options)) return;
  const groups = new Map(
    options.properties
      .filter(ts.isPropertyAssignment)
      .map(({ name, initializer }) => [name.getText(context.tree), unwrap(initializer)]),
  );
  const methods = groups.get('methods');
  const props = groups.get('props');
  if (!methods && !props) return;
  for (const name of [...namesIn(context, methods), ...namesIn(context, props)])
    context.templateNames.add(name);
  const object: ObjectValue = { kind: 'object', fields: [{ value: propsOfFile(context) }] };
  context.vueInstance = {
    object,
    value: context.hold(object),
    methods,
    owners: new Set([options, ...groups.values()]),
  };
}

/** `defineProps(['a'])`, `defineProps({ a: String })` or `defineProps<{ a: string }>()`. */
export function readDefineProps(context: Context, node: ts.CallExpression | ts.NewExpression): Value {
  for (const name of namesIn(context, node.typeArguments?.[0] ?? node.arguments?.[0]))
    context.templateNames.add(name);
  return propsOfFile(context);
}

/** What a template means by a name that no script declares. */
export function templateName(context: Context, name: string): Value | undefined {
  if (!context.inTemplate) return undefined;
  // Vue shows a template none of the window's functions.
  const isHidden = /^(?:alert|confirm)$/.test(name) && context.source.path.endsWith('.vue');
  if (!context.templateNames.has(name)) return isHidden ? memberOf(UNKNOWN, name) : undefined;
  return memberOf(context.vueInstance?.value ?? propsOfFile(context), name);
}

function namesIn(context: Context, node: ts.Node | undefined): string[] {
  if (!node) return [];
  if (ts.isArrayLiteralExpression(node))
    return node.elements.filter(ts.isStringLiteral).map(({ text }) => text);
  const declaration = ts.isTypeReferenceNode(node) ? declarationOf(context, node) : node;
  const members: readonly ts.NamedDeclaration[] = ts.isObjectLiteralExpression(declaration)
    ? declaration.properties
    : ts.isTypeLiteralNode(declaration) || ts.isInterfaceDeclaration(declaration)
      ? declaration.members
      : [];
  return members.flatMap(({ name }) => (name && ts.isIdentifier(name) ? name.text : []));
}

function declarationOf({ tree }: Context, type: ts.TypeReferenceNode): ts.Node {
  const name = type.typeName.getText(tree);
  for (const statement of tree.statements) {
    if (ts.isInterfaceDeclaration(statement) && statement.name.text === name) return statement;
    if (ts.isTypeAliasDeclaration(statement) && statement.name.text === name) return statement.type;
  }
  return type;
}
