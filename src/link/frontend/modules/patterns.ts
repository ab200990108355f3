/**
 * Looks a specifier up among keys that may hold one `*`, as `paths`, `exports` and `imports` do.
 * An exact key wins, then the longest start. `rest` is what the star stands for.
 */
export function matchPattern(keys: string[], specifier: string): { key: string; rest: string } | undefined {
  let best: { key: string; rest: string } | undefined;
  for (const key of keys) {
    if (key === specifier) return { key, rest: '' };
    const star = key.indexOf('*');
    if (star < 0 || specifier.length < key.length - 1 || (best && best.key.indexOf('*') >= star)) continue;
    const end = key.slice(star + 1);
    if (specifier.startsWith(key.slice(0, star)) && specifier.endsWith(end)) {
      best = { key, rest: specifier.slice(star, specifier.length - end.length) };
    }
  }
  return best;
}

export function fillPattern(pattern: string, rest: string): string {
  return pattern.split('*').join(rest);
}

/** `@scope/name/sub` gives `@scope/name` and `sub`. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const end = specifier.indexOf('/', specifier.startsWith('@') ? specifier.indexOf('/') + 1 : 0);
  return end < 0
    ? { name: specifier, subpath: '' }
    : { name: specifier.slice(0, end), subpath: specifier.slice(end + 1) };
}
