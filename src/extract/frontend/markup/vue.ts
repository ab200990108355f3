import { createRequire } from 'node:module';
import type * as Vue from '@vue/compiler-dom';
import { attributeName } from '../elements.js';
import type { MarkupAttribute, MarkupProp } from '../markup-types.js';
import { attributePart, type MarkupBuilder, propPart, type Range } from './builder.js';
import { camelCase, pascalCase } from './names.js';

// `import` would first search the whole CommonJS file for its exports.
const { parse, NodeTypes, ElementTypes } = createRequire(import.meta.url)('@vue/compiler-dom') as typeof Vue;

const BUILT_IN_TAG = /^(?:component|transition(?:-?group)?|keep-?alive|teleport|suspense)$/i;
const BUILT_IN_DIRECTIVE = /^(?:bind|on|if|else|else-if|for|show|model|slot|text|html|once|memo|cloak|pre)$/;

export function readVue(markup: MarkupBuilder): void {
  const errors: Vue.CompilerError[] = [];
  const root = parse(markup.text, {
    parseMode: 'sfc',
    comments: false,
    onError: (error) => errors.push(error),
  });
  if (errors[0]) markup.addSyntaxError(errors[0].loc?.start.offset ?? 0, 'Vue');
  for (const block of root.children) {
    if (block.type !== NodeTypes.ELEMENT) continue;
    if (block.tag === 'script') readScript(block, markup);
    else if (block.tag === 'template') readTemplate(block, markup);
  }
  if (errors[0]) recoverScripts(root, markup);
}

/** An unclosed template swallows the blocks after it. */
function recoverScripts(root: Vue.RootNode, markup: MarkupBuilder): void {
  if (root.children.some((block) => block.type === NodeTypes.ELEMENT && block.tag === 'script')) return;
  const start = markup.text.search(/^<script[\s>]/m);
  if (start < 0) return;
  const rest = ' '.repeat(start) + markup.text.slice(start);
  for (const block of parse(rest, { parseMode: 'sfc', onError: () => undefined }).children) {
    if (block.type === NodeTypes.ELEMENT && block.tag === 'script') readScript(block, markup);
  }
}

function attributeOf(element: Vue.ElementNode, name: string): string | undefined {
  const found = element.props.find((prop) => prop.name === name);
  return found?.type === NodeTypes.ATTRIBUTE ? found.value?.content : undefined;
}

function readScript(block: Vue.ElementNode, markup: MarkupBuilder): void {
  const source = attributeOf(block, 'src');
  if (source) markup.addScriptSource(source);
  const body = block.children[0]?.loc;
  if (!body) return;
  markup.addScript(rangeOf(body), attributeOf(block, 'lang'));
  if (block.props.some(({ name }) => name === 'setup')) markup.markInstanceScript(rangeOf(body));
}

function rangeOf({ start, end }: Vue.SourceLocation): Range {
  return { start: start.offset, end: end.offset };
}

/** `v-for` and `:key` make an element anew. */
function isRepeating(prop: Vue.AttributeNode | Vue.DirectiveNode): boolean {
  return prop.type === NodeTypes.DIRECTIVE && (prop.name === 'for' || prop.arg?.loc.source === 'key');
}

function addBranches(siblings: Vue.TemplateChildNode[], markup: MarkupBuilder): void {
  let earlier: number[] = [];
  for (const node of siblings) {
    const test =
      node.type === NodeTypes.ELEMENT &&
      node.props.find(({ name }) => /^(?:if|else|else-if|show)$/.test(name));
    if (!test || test.type !== NodeTypes.DIRECTIVE) continue;
    if (!test.name.startsWith('else')) earlier = [];
    for (const condition of earlier) markup.addBranch(rangeOf(node.loc), condition, false);
    if (!test.exp) continue;
    markup.addBranch(rangeOf(node.loc), test.exp.loc.start.offset, true);
    earlier.push(test.exp.loc.start.offset);
  }
}

function readTemplate(block: Vue.ElementNode, markup: MarkupBuilder): void {
  if ((attributeOf(block, 'lang') || 'html') !== 'html') {
    markup.addProblem(block.loc.start.offset, {
      rule: 'file_skipped',
      message: 'The template is not written in HTML, so only the scripts were read.',
      remedy: 'Make calls to Tauri from the script, not from the template.',
    });
  }
  const pending = [...block.children];
  addBranches(block.children, markup);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === NodeTypes.INTERPOLATION) addExpression(node.content, markup);
    if (node.type !== NodeTypes.ELEMENT) continue;
    if (node.tagType === ElementTypes.COMPONENT && !BUILT_IN_TAG.test(node.tag)) {
      markup.addTag(node.loc.start.offset + 1, node.tag, node.props.flatMap(propOf));
    }
    markup.addElement(node.loc.start.offset + 1, node.tag, node.props.flatMap(elementAttributeOf));
    for (const prop of node.props) if (prop.type === NodeTypes.DIRECTIVE) readDirective(prop, markup);
    addBranches(node.children, markup);
    if (node.props.some(isRepeating)) markup.addBranch(rangeOf(node.loc));
    else if (node.tagType === ElementTypes.COMPONENT && !/provider$/i.test(node.tag))
      for (const child of node.children) markup.addBranch(rangeOf(child.loc));
    for (const child of node.children) pending.push(child);
  }
}

function propOf(prop: Vue.AttributeNode | Vue.DirectiveNode): MarkupProp[] {
  if (prop.type === NodeTypes.ATTRIBUTE)
    return prop.value ? [{ key: camelCase(prop.name), parts: [prop.value.content] }] : [];
  const { name, arg, exp = arg } = prop;
  if (name !== 'bind' || exp?.type !== NodeTypes.SIMPLE_EXPRESSION) return [];
  const parts = [propPart(exp.loc.start.offset, exp.content)];
  if (!arg) return [{ parts }];
  return arg.type === NodeTypes.SIMPLE_EXPRESSION && arg.isStatic
    ? [{ key: camelCase(arg.content), parts }]
    : [];
}

function elementAttributeOf(prop: Vue.AttributeNode | Vue.DirectiveNode): MarkupAttribute[] {
  if (prop.type === NodeTypes.ATTRIBUTE)
    return [{ key: attributeName(prop.name), parts: [prop.value?.content ?? ''] }];
  const { name, arg, exp = arg } = prop;
  if (arg?.type !== NodeTypes.SIMPLE_EXPRESSION || !arg.isStatic) return [];
  if (name === 'on') return [{ key: attributeName(`on${arg.content}`), parts: prop.exp ? [] : [''] }];
  if (name !== 'bind' || exp?.type !== NodeTypes.SIMPLE_EXPRESSION) return [];
  return [{ key: attributeName(arg.content), parts: [attributePart(exp.loc.start.offset, exp.content)] }];
}

function readDirective(directive: Vue.DirectiveNode, markup: MarkupBuilder): void {
  const { name, exp, arg, loc } = directive;
  if (!BUILT_IN_DIRECTIVE.test(name) && /^[\w-]+$/.test(name)) {
    markup.addExpression(loc.start.offset, `v${pascalCase(name)}`);
  }
  if (name === 'for' || name === 'slot') markup.addLocals(exp?.loc.source.split(/\s(?:in|of)\s/)[0] ?? '');
  if (name === 'for') addExpression(directive.forParseResult?.source, markup);
  else if (name === 'on' && arg && exp?.type === NodeTypes.SIMPLE_EXPRESSION) {
    markup.addHandler(exp.loc.start.offset, exp.content);
  } else if (name === 'bind' && !exp && arg?.type === NodeTypes.SIMPLE_EXPRESSION) {
    // `:on-save` alone binds `onSave`.
    const variable = camelCase(arg.content);
    if (variable !== 'class') markup.addExpression(arg.loc.start.offset, variable);
  } else if (name !== 'slot') addExpression(exp, markup);
}

function addExpression(node: Vue.ExpressionNode | undefined, markup: MarkupBuilder): void {
  if (node?.type === NodeTypes.SIMPLE_EXPRESSION) markup.addExpression(node.loc.start.offset, node.content);
}
