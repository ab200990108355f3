import type { Position, Problem } from '../../../model/basics.js';
import { LineIndex } from '../../../support/lines.js';
import type { ts } from '../compiler.js';
import type { Markup } from '../markup-types.js';

/** The code to parse, and the way from its offsets back to the file. */
export interface Source {
  path: string;
  code: string;
  /** Code after this offset comes from the template. */
  scriptLength: number;
  markup?: Markup;
  offsetInFile(offset: number): number;
  positionAt(offset: number): Position;
}

export function plainSource(path: string, text: string): Source {
  const lines = new LineIndex(text);
  return {
    path,
    code: text,
    scriptLength: text.length,
    offsetInFile: (offset) => offset,
    positionAt: (offset) => lines.positionAt(offset),
  };
}

/** Puts the template's code after the scripts, where it sees their names. */
export function markupSource(path: string, text: string, markup: Markup): Source {
  const lines = new LineIndex(text);
  const starts: number[] = [];
  let code = markup.script;
  for (const piece of markup.templateCode) {
    starts.push(code.length + 3);
    code += `\n;{${piece.code}\n}`;
  }

  function offsetInFile(offset: number): number {
    let low = -1;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    const piece = markup.templateCode[low];
    return Math.min(text.length, piece ? piece.offset + offset - (starts[low] ?? 0) : offset);
  }

  const positionAt = (offset: number): Position => lines.positionAt(offsetInFile(offset));
  return { path, code, scriptLength: markup.script.length, markup, offsetInFile, positionAt };
}

/** The parser recovers from errors, so one note of the first is enough. */
export function syntaxProblemOf(source: Source, tree: ts.SourceFile): Problem[] {
  const { parseDiagnostics = [] } = tree as { parseDiagnostics?: ts.DiagnosticWithLocation[] };
  const [first] = parseDiagnostics;
  const hasTemplate = source.code.length > source.scriptLength;
  if (!first || (hasTemplate && first.start >= source.scriptLength)) return [];
  return [
    {
      rule: 'parse_error',
      path: source.path,
      ...source.positionAt(first.start),
      message: `The script has a syntax error (TS${first.code}), so the map may miss what stands near it.`,
      remedy: 'Mend the syntax, or add the file to scan.exclude if it is not source.',
    },
  ];
}
