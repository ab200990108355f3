import { Parser } from 'htmlparser2';
import type { MarkupProp } from '../markup-types.js';
import { angularInput, isAngularBinding, readAngularExpression, readAngularText } from './angular.js';
import { blank, type MarkupBuilder } from './builder.js';

type Dialect = 'page' | 'angular' | 'astro';

const SCRIPT_TYPE =
  /^(?:|module|(?:text|application)\/(?:x-)?(?:javascript|ecmascript|typescript|babel|jsx))$/;
/** The DOM's own handlers, and those of Alpine and petite-vue. */
const HANDLER = /^(?:on[a-z]+$|@[a-z]|[xv]-on:|x-init$)/i;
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
  let props: MarkupProp[] = [];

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
        props = [];
        if (isComponent) markup.addTag(parser.startIndex + 1, name, props);
      },
      onattribute(name, value, quote) {
        if (!value) return;
        const offset = valueStart(text, parser.startIndex + name.length, quote);
        if (dialect === 'angular') props.push(...angularInput(name, value, offset));
        if (dialect === 'angular' && isAngularBinding(name)) readAngularExpression(offset, value, markup);
        else if (quote && HANDLER.test(name) && !PLACEHOLDER.test(value)) markup.addHandler(offset, value);
        else if (dialect === 'angular') readAngularText(offset, value, markup);
      },
      onopentag(name, { src, type = '' }) {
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

function valueStart(text: string, nameEnd: number, quote: string | null | undefined): number {
  return text.indexOf(quote ?? '=', nameEnd) + 1;
}
