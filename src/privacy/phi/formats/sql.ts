import { once } from '../../../support/once.js';
import { addBranch, addLeaf, type DataNode } from '../data-node.js';
import { boundValues } from './bound-values.js';
import type { Cell as Token } from './cells.js';
import { LABEL_WORD } from './grid.js';
import { readRows } from './tables.js';

const STATEMENT =
  /\b(create table(?: if not exists)?|insert(?: or \w+| ignore)?(?: into)?|replace into|copy|update)\s+([\w."`[\]]{1,100})\s*/gi;
const TOKEN =
  /\s*(?:--.*|('[^'\\]*(?:(?:''|\\'(?![,)])|\\[^']|\\)[^'\\]*){0,10000}'?|[["`]\w[\w ]{0,63}[\]"`]|[?$]\d*|%s|[\w.-]+|[^\s]))/y;
const PLACEHOLDER = /^(?:[?$](\d*)|%s)$/;
const CONSTRAINT = /^(?:primary|foreign|unique|constraint|check|key|index)$/i;

class SqlReader {
  private readonly columns = new Map<string, string[]>();
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly root: DataNode,
  ) {}

  read(): void {
    STATEMENT.lastIndex = 0;
    for (let match; (match = STATEMENT.exec(this.text));) {
      const verb = match[1]?.slice(0, 4).toLowerCase();
      const table = match[2]?.replace(/.*\.|["`[\]]/g, '') ?? '';
      this.at = STATEMENT.lastIndex;
      const listed = this.list()?.flatMap(([first]) =>
        first && !CONSTRAINT.test(first.raw) ? first.raw : [],
      );
      const columns = listed ?? this.columns.get(table.toLowerCase());
      if (verb === 'crea') this.columns.set(table.toLowerCase(), listed ?? []);
      else if (verb === 'inse') this.values(addBranch(this.root, table), columns);
      else if (verb === 'upda') this.assignments(addBranch(this.root, table));
      else if (columns) this.copiedRows(addBranch(this.root, table), columns);
      STATEMENT.lastIndex = this.at;
    }
  }

  private next(): Token | undefined {
    TOKEN.lastIndex = this.at;
    const match = TOKEN.exec(this.text);
    if (!match) return undefined;
    this.at = TOKEN.lastIndex;
    const raw = match[1] ?? '';
    return { raw, at: this.at - raw.length };
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  /** The words and strings of each item of a list in parentheses. */
  private list(): Token[][] | undefined {
    if (!this.take(/\s*\(/y)) return undefined;
    const items: Token[][] = [[]];
    for (let depth = 1, token; depth > 0 && (token = this.next()) && token.raw !== ';';) {
      if (token.raw === '(') depth++;
      else if (token.raw === ')') depth--;
      else if (token.raw === ',' && depth === 1) items.push([]);
      else if (/^[\w'?$]|^[["`%]./.test(token.raw)) items.at(-1)?.push(token);
    }
    return items;
  }

  private values(table: DataNode, columns: string[] | undefined): void {
    if (!this.take(/[\s\\]*values/iy)) return;
    for (let items; (items = this.list()); this.take(/\s*,(?:\s*--.*)?/y)) {
      const row = addBranch(table, '');
      const bound = once(() => boundValues(this.text, this.at));
      let placeholders = 0;
      for (const [column, tokens] of items.entries()) {
        const placeholder = PLACEHOLDER.exec(tokens[0]?.raw ?? '');
        const token = placeholder
          ? bound()[placeholder[1] ? Number(placeholder[1]) - 1 : placeholders++]
          : (tokens.find(({ raw }) => /^['"]/.test(raw)) ?? tokens.find(({ raw }) => /^\d/.test(raw)));
        if (token) addLeaf(row, columns?.[column] ?? '', token.raw, token.at);
      }
    }
  }

  private assignments(row: DataNode): void {
    if (!this.take(/set\s/iy)) return;
    let key = '';
    for (let token; (token = this.next()) && !/^[;"`]$/.test(token.raw);) {
      if (/^['\d]/.test(token.raw)) addLeaf(row, key, token.raw, token.at);
      else if (/^\w/.test(token.raw)) key = token.raw;
    }
  }

  private copiedRows(table: DataNode, columns: string[]): void {
    if (!this.take(/\s*from stdin;\r?\n/iy)) return;
    const close = this.text.indexOf('\n\\.', this.at);
    const end = close < 0 ? this.text.length : close;
    readRows(this.text, table, '\t', { start: this.at, end }, columns);
    this.at = end;
  }
}

/** Reads the rows of INSERT, UPDATE and COPY statements, in a dump or inside source code. */
export function readSql(text: string, root: DataNode): void {
  new SqlReader(text, root).read();
}

const DEFINITION = /\bcreate table\b[^;]{1,20000};?/gi;
const ROWS_FOLLOW = /\b(?:insert\b[^;']{1,4000}?\bvalues\b|copy\s[^;]{1,4000}?\bfrom stdin;\n)/gi;
const LONGEST_LEAD = 256 * 1024;

/** The definitions of tables in a dump, and the statement that it ends in, for whoever reads on from there. */
export function sqlLeadOf(text: string): string {
  const definitions = (text.match(DEFINITION) ?? []).filter(
    (each) => each.endsWith(';') && LABEL_WORD.test(each),
  );
  const last = Array.from(text.matchAll(ROWS_FOLLOW)).at(-1);
  const isOpen = last && !text.includes(/^c/i.test(last[0]) ? '\n\\.' : ');\n', last.index + last[0].length);
  return [...definitions, isOpen ? last[0] : ''].join('\n').slice(-LONGEST_LEAD);
}
