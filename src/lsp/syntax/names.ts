// Which part of a call stands for the name that the map found there.
import type { CallText } from './calls.js';
import { depthOf, isSign, lettersOf, type Span, type Token } from './tokens.js';

export interface WrittenName extends Span {
  /** The argument's last word, where it is a constant or a variable. */
  constant?: string;
  /** What the argument's string holds. */
  literal?: string;
  /** Where the argument starts. Absent where the callee stands for the name. */
  argumentStart?: number;
}

const CONVERSIONS = /^(?:as_str|as_ref|to_string|to_owned|into|clone|toString)$/;
const CONSTANT = /^(?!(?:None|NULL|Null|UNDEFINED)$)\p{Lu}/u;

/** The last word of `Commands.SAVE` or `&Event::Saved.to_string()`. Undefined for any other expression. */
function pathEndOf(argument: Token[]): Token | undefined {
  const isPath = argument.every(
    (token, at) =>
      token.kind === 'word' ||
      isSign(token, '.', '::', '&', '*', '!', '?', ')') ||
      (isSign(token, '(') && isSign(argument[at + 1], ')')),
  );
  const cast = argument.findIndex(({ text }) => text === 'as');
  const words = argument.slice(0, cast < 0 ? undefined : cast).filter(({ kind }) => kind === 'word');
  return isPath ? words.findLast(({ text }) => !CONVERSIONS.test(text)) : undefined;
}

/** The strings of an argument, less those in a callback or deep in an object. */
function stringsOf(argument: Token[]): Token[] {
  const callback = argument.findIndex((token) => isSign(token, '=>', '|') || token.text === 'function');
  let depth = 0;
  return argument
    .slice(0, callback < 0 ? undefined : callback)
    .filter((token) => (depth += depthOf(token)) <= 1 && token.kind === 'string');
}

function ofString(token: Token | undefined): WrittenName | undefined {
  return token && { start: token.start, end: token.end, literal: token.text, argumentStart: token.start };
}

function ofArgument(argument: Token[] | undefined): WrittenName | undefined {
  const [first] = argument ?? [];
  const last = argument && pathEndOf(argument);
  if (!first || !last) return ofString(stringsOf(argument ?? [])[0]);
  return { start: first.start, end: last.end, constant: last.text, argumentStart: first.start };
}

/** `index` is the argument that holds the name, where the callee is Tauri's own function. */
export function nameIn({ callee, args }: CallText, name: string, index?: number): WrittenName | undefined {
  const ownLetters = lettersOf(name.replace(/^plugin:.*\||^TauRPC__(?:.*\.)?/, ''));
  const isNamesake = (token: Token | undefined): boolean =>
    token !== undefined && lettersOf(token.text) === ownLetters;
  const candidates = index === undefined ? args : args.slice(index, index + 1);
  const strings = candidates.flatMap(stringsOf);
  const holdsPart = ({ text }: Token): boolean => {
    const fixed = text.split(/\$?\{[^}]*\}/).filter(Boolean);
    return fixed.length > 0 && fixed.every((part) => name.includes(part));
  };
  // A typed event is named by its type: in the callee, or where an argument builds it.
  const word = callee.findLast(isNamesake) ?? candidates.map(([first]) => first).find(isNamesake);
  return (
    ofString([...strings, ...args.flatMap(stringsOf)].find(({ text }) => text === name)) ??
    ofArgument(candidates.find((argument) => isNamesake(pathEndOf(argument)))) ??
    ofString(strings.find((token) => isNamesake(token) || holdsPart(token))) ??
    (word && { start: word.start, end: word.end }) ??
    ofArgument(candidates.find((argument) => CONSTANT.test(pathEndOf(argument)?.text ?? ''))) ??
    (index === undefined ? undefined : ofArgument(candidates[0]))
  );
}
