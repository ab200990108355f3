import type { Problem } from '../../../model/basics.js';
import { LineIndex } from '../../../support/lines.js';
import { keptAttributes } from '../elements.js';
import type { Markup, MarkupAttribute, MarkupProp } from '../markup-types.js';
import { pascalCase } from './names.js';

export interface Range {
  start: number;
  end: number;
}

const NAME_START = /[\p{L}_$]/u;
const LITERAL = /^\s*(?:true|false|null|undefined|'[^']*'|"[^"]*")\s*$/;
const QUOTED = /^\s*(['"])([^'"]*)\1\s*$/;
const FUNCTION_START = /^\s*(?:async\s+)?function\b/;

/** No expression stands at this offset. */
export const UNKNOWN_PART = -1;

/** Spaces of the same length, with the line breaks kept. */
export function blank(text: string): string {
  return text.replace(/[^\n]+/g, (line) => ' '.repeat(line.length));
}

/** An expression as a part of a prop. */
export function propPart(offset: number, code: string): MarkupProp['parts'][number] {
  return QUOTED.exec(code)?.[2] ?? offset;
}

/** An element's attribute is a text, so `false` is the word. */
export function attributePart(offset: number, code: string): MarkupProp['parts'][number] {
  return /^\s*(true|false)\s*$/.exec(code)?.[1] ?? propPart(offset, code);
}

/** Collects what a markup parser finds. */
export class MarkupBuilder {
  private readonly scripts: Range[] = [];
  private readonly found: Omit<Markup, 'script'> = {
    jsx: false,
    templateCode: [],
    tags: [],
    elements: [],
    branches: [],
    scriptSources: [],
    localNames: [],
    problems: [],
  };

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  addScript(range: Range, language?: string): void {
    this.scripts.push(range);
    if (language === 'jsx' || language === 'tsx') this.found.jsx = true;
  }

  markInstanceScript({ start, end }: Range): void {
    this.found.instanceScript = { start, end };
  }

  addBranch({ start, end }: Range, condition = UNKNOWN_PART, outcome = true): void {
    this.found.branches.push({ start, end, condition, outcome });
  }

  addScriptSource(source: string): void {
    this.found.scriptSources.push(source);
  }

  /** `pattern` declares names in the template, as a loop or a slot does. */
  addLocals(pattern: string): void {
    this.found.localNames.push(...(pattern.match(/[\w$]+/g) ?? []));
  }

  addExpression(offset: number, code: string): void {
    this.addCode(offset, '(', code, ');');
  }

  /** A handler is a list of statements, which may `return`, or else one function. */
  addHandler(offset: number, code: string): void {
    if (FUNCTION_START.test(code)) this.addExpression(offset, code);
    else this.addCode(offset, '()=>{', code, '};');
  }

  addTag(offset: number, name: string, props: MarkupProp[] = []): void {
    this.found.tags.push({ offset, name: name.includes('.') ? name : pascalCase(name), props });
  }

  addElement(offset: number, tag: string, all: MarkupAttribute[]): void {
    const attributes = keptAttributes(tag, all);
    if (attributes.length > 0) this.found.elements.push({ offset, tag, attributes });
  }

  addProblem(offset: number, problem: Pick<Problem, 'rule' | 'message' | 'remedy'>): void {
    this.found.problems.push({ ...problem, path: this.path, ...new LineIndex(this.text).positionAt(offset) });
  }

  addSyntaxError(offset: number, language: string): void {
    this.addProblem(offset, {
      rule: 'parse_error',
      message: `The markup is not valid ${language}, so calls in the template may be missed.`,
      remedy: 'Mend the syntax at this place.',
    });
  }

  finish(): Markup {
    this.found.templateCode.sort((a, b) => a.offset - b.offset);
    this.found.tags.sort((a, b) => a.offset - b.offset);
    this.found.elements.sort((a, b) => a.offset - b.offset);
    return { script: this.joinScripts(), ...this.found };
  }

  private addCode(offset: number, open: string, code: string, close: string): void {
    if (!NAME_START.test(code) || LITERAL.test(code)) return;
    const lineEnd = code.includes('//') ? '\n' : '';
    this.found.templateCode.push({ offset: offset - open.length, code: open + code + lineEnd + close });
  }

  private joinScripts(): string {
    let joined = '';
    for (const { start, end } of this.scripts.sort((a, b) => a.start - b.start)) {
      const code = this.text.slice(start, end);
      joined += blank(this.text.slice(joined.length, start)) + code;
      // The closing tag's place ends the last comment and statement, so that two scripts never run together.
      const endsInComment = code.includes('//', code.lastIndexOf('\n') + 1);
      if (this.text.startsWith('</', end)) joined += endsInComment ? '\r;' : ';';
    }
    return joined + blank(this.text.slice(joined.length));
  }
}
