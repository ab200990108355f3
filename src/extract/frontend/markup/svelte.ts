import { createRequire } from 'node:module';
import type * as Svelte from 'svelte/compiler';
import { attributeName } from '../elements.js';
import type { MarkupAttribute, MarkupProp } from '../markup-types.js';
import { attributePart, blank, type MarkupBuilder, propPart, type Range } from './builder.js';

// The CommonJS build is one file; the ES module build is several hundred.
const { parse } = createRequire(import.meta.url)('svelte/compiler') as typeof Svelte;

interface Block extends Range {
  isScript: boolean;
  tagStart: number;
}

/** A node of the template or of an expression in it. */
interface Node extends Range {
  type: string;
  name?: string;
  [key: string]: unknown;
}

type Attributes = Svelte.AST.Component['attributes'];

const CHILD_KEYS = [
  'nodes',
  'fragment',
  'attributes',
  'value',
  'consequent',
  'alternate',
  'body',
  'fallback',
  'pending',
  'then',
  'catch',
  'declaration',
  'declarations',
];
const EXPRESSION_KEYS = ['expression', 'test', 'key', 'tag', 'init'];
const MAY_HIDE = /^(?:(?:Each|Key|Await|Snippet)Block|Component)$/;
const NAMES_A_FUNCTION = /^(?:Use|Transition|Animate)Directive$/;

export function readSvelte(markup: MarkupBuilder): void {
  const blocks = findBlocks(markup.text);
  const scripts = blocks.filter((block) => block.isScript);
  let root: Svelte.AST.Root;
  try {
    // Scripts are parsed later, and styles may be in any language: most of the time and most errors go with them.
    root = parse(withoutBodies(markup.text, blocks), { modern: true });
  } catch (error) {
    markup.addSyntaxError((error as { position?: number[] }).position?.[0] ?? 0, 'Svelte');
    for (const script of scripts) markup.addScript(script);
    return;
  }
  for (const script of scripts) {
    if (script.tagStart === root.instance?.start || script.tagStart === root.module?.start)
      markup.addScript(script);
    if (script.tagStart === root.instance?.start) markup.markInstanceScript(script);
  }
  readTemplate(root.fragment, markup);
}

/** The bodies of the script and style elements that start a line or follow another tag. */
function findBlocks(text: string): Block[] {
  const blocks: Block[] = [];
  const opening = /<!--|(?:^|(?<=>))[ \t]*<(script|style)(?=[\s>])/gm;
  const tagEnd = /"[^"]*"|'[^']*'|>/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const [, tag] = match;
    let start = opening.lastIndex;
    const tagStart = start - `<${tag}`.length;
    if (tag) {
      tagEnd.lastIndex = start;
      let token = tagEnd.exec(text);
      while (token && token[0] !== '>') token = tagEnd.exec(text);
      if (!token) break;
      opening.lastIndex = start = tagEnd.lastIndex;
      if (text[start - 2] === '/') continue;
    }
    const end = text.indexOf(tag ? `</${tag}` : '-->', start);
    if (end < 0) break;
    if (tag) blocks.push({ isScript: tag === 'script', tagStart, start, end });
    opening.lastIndex = end;
  }
  return blocks;
}

function withoutBodies(text: string, blocks: Block[]): string {
  let result = '';
  for (const { start, end } of blocks)
    result += text.slice(result.length, start) + blank(text.slice(start, end));
  return result + text.slice(result.length);
}

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null;
}

function readTemplate(fragment: unknown, markup: MarkupBuilder): void {
  const pending = [fragment];
  while (pending.length > 0) {
    const node = pending.pop();
    if (Array.isArray(node)) for (const item of node) pending.push(item);
    else if (isNode(node) && node.type !== 'Text') {
      readNode(node, markup);
      for (const key of CHILD_KEYS) if (node[key]) pending.push(node[key]);
    }
  }
}

function partsOf(value: unknown, { text }: MarkupBuilder, partOf: typeof propPart): MarkupProp['parts'] {
  return [value as Svelte.AST.Text | Svelte.AST.ExpressionTag].flat().flatMap((part) => {
    if (part.type === 'Text') return [part.data];
    const code: unknown = part.expression;
    return isNode(code) ? [partOf(code.start, text.slice(code.start, code.end))] : [];
  });
}

function propsOf(attributes: Attributes, markup: MarkupBuilder): MarkupProp[] {
  return attributes.flatMap((attribute): MarkupProp[] => {
    if (attribute.type === 'SpreadAttribute') return [{ parts: partsOf(attribute, markup, propPart) }];
    if (attribute.type !== 'Attribute' || attribute.value === true) return [];
    return [{ key: attribute.name, parts: partsOf(attribute.value, markup, propPart) }];
  });
}

function elementAttributesOf(attributes: Attributes, markup: MarkupBuilder): MarkupAttribute[] {
  return attributes.flatMap((attribute): MarkupAttribute[] => {
    if (attribute.type === 'OnDirective')
      return [{ key: attributeName(`on${attribute.name}`), parts: attribute.expression ? [] : [''] }];
    if (attribute.type !== 'Attribute') return [];
    const parts = attribute.value === true ? [''] : partsOf(attribute.value, markup, attributePart);
    return [{ key: attributeName(attribute.name), parts }];
  });
}

function addBranches({ test, consequent, alternate }: Svelte.AST.IfBlock, markup: MarkupBuilder): void {
  const condition: unknown = test;
  if (!isNode(condition)) return;
  for (const node of consequent.nodes)
    if (node.type !== 'Text') markup.addBranch(node, condition.start, true);
  for (const node of alternate?.nodes ?? [])
    if (node.type !== 'Text') markup.addBranch(node, condition.start, false);
}

function readNode(node: Node, markup: MarkupBuilder): void {
  const { type, name, start } = node;
  if (MAY_HIDE.test(type)) markup.addBranch({ start: start + 1, end: node.end });
  const patterns =
    type === 'AwaitBlock' ? [node.value, node.error] : [node.context, node.id, node.parameters].flat();
  for (const one of patterns.filter(isNode)) markup.addLocals(markup.text.slice(one.start, one.end));
  if (type === 'EachBlock' || type === 'LetDirective') markup.addLocals(String(node.index ?? name ?? ''));
  // A snippet's expression is the name that it declares.
  if (type === 'SnippetBlock') return;
  const attributes = node.attributes as Attributes | undefined;
  if (name && attributes) {
    if (type === 'Component') markup.addTag(start + 1, name, propsOf(attributes, markup));
    markup.addElement(start + 1, name, elementAttributesOf(attributes, markup));
  }
  if (type === 'IfBlock') addBranches(node as unknown as Svelte.AST.IfBlock, markup);
  if (name && NAMES_A_FUNCTION.test(type)) markup.addExpression(markup.text.indexOf(':', start) + 1, name);
  for (const key of EXPRESSION_KEYS) {
    const code = node[key];
    // `class:active` alone may name a reserved word or hold dashes.
    const isShorthandClass = type === 'ClassDirective' && isNode(code) && code.end === node.end;
    if (isNode(code) && !isShorthandClass)
      markup.addExpression(code.start, markup.text.slice(code.start, code.end));
  }
}
