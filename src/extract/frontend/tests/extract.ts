import { parseScript, ts } from '../compiler.js';
import { isMarkupFile } from '../markup/read.js';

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
const TITLED = /^(?:describe|it|test|suite|context|specify)$/;
const MOCKER = /^(?:(?:vi|vitest|jest|rs)\.(?:mock|doMock|unstable_mockModule)|mock\.module)$/;
const IMPORTER = /^(?:require|(?:vi|jest)\.(?:importActual|requireActual))$/;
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
  const notNames = new Set<ts.Node>();

  function mention(name: string): void {
    if (TAURI_GLOBAL.test(name)) facts.stubsIpc = true;
    // A mock server sees a command as the end of a URL.
    const key = name.startsWith('/') ? name.slice(1) : name;
    if (INVOKE_KEY.test(key)) mentioned.add(key);
  }

  const pending: ts.Node[] = [parseScript(path, isMarkupFile(path) ? firstScriptOf(text) : text)];
  const enqueue = (child: ts.Node): void => void pending.push(child);
  const calls: ts.CallExpression[] = [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isImportDeclaration(node)) {
      readImport(node, facts);
      continue;
    }
    if (ts.isStringLiteralLike(node) || ts.isTemplateTail(node)) {
      if (!notNames.has(node)) mention(node.text);
    } else if (ts.isIdentifier(node))
      facts.stubsIpc ||= node.text.startsWith('__') && TAURI_GLOBAL.test(node.text);
    else if (ts.isCallExpression(node)) {
      calls.push(node);
      if (node.arguments[0] && hasTitle(node)) notNames.add(node.arguments[0]);
    } else if (
      (ts.isPropertyAssignment(node) || ts.isMethodDeclaration(node)) &&
      ts.isIdentifier(node.name)
    ) {
      mention(node.name.text);
    }
    ts.forEachChild(node, enqueue);
  }
  for (const call of calls.sort((a, b) => a.pos - b.pos)) readCall(call, facts);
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

function readImport({ importClause, moduleSpecifier }: ts.ImportDeclaration, facts: TestFacts): void {
  if (!ts.isStringLiteral(moduleSpecifier) || importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword)
    return;
  const names = importClause?.name ? ['default'] : [];
  const bindings = importClause?.namedBindings;
  if (bindings && ts.isNamespaceImport(bindings)) names.push('*');
  else
    for (const item of bindings?.elements ?? [])
      if (!item.isTypeOnly) names.push((item.propertyName ?? item.name).text);
  facts.imports.push({ from: moduleSpecifier.text, names });
}

/** The dotted name of what is called; `it.each(rows)(…)` gives `it.each.()`. Empty for anything longer. */
function calleeOf(node: ts.Node, depth = 0): string {
  if (ts.isIdentifier(node)) return node.text;
  if (depth > 3 || !(ts.isPropertyAccessExpression(node) || ts.isCallExpression(node))) return '';
  const owner = calleeOf(node.expression, depth + 1);
  return owner && `${owner}.${ts.isCallExpression(node) ? '()' : node.name.text}`;
}

function hasTitle(call: ts.CallExpression): boolean {
  const callee = calleeOf(call.expression);
  return TITLED.test(callee.split('.', 1)[0] ?? '') && !NO_TITLE.test(callee);
}

function importedBy(node: ts.Node | undefined): ts.Node | undefined {
  const isImport = node && ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  return isImport ? node.arguments[0] : undefined;
}

function readCall(call: ts.CallExpression, facts: TestFacts): void {
  const callee = calleeOf(call.expression);
  if (callee === 'mockIPC' || callee.endsWith('.mockIPC')) facts.stubsIpc = true;
  const first = importedBy(call.arguments[0]) ?? call.arguments[0];
  if (!first || !ts.isStringLiteralLike(first)) return;
  if (MOCKER.test(callee)) facts.mocks.push(first.text);
  else if (importedBy(call) || IMPORTER.test(callee)) facts.imports.push({ from: first.text, names: ['*'] });
  else if (hasTitle(call)) facts.titles.push(first.text);
}
