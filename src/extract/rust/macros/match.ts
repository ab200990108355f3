// Matches a macro call's tokens against a `macro_rules!` rule. Greedy, which suits the tables that apps write.
import { Cursor } from '../tokens/cursor.js';
import { nameSet } from '../paths.js';

/** For a metavariable its tokens, or inside a repetition the captures of each round. */
export type Captures = Map<string, Cursor | Captures[]>;

interface Repetition {
  inside: Cursor;
  separator?: string;
}

const OPERATORS = nameSet('* + ?');
const SINGLE_TREES = nameSet('ident lifetime literal tt block');

/** Reads `$(…),*` if that comes next. */
export function readRepetition(cursor: Cursor): Repetition | undefined {
  if (cursor.peek() !== '$' || cursor.peek(1) !== '(') return undefined;
  cursor.next();
  const inside = cursor.group();
  const separator = OPERATORS.has(cursor.peek()) ? undefined : cursor.next();
  cursor.next();
  return { inside, separator };
}

export function metavariablesIn({ tokens, at, end }: Cursor): string[] {
  return tokens.texts.slice(at, end).filter((text) => text.length > 1 && text.startsWith('$'));
}

/** Undefined unless the whole input fits. */
export function matchRule(matcher: Cursor, input: Cursor): Captures | undefined {
  const captures: Captures = new Map();
  return matchStart(matcher, input, captures) && input.done ? captures : undefined;
}

function matchStart(matcher: Cursor, input: Cursor, captures: Captures): boolean {
  while (!matcher.done) {
    const repetition = readRepetition(matcher);
    if (repetition) {
      const rounds = matchRounds(repetition, input, matcher.peek());
      for (const name of metavariablesIn(repetition.inside)) captures.set(name, rounds);
    } else if (matcher.peek().startsWith('$') && matcher.peek(1) === ':') {
      const name = matcher.next();
      matcher.next();
      const kind = matcher.next();
      const fragment = readFragment(kind, input, matcher.peek());
      if (fragment.done && kind !== 'vis') return false;
      captures.set(name, fragment);
    } else if (matcher.peek() !== input.peek()) {
      return false;
    } else if (matcher.isGroup()) {
      const inside = input.group();
      if (!matchStart(matcher.group(), inside, captures) || !inside.done) return false;
    } else {
      matcher.next();
      input.next();
    }
  }
  return true;
}

function matchRounds({ inside, separator }: Repetition, input: Cursor, follower: string): Captures[] {
  const rounds: Captures[] = [];
  while (!input.done && input.peek() !== follower) {
    const start = input.at;
    const round: Captures = new Map();
    const isSeparated = rounds.length === 0 || separator === undefined || input.eat(separator);
    if (!isSeparated || !matchStart(inside.copy(), input, round) || input.at === start) {
      input.at = start;
      break;
    }
    rounds.push(round);
  }
  return rounds;
}

function readFragment(kind: string, input: Cursor, follower: string): Cursor {
  const start = input.at;
  if (kind === 'vis') {
    if (input.eat('pub') && input.peek() === '(') input.next();
  } else if (kind === 'item') {
    input.until(';', '{');
    input.next();
  } else if (SINGLE_TREES.has(kind)) {
    if (kind !== 'ident' || input.isWord()) input.next();
  } else if (kind === 'ty' || kind === 'path') {
    input.typeUntil(',', '=>', '=', '{', follower);
  } else {
    input.until(',', ';', '=>');
  }
  return new Cursor(input.tokens, start, input.at);
}
