/** Where a line starts, counted from 1. */
export function startOfLine(text: string, line: number): number | undefined {
  let start = 0;
  for (let passed = 1; passed < line; passed++) {
    start = text.indexOf('\n', start) + 1;
    if (start === 0) return undefined;
  }
  return start;
}

/** One line of a text, without splitting the rest. */
export function lineOf(text: string, line: number): string | undefined {
  const start = startOfLine(text, line);
  if (start === undefined) return undefined;
  const end = text.indexOf('\n', start);
  return text.slice(start, end < 0 ? undefined : end);
}

/** Whether two texts share so many lines that one is the other, edited. */
export function isVersionOf(text: string, other: string): boolean {
  const linesOf = (each: string): Set<string> =>
    new Set(each.split('\n').flatMap((line) => (/\w/.test(line) ? line.trim() : [])));
  const [lines, otherLines] = [linesOf(text), linesOf(other)];
  return [...lines].filter((line) => otherLines.has(line)).length * 2 >= lines.size;
}

const MAX_EXCERPT = 200;

/** The part of a line around a column. Redact first: a cut could hide what marks a value as secret. */
export function excerptOf(line: string, column: number): string {
  if (line.length <= MAX_EXCERPT) return line.trim();
  const start = Math.max(0, Math.min(column - MAX_EXCERPT / 2, line.length - MAX_EXCERPT));
  const end = start + MAX_EXCERPT;
  const part = line.slice(start, end).replace(/\p{Surrogate}/gu, '');
  return `${start > 0 ? '…' : ''}${part.trim()}${end < line.length ? '…' : ''}`;
}
