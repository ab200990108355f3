import { WORD } from './tokens.js';

/** Where a script gets a name from. */
export type Binding =
  /** The name of a namespace is `*`. */
  | { kind: 'imported'; name: string; from: string }
  | { kind: 'declared'; isExported: boolean; isFromTauri: boolean }
  /** A global, an automatic import, a parameter, or a part of a pattern. */
  | { kind: 'unseen' };

const IMPORT = /\bimport\s([^;'"`()]*?)\bfrom\s*['"]([^'"\n]+)/g;
const SPECIFIER = new RegExp(String.raw`(${WORD}|\*)(?:\s+as\s+(${WORD}))?`, 'gu');

/** It is read from the text, because the last map may be older than the import, and drops one that is not used. */
export function bindingOf(text: string, local: string): Binding {
  for (const [, clause = '', from = ''] of text.matchAll(IMPORT)) {
    for (const [, name = '', alias = name] of clause.includes(local) ? clause.matchAll(SPECIFIER) : [])
      if (alias === local) return { kind: 'imported', name, from };
  }
  const name = local.replaceAll('$', '\\$');
  const declaration = new RegExp(
    String.raw`\b(export\s+(?:async\s+)?)?(?:const|let|var|function)\s+${name}(?![\w$]).*`,
  ).exec(text);
  return declaration
    ? {
        kind: 'declared',
        isExported: declaration[1] !== undefined,
        isFromTauri: /tauri/i.test(declaration[0]),
      }
    : { kind: 'unseen' };
}
