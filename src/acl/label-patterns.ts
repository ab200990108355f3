// Patterns of Rust's `glob` crate, as Tauri matches them against labels. A label may itself be a pattern: one
// of a capability, or one with parts that are only known at run time.

const ANY_TEXT = '*';
const ANY_CHARACTER = '?';

/** Each token is a wildcard, a class with its brackets, or one character. */
function tokensOf(pattern: string): string[] {
  const characters = [...pattern];
  const lastBracket = characters.lastIndexOf(']');
  const tokens: string[] = [];
  for (let at = 0; at < characters.length; at++) {
    const first = at + (characters[at + 1] === '!' ? 3 : 2);
    const end = characters[at] === '[' && first <= lastBracket ? characters.indexOf(']', first) : at;
    tokens.push(characters.slice(at, end + 1).join(''));
    at = end;
  }
  return tokens;
}

function isClass(token: string): boolean {
  return token.startsWith('[') && token.length > 1;
}

function isLiteral(token: string): boolean {
  return token !== ANY_TEXT && token !== ANY_CHARACTER && !isClass(token);
}

function classHas(token: string, character: string): boolean {
  const negated = token[1] === '!';
  const members = [...token.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  return negated !== members.some(([, low = '', high = low]) => low <= character && character <= high);
}

/** Whether the pattern's token takes every character that the label's token can stand for. */
function takesAll(token: string, label: string): boolean {
  if (label === ANY_TEXT) return false;
  return (
    token === ANY_CHARACTER ||
    token === label ||
    (isClass(token) && isLiteral(label) && classHas(token, label))
  );
}

function takesSome(token: string, label: string): boolean {
  return takesAll(token, label) || takesAll(label, token) || (isClass(token) && isClass(label));
}

/** Fills a table, so that no pattern can make it backtrack. */
function matches(pattern: string[], label: string[], forSomeValue: boolean): boolean {
  const takes = forSomeValue ? takesSome : takesAll;
  const stretches = (index: number): boolean => forSomeValue && label[index] === ANY_TEXT;
  let reached = [true, ...label.map(() => false)];
  for (let at = 0; ; at++) {
    const token = pattern[at];
    label.forEach((_, index) => {
      if (reached[index] && (token === ANY_TEXT || stretches(index))) reached[index + 1] = true;
    });
    if (token === undefined) return reached[label.length] === true;
    if (token === ANY_TEXT) continue;
    reached = reached.map(
      (here, index, before) =>
        (here && stretches(index)) || (before[index - 1] === true && takes(token, label[index - 1] ?? '')),
    );
  }
}

export type Coverage = 'always' | 'maybe' | 'never';

/** Whether one of the patterns matches a label, whatever its wildcards stand for. */
export function coverageOf(patterns: string[], label: string): Coverage {
  if (patterns.includes(label) || patterns.includes(ANY_TEXT)) return 'always';
  const labelTokens = tokensOf(label);
  const patternTokens = patterns.map(tokensOf);
  if (patternTokens.some((tokens) => matches(tokens, labelTokens, false))) return 'always';
  return patternTokens.some((tokens) => matches(tokens, labelTokens, true)) ? 'maybe' : 'never';
}

/** Turns `doc-{id}` into `doc-*`. */
export function asPattern(label: string): string {
  return label.replace(/(?:\{[^{}]*\})+/g, ANY_TEXT);
}

export function hasWildcard(pattern: string): boolean {
  return !tokensOf(pattern).every(isLiteral);
}

export type PatternFault = 'unclosed_class' | 'misplaced_double_star';

/** Why the `glob` crate rejects a pattern, if it does. */
export function patternFault(pattern: string): PatternFault | undefined {
  const tokens = tokensOf(pattern);
  if (tokens.includes('[')) return 'unclosed_class';
  const segments = tokens
    .map((token) => (isClass(token) ? ANY_CHARACTER : token))
    .join('')
    .split('/');
  const misused = segments.some((segment) => segment.includes('**') && segment !== '**');
  return misused ? 'misplaced_double_star' : undefined;
}
