// Elements in markup that a script holds as text: an Angular component's own template, Lit's, or `innerHTML`.
import { UNKNOWN } from '../../../values.js';
import type { Value } from '../../../values.js';
import { ts } from '../../compiler.js';
import { attributeName } from '../../elements.js';
import type { Context } from '../context.js';
import { addElement } from '../elements.js';
import { literal, memberOf } from '../expressions.js';

const TAG = /<([a-z][\w-]*)\s((?:[^<>"']|"[^"]{0,2000}"|'[^']{0,2000}'){1,2000})/g;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*("[^"]*"|'[^']*'|\S+))?/g;
const HOLE = /\$\{|\{\{/;
const CHAIN = /^[\w$]+(?:\.[\w$]+)*$/;

/** A file without one of these has no such element. */
export const TEXT_ELEMENT_WORD = /data-tauri-drag-region|_blank/;

function valueOf(name: string, text: string, component: Value | undefined): Value {
  if (name.startsWith('[')) {
    if (/^(?:true|false|'[^']*')$/.test(text)) return text.replaceAll("'", '');
    return component && CHAIN.test(text) ? text.split('.').reduce(memberOf, component) : UNKNOWN;
  }
  const hole = text.search(HOLE);
  if (hole < 0) return literal(text);
  return hole === 0 ? UNKNOWN : { kind: 'template', parts: [literal(text.slice(0, hole)), UNKNOWN] };
}

/** `component` is the instance whose template the text is. Any other text may never reach the page. */
export function readTextElements(context: Context, node: ts.Node, component?: Value): void {
  const start = node.getStart(context.tree);
  const written = node.getText(context.tree).replace(/\\(["'])/g, ' $1');
  for (const { 1: tag = '', 2: rest = '', index } of written.matchAll(TAG)) {
    const attributes = [...rest.matchAll(ATTRIBUTE)].map(({ 1: name = '', 2: quoted = '' }) => ({
      key: attributeName(name.replace(/^@/, 'on')),
      value: valueOf(name, quoted.replace(/^["']|["']$/g, '').trim(), component),
    }));
    const place = (): ReturnType<Context['positionOf']> => context.source.positionAt(start + index + 1);
    addElement(context, tag, attributes, place, component === undefined);
  }
}

/** Reads the `template` of an Angular component's decorator. */
export function readInlineTemplate(context: Context, node: ts.ClassLikeDeclaration, type: Value): void {
  for (const { expression } of ts.getDecorators(node) ?? []) {
    const options = ts.isCallExpression(expression) ? expression.arguments[0] : undefined;
    for (const property of options && ts.isObjectLiteralExpression(options) ? options.properties : []) {
      if (ts.isPropertyAssignment(property) && property.name.getText(context.tree) === 'template')
        readTextElements(context, property.initializer, { kind: 'typed', value: UNKNOWN, type });
    }
  }
}
