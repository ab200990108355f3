import { Parser } from 'htmlparser2';
import { attributeName, keptAttributes } from '../elements.js';
import type { MarkupProp } from '../markup-types.js';
import {
  angularInput,
  isAngularBinding,
  readAngularAttribute,
  readAngularExpression,
  readAngularText,
} from './angular.js';
import { blank, type MarkupBuilder } from './builder.js';

type Dialect = 'page' | 'angular' | 'astro';

interface Attribute {
  /** The name as facts spell it. */
  key: string;
  name: string;
  value: string;
  offset: number;
  isQuoted: boolean;
}

interface Tag {
  offset: number;
  isComponent: boolean;
  attributes: Attribute[];
}

const SCRIPT_TYPE =
  /^(?:|module|(?:text|application)\/(?:x-)?(?:javascript|ecmascript|typescript|babel|jsx))$/;
/** The DOM's own handlers, and those of Alpine and petite-vue. */
const HANDLER = /^(?:on[a-z]+$|@[a-z]|[xv]-on:|x-init$)/i;
const ONLY_CANCELS = /^\s*(?:return\s+false|\$?event\.preventDefault\(\))[\s;]*$/;
const WHOLE_PAGE = /<(?:!doctype|html|head|body|script)[\s>]/i;
/** A server or a generator fills these in, so the text around them is not yet code. */
const PLACEHOLDER = /\{\{|\{%|<%|<\?|\$\{/;

export function readHtml(markup: MarkupBuilder): void {
  readElements(markup.text, WHOLE_PAGE.test(markup.text) ? 'page' : 'angular', markup);
}

export function readAstro(markup: MarkupBuilder): void {
  const { text } = markup;
  const start = /^\s*---/.exec(text)?.[0].length;
  const end = start === undefined ? -1 : text.indexOf('\n---', start);
  if (start !== undefined && end >= 0) markup.addScript({ start, end });
  readElements(blank(text.slice(0, end + 1)) + text.slice(end + 1), 'astro', markup);
}

function readElements(text: string, dialect: Dialect, markup: MarkupBuilder): void {
  let script: { start: number; language?: string } | undefined;
  let textStart: number | undefined;
  let tag: Tag = { offset: 0, isComponent: false, attributes: [] };

  function endText(): void {
    if (textStart !== undefined) readAngularText(textStart, text.slice(textStart, parser.startIndex), markup);
    textStart = undefined;
  }

  const parser: Parser = new Parser(
    {
      onopentagname(name) {
        endText();
        const isComponent =
          dialect === 'astro' ? /^[A-Z]/.test(name) : dialect === 'angular' && /^(?!ng-)\w+-/.test(name);
        tag = { offset: parser.startIndex + 1, isComponent, attributes: [] };
      },
      onattribute(name, value, quote) {
        const offset = value ? valueStart(text, parser.startIndex + name.length, quote) : 0;
        tag.attributes.push({ key: attributeName(name), name, value, offset, isQuoted: Boolean(quote) });
      },
      onopentag(name, { src, type = '' }) {
        readTag(name, tag, dialect, markup);
        if (name !== 'script' || !SCRIPT_TYPE.test(type.trim().toLowerCase())) return;
        if (src) markup.addScriptSource(src);
        else script = { start: parser.endIndex + 1, language: /babel|jsx/.test(type) ? 'jsx' : undefined };
      },
      ontext() {
        if (dialect === 'angular') textStart ??= parser.startIndex;
      },
      oncomment: endText,
      onclosetag(name, implied) {
        endText();
        if (name !== 'script' || !script) return;
        const selfClosed = dialect === 'astro' && text[script.start - 2] === '/';
        const end = implied ? text.length : parser.startIndex;
        if (!selfClosed) markup.addScript({ start: script.start, end }, script.language);
        script = undefined;
      },
      onend: endText,
    },
    {
      lowerCaseTags: dialect !== 'astro',
      lowerCaseAttributeNames: dialect !== 'angular',
      recognizeSelfClosing: dialect !== 'page',
    },
  );
  parser.end(text);
}

function readTag(
  name: string,
  { offset, isComponent, attributes }: Tag,
  dialect: Dialect,
  markup: MarkupBuilder,
): void {
  const inputs = dialect === 'angular' ? attributes.filter(({ value }) => value) : [];
  if (isComponent)
    markup.addTag(
      offset,
      name,
      inputs.flatMap((input) => angularInput(input.name, input.value, input.offset)),
    );
  const kept = keptAttributes(name, attributes);
  const read = attributes.map((attribute) => ({
    key: attribute.key,
    parts: readAttribute(attribute, kept.includes(attribute), dialect, markup),
  }));
  markup.addElement(offset, name, read);
}

/** Reads the code in an attribute. Returns its value's parts, which only a kept one needs. */
function readAttribute(
  { name, value, offset, isQuoted }: Attribute,
  isKept: boolean,
  dialect: Dialect,
  markup: MarkupBuilder,
): MarkupProp['parts'] {
  if (!value) return [''];
  if (ONLY_CANCELS.test(value)) return [''];
  if (isQuoted && HANDLER.test(name) && !PLACEHOLDER.test(value)) markup.addHandler(offset, value);
  else if (dialect !== 'angular') return PLACEHOLDER.test(value) || value.startsWith('{') ? [] : [value];
  else if (isKept && !name.startsWith('(')) return readAngularAttribute(name, value, offset, markup);
  else if (isAngularBinding(name)) readAngularExpression(offset, value, markup);
  else readAngularText(offset, value, markup);
  return [];
}

function valueStart(text: string, nameEnd: number, quote: string | null | undefined): number {
  return text.indexOf(quote ?? '=', nameEnd) + 1;
}
