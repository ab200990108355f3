import { ts } from '../compiler.js';
import type { FrontendFacts, ScriptFacts } from '../facts.js';

const NODE_MODULE = /^(?:node:|(?:fs|child_process|express|electron)(?:\/|$))/;
const TAURI_MODULE = /^@tauri-apps\/(?:api|plugin-)/;
const TAURI_GLOBAL = /__TAURI(?:_INTERNALS)?__/;

/** In a name or a string, and not in a comment. */
function namesTauriGlobal(tree: ts.SourceFile): boolean {
  const pending: ts.Node[] = TAURI_GLOBAL.test(tree.text) ? [tree] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const hasText = ts.isIdentifier(node) || ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
    if (hasText && TAURI_GLOBAL.test((node as ts.Identifier | ts.LiteralLikeNode).text)) return true;
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return false;
}

/** Where a script shows that it runs. */
export function environmentOf(tree: ts.SourceFile, { imports }: ScriptFacts): FrontendFacts['environment'] {
  if (imports.some(({ from }) => TAURI_MODULE.test(from)) || namesTauriGlobal(tree)) return 'webview';
  return tree.text.startsWith('#!') || imports.some(({ from }) => NODE_MODULE.test(from))
    ? 'node'
    : undefined;
}
