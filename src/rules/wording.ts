const MOST_LISTED = 5;

/** `a, b and c`; a long list ends in a count. */
export function listed(items: Iterable<string>): string {
  const all = [...new Set(items)];
  const shown =
    all.length > MOST_LISTED
      ? [...all.slice(0, MOST_LISTED - 1), `${all.length - MOST_LISTED + 1} more`]
      : all;
  const last = shown.pop() ?? '';
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : last;
}

export function quoted(items: Iterable<string>): string {
  return listed([...items].map((item) => `"${item}"`));
}

export function placeText({ path, line }: { path: string; line: number }): string {
  return `${path}:${line}`;
}
