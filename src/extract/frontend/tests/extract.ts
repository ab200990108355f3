import { isMarkupFile } from '../markup/read.js';
import { skim } from './skim.js';

export { isTestFile } from './recognize.js';

export interface TestFacts {
  endLine: number;
  titles: string[];
  /** `*` stands for all names. */
  imports: { from: string; names: string[] }[];
  /** The specifiers of the modules that it replaces. */
  mocks: string[];
  /** It calls `mockIPC` or sets one of Tauri's globals. */
  stubsIpc: boolean;
  mentionedNames: string[];
}

const INVOKE_KEY = /^(?:plugin:[\w-]+\|)?[A-Za-z_]\w{1,79}$/;
const TAURI_GLOBAL = /^__TAURI(?:_INTERNALS|_IPC|_INVOKE)?__$/;
const TITLED = /^(?:describe|it|test|suite|context|specify)(?:\.|$)/;
const MOCKER = /^(?:(?:vi|vitest|jest|rs)\.(?:mock|doMock|unstable_mockModule)|mock\.module)$/;
const IMPORTER = /^(?:import|require|(?:vi|jest)\.(?:importActual|requireActual))$/;
const NO_TITLE = /\.(?:step|use|extend|each|for|skipIf|runIf|(?:before|after)(?:Each|All))$/;

export function extractTest(path: string, text: string): TestFacts {
  const facts: TestFacts = {
    endLine: countLines(text),
    titles: [],
    imports: [],
    mocks: [],
    stubsIpc: false,
    mentionedNames: [],
  };
  const mentioned = new Set<string>();

  function mention(name: string): void {
    if (TAURI_GLOBAL.test(name)) facts.stubsIpc = true;
    // A mock server sees a command as the end of a URL.
    const key = name.startsWith('/') ? name.slice(1) : name;
    if (INVOKE_KEY.test(key)) mentioned.add(key);
  }

  skim(isMarkupFile(path) ? firstScriptOf(text) : text, {
    key: mention,
    import: (clause, from) => readImport(clause, from, facts),
    name: (name) => (facts.stubsIpc ||= name === 'mockIPC' || TAURI_GLOBAL.test(name)),
    text(value, callee = '') {
      if (TITLED.test(callee) && !NO_TITLE.test(callee)) return void facts.titles.push(value);
      if (MOCKER.test(callee)) facts.mocks.push(value);
      else if (IMPORTER.test(callee)) facts.imports.push({ from: value, names: ['*'] });
      mention(value);
    },
  });
  return { ...facts, mentionedNames: [...mentioned].sort() };
}

/** Of a story written as a component only the imports matter, which is not worth a markup parser. */
function firstScriptOf(text: string): string {
  const start = text.indexOf('>', text.indexOf('<script')) + 1;
  return text.slice(start, Math.max(start, text.indexOf('</script', start)));
}

function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < text.length - 1; at = text.indexOf('\n', at + 1)) lines++;
  return lines;
}

/** `clause` is as in `React, { type Node, use as useIt } from`. */
function readImport(clause: string, from: string, facts: TestFacts): void {
  if (/^\s*type\s+(?!from\s*$)[^,\s]/.test(clause)) return;
  const [outside = '', named = ''] = clause.split(/[{}]/);
  const names = /^\s*(?!from\s*$)[\w$]/.test(outside) ? ['default'] : [];
  if (outside.includes('*')) names.push('*');
  for (const item of named.split(',')) {
    const [name, next] = item.trim().split(/\s+/);
    if (name && (name !== 'type' || next === undefined || next === 'as')) names.push(name);
  }
  facts.imports.push({ from, names });
}
