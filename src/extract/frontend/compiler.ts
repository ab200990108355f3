import { ts } from './load-compiler.js';

export { ts };

/** Parses syntax only: no parent pointers and no JSDoc. `jsx` is for scripts taken out of markup. */
export function parseScript(path: string, text: string, jsx?: boolean): ts.SourceFile {
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  return ts.createSourceFile(path, text, options, false, scriptKindOf(path, jsx));
}

function scriptKindOf(path: string, jsx: boolean | undefined): ts.ScriptKind {
  if (/\.(?:[cm]?js|jsx)$/i.test(path)) return ts.ScriptKind.JSX;
  return jsx || /\.tsx$/i.test(path) ? ts.ScriptKind.TSX : ts.ScriptKind.TS;
}
