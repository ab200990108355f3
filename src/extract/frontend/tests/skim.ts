// Tests are often half of a repository's text, and only their strings, keys and a few calls matter.
// Skimming for those takes a tenth of the time of a parse. Every pattern consumes what it reads, so time is linear.

export interface Skimmer {
  /** A string or a template's last part. `callee` is set when it is the first argument of a noted call. */
  text(text: string, callee: string | undefined): void;
  /** The name of a property or a method. */
  key(name: string): void;
  /** What stands between `import` and the specifier. */
  import(clause: string, from: string): void;
  /** A noted call, whatever its arguments, or one of Tauri's globals. */
  name(name: string): void;
}

const COMMENT = String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)`;
const NOTED = 'describe|it|test|suite|context|specify|vi|vitest|jest|rs|mock|import|require|mockIPC';
const TOKEN = new RegExp(
  [
    COMMENT,
    String.raw`('[^'\\\n]*(?:\\[^][^'\\\n]*)*'?|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?)`,
    // A regular expression may hold quotes.
    String.raw`\/(?<=[(,=:[!&|?;\n]\s{0,20}\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\]?)*\/?`,
    String.raw`\b(?<!typeof |as )((?:${NOTED})(?:\.\w+){0,3})(?:<[^()\n]{1,80}(?:\([^()\n]{0,200}\))?>)?\(\s*`,
    String.raw`\bimport\b((?:[\w$\s{},*]+|${COMMENT})*)`,
    String.raw`\b(__TAURI\w+)`,
    String.raw`[{,\n][ \t]*(?:async )?(?!__TAURI)([A-Za-z_]\w*)(?=:|\([^()]{0,200}\)(?::| \{))`,
    String.raw`\)\(\s*|[{}\x60]`,
  ].join('|'),
  'g',
);
const TEMPLATE_PART = /([^`\\$]*(?:(?:\\[^]?|\$(?!\{))[^`\\$]*)*)(`|\$\{)?/y;
const COMMENTS = new RegExp(COMMENT, 'g');
const ESCAPE = /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|([^]))/gi;
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t', '\n': '' };
/** These take rows or a condition first, and the title in a second call. */
const CURRIED = /\.(?:each|for|skipIf|runIf)$/;

function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (_, long?: string, short?: string, byte?: string, char: string = '') => {
    const code = long ?? short ?? byte;
    return code === undefined ? (CONTROLS[char] ?? char) : String.fromCodePoint(parseInt(code, 16));
  });
}

export function skim(code: string, skimmer: Skimmer): void {
  /** For each open `${`, how many braces are open inside it. */
  const templates: number[] = [];
  let call = { callee: '', argumentAt: -1 };
  let curried: string | undefined;
  let importing = { clause: '', specifierAt: -1 };

  function readTemplatePart(start: number, isFirst: boolean): number {
    TEMPLATE_PART.lastIndex = start;
    const [whole = '', text = '', end] = TEMPLATE_PART.exec(code) ?? [];
    if (end === '${') templates.push(0);
    else skimmer.text(unescaped(text), isFirst && call.argumentAt === start - 1 ? call.callee : undefined);
    return start + whole.length;
  }

  for (let at = 0; ;) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(code);
    if (!match) return;
    const { 0: token, 1: quoted, 2: callee, 3: clause, 4: global, 5: key, index } = match;
    at = index + token.length;
    if (quoted !== undefined) {
      const text = unescaped(quoted.slice(1, -1));
      if (importing.specifierAt === index) skimmer.import(importing.clause, text);
      else skimmer.text(text, call.argumentAt === index ? call.callee : undefined);
    } else if (callee !== undefined) {
      skimmer.name(callee);
      if (CURRIED.test(callee)) curried = callee;
      // `vi.mock(import('x'))` names a mock, and `pattern.test('x')` no test.
      const isWrapped = callee === 'import' && call.argumentAt === index && call.callee.includes('.');
      const owner = code[index - 1] === '.' ? '.' : '';
      call = { callee: isWrapped ? call.callee : owner + callee, argumentAt: at };
    } else if (clause !== undefined) importing = { clause: clause.replace(COMMENTS, ' '), specifierAt: at };
    else if (global !== undefined) skimmer.name(global);
    else if (token === '`') at = readTemplatePart(at, true);
    else if (token.startsWith(')') && curried) {
      call = { callee: `${curried}.()`, argumentAt: at };
      curried = undefined;
    }
    if (key !== undefined) skimmer.key(key);
    if (templates.length === 0 || !/^[{}]/.test(token)) continue;
    const open = (templates.pop() ?? 0) + (token === '}' ? -1 : 1);
    if (open >= 0) templates.push(open);
    else at = readTemplatePart(at, false);
  }
}
