/** One line of a text, counted from 1, without splitting the rest. */
export function lineOf(text: string, line: number): string | undefined {
  let start = 0;
  for (let passed = 1; passed < line; passed++) {
    start = text.indexOf('\n', start) + 1;
    if (start === 0) return undefined;
  }
  const end = text.indexOf('\n', start);
  return text.slice(start, end < 0 ? undefined : end);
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
