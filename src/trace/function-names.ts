import { createRequire } from 'node:module';
import type * as Babel from '@babel/parser';
import { requireWithCodeCache } from '../support/code-cache.js';
import { once } from '../support/once.js';

interface Node {
  type: string;
  loc: { start: Point; end: Point };
  [key: string]: unknown;
}

interface Point {
  line: number;
  column: number;
}

const FUNCTION =
  /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression|(?:Object|Class|ClassPrivate)Method)$/;
/** A frame stands in a class but in none of its methods for a field's value and a default constructor. */
const CLASS = /^Class(?:Declaration|Expression)$/;
/** A function keeps the name that such a wrapper is given, as in `const save = useCallback(() => …)`. */
const WRAPPING_CALL = /^(?:use(?:Callback|Event)|memo|forwardRef|observer|debounce|throttle)$/;
const TRANSPARENT = /^(?:TS(?:As|Satisfies|NonNull)Expression|ParenthesizedExpression)$/;
const MARKUP = /\.(?:vue|svelte|html?|astro)$/;
/** An attribute may hold `<` and `>`, as Vue's `generic` does. Each part may run to the end, which keeps it linear. */
const COMMENT_OR_SCRIPT =
  /<!--.*?(?:-->|$)|(<script(?=[\s>])(?:"[^"]*"?|'[^']*'?|[^>"']+)*>?)(.*?)(?=<\/script|$)/gs;
/** Larger sources are libraries' bundles, which are slow to parse and have no names worth the wait. */
const MAX_SOURCE_LENGTH = 2_000_000;

const TYPICAL_SOURCE = `import { a } from 'a';
export async function b<T>({ c }: A, d: T[] = []): Promise<void> {
  for (const e of await c.f((g) => !g?.h + 1)) if (e) throw new Error(\`\${e}\`);
  return <I j={{ d }} />;
}`;

function parseCode({ parse }: typeof Babel, code: string, jsx: boolean): Node {
  const plugins: Babel.ParserPlugin[] = [
    'typescript',
    'decorators-legacy',
    ...(jsx ? (['jsx'] as const) : []),
  ];
  return parse(code, { sourceType: 'unambiguous', errorRecovery: true, attachComment: false, plugins })
    .program as unknown as Node;
}

// Required rather than imported, which would scan the parser's half megabyte for exports.
const parser = once(() => {
  const file = createRequire(import.meta.url).resolve('@babel/parser');
  return requireWithCodeCache(file, (babel) =>
    parseCode(babel as typeof Babel, TYPICAL_SOURCE, true),
  ) as typeof Babel;
});

function isNode(value: unknown): value is Node {
  return typeof value === 'object' && value !== null && 'type' in value && 'loc' in value;
}

function isAtOrBefore(a: Point, b: Point): boolean {
  return a.line < b.line || (a.line === b.line && a.column <= b.column);
}

function nameIn(node: unknown): string | undefined {
  if (!isNode(node)) return undefined;
  if (node.type === 'PrivateName') return `#${nameIn(node.id)}`;
  if (node.type === 'MemberExpression') return nameIn(node.property);
  const name = node.name ?? node.value;
  return typeof name === 'string' ? name : undefined;
}

/** `outer` runs from the function's parent outwards. */
function nameOfFunction(node: Node, outer: Node[]): string | undefined {
  if (node.kind === 'constructor')
    return (outer[1] && nameOfFunction(outer[1], outer.slice(2))) ?? 'constructor';
  const isWrapper = (each: Node): boolean =>
    TRANSPARENT.test(each.type) ||
    (each.type === 'CallExpression' && WRAPPING_CALL.test(nameIn(each.callee) ?? ''));
  const holder = outer.find((each) => !isWrapper(each));
  const given =
    holder?.type === 'VariableDeclarator'
      ? holder.id
      : /Property$/.test(holder?.type ?? '')
        ? holder?.key
        : holder?.left;
  return nameIn(node.id) ?? nameIn(node.key) ?? nameIn(given);
}

/** Blanks all but the scripts, so that positions hold. */
function scriptsOf(markup: string): string {
  const blank = (text: string): string => text.replace(/[^\n]/g, ' ');
  let scripts = '';
  for (const { 1: tag, 2: code, index } of markup.matchAll(COMMENT_OR_SCRIPT)) {
    if (tag === undefined) continue;
    scripts += blank(markup.slice(scripts.length, index + tag.length)) + code;
  }
  return scripts;
}

function parseSource(path: string, text: string): Node | undefined {
  if (text.length > MAX_SOURCE_LENGTH) return undefined;
  const babel = parser();
  const code = MARKUP.test(path) ? scriptsOf(text) : text;
  for (const jsx of /\.[cm]?ts$/.test(path) ? [false] : [true, false]) {
    try {
      return parseCode(babel, code, jsx);
    } catch {
      // A `<T>` cast and JSX exclude each other, so the other reading may do.
    }
  }
  return undefined;
}

/** Answers which named function is around a position of one source. */
export function functionNames(path: string, text: string): (at: Point) => string | undefined {
  const program = parseSource(path, text);
  return (at) => {
    const around: Node[] = [];
    const holds = (child: unknown): child is Node =>
      isNode(child) && isAtOrBefore(child.loc.start, at) && !isAtOrBefore(child.loc.end, at);
    for (let node = program; node; node = Object.values(node).flat().find(holds)) around.unshift(node);
    const names = around.map((node, index) =>
      FUNCTION.test(node.type) || CLASS.test(node.type)
        ? nameOfFunction(node, around.slice(index + 1))
        : undefined,
    );
    return names.find((name) => name !== undefined);
  };
}
