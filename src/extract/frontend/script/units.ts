import type { Value } from '../../values.js';
import { ts } from '../compiler.js';
import type { UnitFact } from '../facts.js';
import { isCalledUnseen } from './built-ins.js';
import type { Context } from './context.js';

const HOOK_NAME = /^use[A-Z0-9]/;
const COMPONENT_NAME = /^[A-Z][A-Za-z0-9]*[a-z]\w*$/;

export interface UnitOptions {
  /** It is a member, so its name carries its owner's. */
  member?: boolean;
  /** The node that its doc comment stands before. */
  documented?: ts.Node;
}

export function addUnit(context: Context, name: string, node: ts.Node, options: UnitOptions = {}): number {
  const { units } = context.facts;
  const owner = context.unit === 0 ? undefined : units[context.unit];
  const isNested = owner !== undefined || context.source.markup !== undefined;
  const unit: UnitFact = {
    kind: 'function',
    name: owner ? `${owner.name}.${name}` : name,
    ...context.positionOf(node),
    endLine: context.source.positionAt(node.end).line,
    references: [],
  };
  if (isNested) unit.parent = context.unit;
  if (options.member) unit.exposed = true;
  if (options.member && isCalledUnseen(name)) unit.runsWithOwner = true;
  const comments = commentsBefore(context, options.documented ?? node);
  if (comments.length > 0) unit.comments = comments;
  return units.push(unit) - 1;
}

/** Decides, once its body has been read, whether a callable unit is a hook or a component. */
export function classify(context: Context, index: number, name: string, isFunction: boolean): void {
  const unit = context.facts.units[index];
  if (!unit) return;
  const renders = context.rendering.has(index) || (isFunction && /\.[jt]sx$/.test(context.source.path));
  if (HOOK_NAME.test(name)) unit.kind = 'hook';
  else if (COMPONENT_NAME.test(name) && renders) unit.kind = 'component';
}

export function runWithOwner({ facts }: Context, index: number | undefined): void {
  const unit = facts.units[index ?? -1];
  if (unit) unit.runsWithOwner = true;
}

/** Reads an object that goes to code which may call any of its members. */
export function handOver<T>(context: Context, read: () => T): T {
  const { units } = context.facts;
  const first = units.length;
  const result = read();
  for (const unit of units.slice(first)) if (unit.exposed) unit.runsWithOwner = true;
  return result;
}

/** Marks the current unit and those around it. */
export function markEnclosing(context: Context, mark: (unit: UnitFact, index: number) => void): void {
  for (let index: number | undefined = context.unit; index !== undefined;) {
    const unit: UnitFact | undefined = context.facts.units[index];
    if (unit) mark(unit, index);
    index = unit?.parent;
  }
}

/** Records that the current unit mentions a value, once for each distinct chain of names. */
export function mention(context: Context, value: Value, offset: number): void {
  const chain = chainKey(value);
  if (chain === undefined) return;
  const { byPlatform, outsideTauri } = context.guards;
  const key = `${context.unit}:${chain}${byPlatform ? '?' : ''}${outsideTauri ? '!' : ''}`;
  if (context.mentioned.has(key)) return;
  context.mentioned.add(key);
  const { line, column } = context.source.positionAt(offset);
  context.facts.units[context.unit]?.references.push({ value, byPlatform, outsideTauri, line, column });
}

function chainKey(value: Value): string | undefined {
  if (typeof value === 'string') return undefined;
  switch (value.kind) {
    case 'binding':
      return `b${value.binding}`;
    case 'call':
      return `c${value.call}`;
    case 'name':
      return `${value.from ?? ''}:${value.name}`;
    case 'parameter':
      return `p${value.fn}.${value.index}`;
    case 'self':
      return 'this';
    case 'member': {
      const owner = chainKey(value.of);
      return owner && `${owner}.${typeof value.key === 'string' ? value.key : '[]'}`;
    }
    default:
      return undefined;
  }
}

/** The comments that touch a declaration; a blank line sets a file's header or a banner apart. */
function commentsBefore(context: Context, node: ts.Node): string[] {
  const { code } = context.source;
  const lines: string[] = [];
  let next = node.getStart(context.tree);
  for (const range of (ts.getLeadingCommentRanges(code, node.pos) ?? []).toReversed()) {
    if (code.slice(range.end, next).split('\n').length > 2) break;
    lines.unshift(...code.slice(range.pos, range.end).split('\n').map(withoutMarks));
    next = range.pos;
  }
  const text = lines.filter((line) => line && !/^(?:eslint|biome|prettier|@ts)-/.test(line)).join(' ');
  return text ? [text] : [];
}

function withoutMarks(line: string): string {
  const text = line.trim().replace(/\*\/$/, '');
  return text.replace(/^(?:\/\/+|\/?\*+)/, '').trim();
}

/** A name for what a file exports without one: its own, or its folder's for an index or a route file. */
export function nameFromPath(path: string): string {
  const [file = '', folder] = path.split('/').toReversed();
  const stem = file.replace(/\.[^.]+$/, '');
  return folder && /^(?:index|\+?page|\+?layout)$/.test(stem) ? `${folder}/${stem}` : stem;
}
