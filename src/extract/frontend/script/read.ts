import { oneOf, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import { ts } from '../compiler.js';
import type { ScriptFacts } from '../facts.js';
import type { Markup, MarkupProp } from '../markup-types.js';
import { readTerms } from '../terms/read.js';
import { addCallAt } from './calls.js';
import { Context } from './context.js';
import { addElement } from './elements.js';
import { freeName, literal, memberOf, template } from './expressions.js';
import { guardsWhen, testsPlatform } from './guards.js';
import { meansOutside } from './outside-tauri.js';
import { describeGlobalApiUses } from './page/global-api.js';
import { noteMountingCalls } from './page/mounting.js';
import { propsObject } from './props.js';
import { prune } from './prune.js';
import { referenceTo } from './scopes.js';
import type { Source } from './source.js';
import { readStatements } from './statements.js';
import { mention, nameFromPath } from './units.js';

/** Walks a file's syntax tree once. */
export function readScript(source: Source, tree: ts.SourceFile): ScriptFacts {
  const context = new Context(source, tree);
  const { facts } = context;
  const isComponent = source.markup !== undefined && !/\.html?$/.test(source.path);
  facts.units.push({
    kind: isComponent ? 'component' : 'module',
    name: isComponent ? nameFromPath(source.path) : (source.path.split('/').at(-1) ?? ''),
    line: 1,
    column: 1,
    endLine: source.positionAt(source.scriptLength).line,
    references: [],
  });
  readStatements(context, tree.statements);
  if (source.markup) readMarkup(context, source.markup);
  if (!isComponent && !ts.isExternalModule(tree)) {
    for (const { name, always } of context.scopes.topLevel) facts.globals.push([name, referenceTo(always)]);
  }
  for (const [, value] of facts.exports) {
    const binding =
      typeof value === 'object' && value.kind === 'binding' ? facts.bindings[value.binding] : undefined;
    const unit = facts.units[binding?.unit ?? -1];
    if (unit) unit.exported = true;
  }
  noteMountingCalls(context);
  describeGlobalApiUses(context);
  facts.freeNames = [...context.freeNames];
  return prune({ ...facts, ...readTerms(source, tree, context.nodes) });
}

function readMarkup(context: Context, markup: Markup): void {
  const { facts, tree, source } = context;
  // A template that could not be read may call any function.
  if (markup.problems.length > 0) for (const unit of facts.units.slice(1)) unit.runsWithOwner = true;
  // Which tag stands under which `v-if` is not kept, so one test of the platform counts for all of them.
  const statements = tree.statements.filter(({ pos }) => pos >= source.scriptLength);
  if (statements.some((code) => testsPlatform(context, code))) context.guards = { byPlatform: true };
  readTags(context, markup);
  readElements(context, markup);
}

function readElements(context: Context, { elements, branches }: Markup): void {
  const { guards, source, templateExpressions } = context;
  // An Angular template's branches are not kept, so where it tests for Tauri each link may be for the browser.
  const testsTauri =
    elements.length > 0 &&
    source.path.endsWith('.html') &&
    [...templateExpressions.values()].some(
      (code) => meansOutside(context, code, false) || meansOutside(context, code, true),
    );
  for (const { offset, tag, attributes } of elements) {
    context.guards =
      testsTauri && attributes.some(({ key }) => key === 'target') ? { outsideTauri: true } : guards;
    for (const { condition, outcome } of branches.filter(
      ({ start, end }) => offset > start && offset < end,
    )) {
      const expression = context.templateExpressions.get(condition);
      if (expression) context.guards = guardsWhen(context, expression, outcome);
    }
    const values = attributes.map(({ key, parts }) => ({ key, value: propValue(context, parts) }));
    addElement(context, tag, values, () => source.positionAt(offset));
  }
}

function readTags(context: Context, { tags, branches, scriptSources }: Markup): void {
  for (const { name, offset, props } of tags) {
    const [root = '', ...members] = name.split('.');
    const variable = context.scopes.find(root);
    // An undeclared tag is a component that the framework registers.
    const start: Value = variable ? referenceTo(variable.always) : freeName(context, `<${root}>`);
    const callee = members.reduce<Value>(memberOf, start);
    const fields = props.map(({ key, parts }) => ({ key, value: propValue(context, parts) }));
    mention(context, callee, offset);
    const staysMounted =
      /\.(?:vue|svelte)$/.test(context.source.path) &&
      !branches.some(({ start, end }) => offset > start && offset < end);
    addCallAt(context, context.source.positionAt(offset), {
      callee,
      args: [propsObject(fields)],
      staysMounted,
    });
  }
  for (const source of scriptSources) {
    const from = /^(?:[./]|\w+:)/.test(source) ? source : `./${source}`;
    context.facts.imports.push({ from, line: 1, column: 1 });
  }
}

function propValue({ templateValues }: Context, parts: MarkupProp['parts']): Value {
  const values = parts.map((part) =>
    typeof part === 'string' ? literal(part) : (templateValues.get(part) ?? UNKNOWN),
  );
  return values.length === 1 ? oneOf(values) : template(values);
}
