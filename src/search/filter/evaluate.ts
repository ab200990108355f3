import { comparable } from '../../meilisearch/filter-values.js';
import { compareText } from '../../support/collections.js';
import { type JsonObject, type JsonValue, valueAt } from '../../support/json.js';
import type { Comparison, Condition, Filter } from './parse.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const HOLDS: Record<Comparison, (order: number) => boolean> = {
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

/** The order of a document's value and a filter's; NaN, which passes no test, when they cannot be compared. */
function order(held: JsonValue | undefined, wanted: string): number {
  if (typeof held === 'number') return NUMBER.test(wanted) ? held - Number(wanted) : NaN;
  if (typeof held !== 'string' && typeof held !== 'boolean') return NaN;
  return held === '' ? NaN : compareText(comparable(String(held)), comparable(wanted));
}

function startsWith(held: JsonValue | undefined, prefix: string): boolean {
  if (typeof held !== 'string' && typeof held !== 'boolean') return false;
  return held !== '' && comparable(String(held)).startsWith(comparable(prefix));
}

function holds(condition: Condition, document: object): boolean {
  const value = valueAt(document as JsonObject, condition.field);
  const items = Array.isArray(value) ? value : [value];
  switch (condition.type) {
    case 'exists':
      return value !== undefined;
    case 'null':
      return value === null;
    case 'empty':
      return value === '' || items.length === 0;
    case 'in':
      return items.some((item) => condition.values.some((wanted) => order(item, wanted) === 0));
    case 'prefix':
      return items.some((item) => startsWith(item, condition.prefix));
    case 'range':
      return items.some((item) => condition.bounds.every(([test, bound]) => HOLDS[test](order(item, bound))));
  }
}

export function matches(filter: Filter, document: object): boolean {
  if ('field' in filter) return holds(filter, document);
  if (filter.type === 'not') return !matches(filter.operand, document);
  const test = (operand: Filter): boolean => matches(operand, document);
  return filter.type === 'and' ? filter.operands.every(test) : filter.operands.some(test);
}

/** What a filter says of every document of a kind; undefined when that depends on other fields. */
export function verdictOnKind(filter: Filter, kind: string): boolean | undefined {
  if ('field' in filter) return filter.field === 'kind' ? holds(filter, { kind }) : undefined;
  if (filter.type === 'not') {
    const verdict = verdictOnKind(filter.operand, kind);
    return verdict === undefined ? undefined : !verdict;
  }
  const verdicts = filter.operands.map((operand) => verdictOnKind(operand, kind));
  const decisive = filter.type === 'or';
  if (verdicts.includes(decisive)) return decisive;
  return verdicts.includes(undefined) ? undefined : !decisive;
}

export function conditionsOf(filter: Filter): Condition[] {
  if ('operand' in filter) return conditionsOf(filter.operand);
  return 'operands' in filter ? filter.operands.flatMap(conditionsOf) : [filter];
}

/** Whether a filter names the kind `edge`, or a field that only edges have. */
export function mentionsEdges(filter: Filter): boolean {
  return conditionsOf(filter).some((condition) =>
    condition.field === 'kind'
      ? condition.type === 'in' && holds(condition, { kind: 'edge' })
      : /^(edge_type|(from|to)_(id|kind))$/.test(condition.field),
  );
}
