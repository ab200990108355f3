import { INDEX_SETTINGS } from '../../model/index-settings.js';
import { nearest } from '../../support/nearest.js';
import { FilterError, type Token, tokenize } from './tokens.js';

/** What Meilisearch can read. */
const SERVER_NESTING = 36;
/** What a user may write, since a search adds a few levels of its own. */
export const MAX_NESTING = 32;

const COMPARISONS = ['<', '<=', '>', '>='] as const;
export type Comparison = (typeof COMPARISONS)[number];

export type Condition =
  | { type: 'in'; field: string; values: string[] }
  | { type: 'range'; field: string; bounds: [Comparison, string][] }
  | { type: 'prefix'; field: string; prefix: string }
  | { type: 'exists' | 'empty' | 'null'; field: string };

export type Filter =
  Condition | { type: 'not'; operand: Filter } | { type: 'and' | 'or'; operands: Filter[] };

function not(operand: Filter): Filter {
  return { type: 'not', operand };
}

class Parser {
  private readonly tokens: Token[];
  private position = 0;

  constructor(
    private readonly text: string,
    private readonly maxDepth: number,
  ) {
    this.tokens = tokenize(text);
  }

  whole(): Filter {
    if (this.tokens.length === 0) return { type: 'and', operands: [] };
    const filter = this.or(0);
    if (this.next.type !== 'end') throw this.expected('AND, OR or the end');
    return filter;
  }

  private get next(): Token {
    return this.tokens[this.position] ?? { type: 'end', text: '', offset: this.text.length };
  }

  private or(depth: number): Filter {
    return this.series('or', () => this.series('and', () => this.operand(depth)));
  }

  private series(type: 'and' | 'or', operand: () => Filter): Filter {
    const first = operand();
    const operands = [first];
    while (this.take(type.toUpperCase())) operands.push(operand());
    return operands.length === 1 ? first : { type, operands };
  }

  private operand(depth: number): Filter {
    if (depth > this.maxDepth) {
      throw new FilterError(this.text, this.next.offset, `it is nested deeper than ${this.maxDepth} levels`);
    }
    if (this.take('NOT')) return not(this.operand(depth + 1));
    if (!this.take('(')) return this.condition(this.field());
    const inner = this.or(depth + 1);
    this.require(')', 'AND, OR or ")"');
    return inner;
  }

  private field(): string {
    const { offset } = this.next;
    const field = this.value('a field');
    const known = INDEX_SETTINGS.filterableAttributes;
    if (known.includes(field)) return field;
    const close = nearest(field, known);
    const remedy = close ? `Did you mean ${close}?` : `Use one of: ${known.join(', ')}.`;
    throw new FilterError(this.text, offset, 'this field cannot be filtered on', remedy);
  }

  private condition(field: string): Filter {
    if (this.take('=')) return { type: 'in', field, values: [this.value()] };
    if (this.take('!=')) return not({ type: 'in', field, values: [this.value()] });
    const comparison = COMPARISONS.find((symbol) => this.take(symbol));
    if (comparison) return { type: 'range', field, bounds: [[comparison, this.value()]] };
    if (this.take('IS')) return this.take('NOT') ? not(this.state(field)) : this.state(field);
    if (this.take('NOT')) return not(this.membership(field, 'IN, EXISTS or STARTS WITH'));
    if (this.next.type === 'value' && this.tokens[this.position + 1]?.text === 'TO') return this.span(field);
    return this.membership(field, '=, !=, <, <=, >, >=, IN, NOT, EXISTS, IS, STARTS WITH or "low TO high"');
  }

  private state(field: string): Filter {
    if (this.take('EMPTY')) return { type: 'empty', field };
    this.require('NULL', 'EMPTY or NULL');
    return { type: 'null', field };
  }

  private span(field: string): Filter {
    const low: [Comparison, string] = ['>=', this.value()];
    this.require('TO', 'TO');
    return { type: 'range', field, bounds: [low, ['<=', this.value()]] };
  }

  private membership(field: string, wanted: string): Filter {
    if (this.take('EXISTS')) return { type: 'exists', field };
    if (this.take('STARTS')) {
      this.require('WITH', 'WITH');
      return { type: 'prefix', field, prefix: this.value() };
    }
    this.require('IN', wanted);
    this.require('[', '"["');
    const values: string[] = [];
    while (this.next.type === 'value') {
      values.push(this.value());
      if (!this.take(',')) break;
    }
    this.require(']', '"," between values, or "]"');
    return { type: 'in', field, values };
  }

  private value(wanted = 'a value'): string {
    const { type, text } = this.next;
    if (type !== 'value') throw this.expected(wanted);
    this.position++;
    return text;
  }

  private take(syntax: string): boolean {
    const found = this.next.type === 'syntax' && this.next.text === syntax;
    if (found) this.position++;
    return found;
  }

  private require(syntax: string, wanted: string): void {
    if (!this.take(syntax)) throw this.expected(wanted);
  }

  private expected(wanted: string): FilterError {
    const { type, text, offset } = this.next;
    const isLowerCaseKeyword =
      type === 'value' && /^(and|or|not|in|is|exists|empty|null|starts|with)$/i.test(text);
    const remedy = isLowerCaseKeyword ? `Keywords are upper case: write ${text.toUpperCase()}.` : undefined;
    return new FilterError(this.text, offset, `expected ${wanted}`, remedy);
  }
}

/** Reads Meilisearch's filter syntax. A blank filter matches everything. Throws `FilterError`. */
export function parseFilter(text: string, maxDepth = SERVER_NESTING): Filter {
  return new Parser(text, maxDepth).whole();
}

/** Joins filters that each parse by themselves, leaving out the blank ones. */
export function allOf(...filters: (string | undefined)[]): string {
  const parts = filters.filter((filter): filter is string => Boolean(filter?.trim()));
  return parts.map((part) => (parts.length > 1 && /\bOR\b/.test(part) ? `(${part})` : part)).join(' AND ');
}
