export function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf(':') + 1);
}

export function firstSegment(path: string): string {
  const end = path.indexOf(':');
  return end < 0 ? path : path.slice(0, end);
}

/** By convention types, variants and constants start with a capital, and variables do not. */
export function isCapitalized(name: string): boolean {
  const code = name.charCodeAt(0);
  return code >= 65 && code <= 90;
}

/** A set of names from a list with white space between them. */
export function nameSet(names: string): ReadonlySet<string> {
  return new Set(names.trim().split(/\s+/));
}
