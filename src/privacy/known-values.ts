// A value can reach a document without the context that gave it away: as a URL segment, a name or part of a cut text.
import type { SensitiveValue } from '../model/basics.js';
import { addTo } from '../support/collections.js';
import type { Category, Span } from './hit.js';
import { NAME } from './phi/fields.js';
import { wordsOfName } from './phi/names.js';
import { KEY_LENGTH, StartSieve } from './start-sieve.js';

/** Lengths, in letters and digits. */
const UNMISTAKABLE = 16;
const SHORTEST_CUT = 8;
const SHORTEST_LOCAL = 3;
const SHORTEST_LONE_NAME = 5;
const LINES_OF_A_NAME = 4;

const PERCENT_ESCAPE_OR_WORD = /%[0-9A-F]{2}|([\p{L}\p{N}]+)/gu;
const WORD_EDGE = /^(?:\p{Ll}\p{Lu}|\p{L}\p{N}|\p{N}\p{L})$/u;
const LONE_VALUES = [/[\p{L}\p{N}]+/gu, /[^\s"'`]+/g];

interface Folded {
  letters: string;
  /** Where each of the letters stands in the text. */
  offsets: number[];
}

/** Drops case and punctuation, so that `Ann Lee` equals `ann-lee`, `AnnLee` and `Ann%20Lee`. */
function fold(text: string): Folded {
  let letters = '';
  const offsets: number[] = [];
  for (const { index, 1: word = '' } of text.matchAll(PERCENT_ESCAPE_OR_WORD)) {
    const lower = word.toLowerCase();
    letters += lower.length === word.length ? lower : word;
    for (let at = 0; at < word.length; at++) offsets.push(index + at);
  }
  return { letters, offsets };
}

function isWordEdge(text: string, { offsets }: Folded, at: number): boolean {
  const offset = offsets[at];
  if (offset === undefined || offsets[at - 1] !== offset - 1) return true;
  return WORD_EDGE.test(text.slice(offset - 1, offset + 1));
}

/** A lone word or a small number also occurs by chance: a patient named Page must not wreck every page. */
function isDistinctive({ value, category }: SensitiveValue): boolean {
  if (category === 'phi') return fold(value).letters.length >= KEY_LENGTH && !/^[\p{L}']+$/u.test(value);
  return value.length >= UNMISTAKABLE || (value.length >= 8 && /\d/.test(value) && /\D/.test(value));
}

/** Either name first, with or without the middle ones. Which word is the family's is not known. */
function ordersOf(words: string[]): string[] {
  const [first, second, last] = [words[0], words[1], words.at(-1)];
  if (!second) return [];
  const orders = [
    words,
    [...words.slice(1), first],
    [last, ...words.slice(0, -1)],
    [first, last],
    [last, first],
    [first, second],
    [second, first],
  ];
  return orders.map((order) => order.join(' '));
}

/** A record often has the given name in one field and the family's in the next. */
function joinedNames(values: readonly SensitiveValue[]): SensitiveValue[] {
  const names = values.filter(({ type }) => type === NAME.type);
  return names.flatMap((name, at) => {
    const next = names[at + 1];
    const isPair =
      next?.path === name.path &&
      next.line - name.line <= LINES_OF_A_NAME &&
      !isDistinctive(name) &&
      !isDistinctive(next);
    return isPair ? { ...name, value: `${name.value} ${next.value}` } : [];
  });
}

/** The forms in which a value may turn up: whole, and for a secret its long segments and lines. */
function formsOf({ value, category, type }: SensitiveValue): string[] {
  if (category === 'phi') return type === NAME.type ? [value, ...ordersOf(wordsOfName(value))] : [value];
  const pieces = new Set([...value.split(/\s|\\n/), ...value.split(/[\s/\\.:]/)]);
  return [value, ...[...pieces].filter((piece) => piece !== value && piece.length >= UNMISTAKABLE)];
}

/** Finds again the values that were found in the repository. */
export class KnownValues {
  private readonly byStart = new Map<string, { letters: string; category: Category }[]>();
  /** Values that are looked for only in what comes from their own file. */
  private readonly local = new Map<string, Map<string, Category>>();
  private readonly nameWords = new Set<string>();
  private readonly starts: StartSieve;

  constructor(values: readonly SensitiveValue[]) {
    const seen = new Set<string>();
    for (const found of [...values, ...joinedNames(values)]) {
      if (found.type === NAME.type && !found.allowed) this.addNameWords(found.value);
      if (!isDistinctive(found)) this.addLocal(found);
      else
        for (const form of formsOf(found)) {
          const { letters } = fold(form);
          if (letters.length < KEY_LENGTH || seen.has(letters)) continue;
          seen.add(letters);
          addTo(this.byStart, letters.slice(0, KEY_LENGTH), { letters, category: found.category });
        }
    }
    this.starts = new StartSieve([...this.byStart.keys()]);
  }

  private addLocal({ path, value, category }: SensitiveValue): void {
    // A password such as `secret` is masked where it stands as one, and is an ordinary word elsewhere.
    if (value.length < SHORTEST_LOCAL || (category === 'secret' && /^[a-z]+$/i.test(value))) return;
    this.local.set(path, (this.local.get(path) ?? new Map<string, Category>()).set(value, category));
  }

  private addNameWords(name: string): void {
    for (const word of wordsOfName(name))
      if (word.length >= SHORTEST_LONE_NAME) this.nameWords.add(word.toLowerCase());
  }

  /** Whether a text has one capitalised word of a patient's name. That is too little to mask it everywhere. */
  mayNamePatient(text: string): boolean {
    const words = this.nameWords.size > 0 ? text.match(/\p{Lu}[\p{L}-]+/gu) : null;
    return words?.some((word) => this.nameWords.has(word.toLowerCase())) ?? false;
  }

  hasLocalValues(path: string): boolean {
    return this.local.has(path);
  }

  /** `origin` is the file that the text comes from. */
  find(text: string, origin?: string): Span[] {
    const spans = this.findDistinctive(text);
    return origin === undefined ? spans : spans.concat(this.findLocal(text, origin));
  }

  private findLocal(text: string, path: string): Span[] {
    const values = this.local.get(path);
    return LONE_VALUES.flatMap((pattern) => [...text.matchAll(pattern)]).flatMap(({ 0: word, index }) => {
      const category = values?.get(word);
      return category ? { start: index, end: index + word.length, category } : [];
    });
  }

  private findDistinctive(text: string): Span[] {
    if (!this.starts.mayOccurIn(text)) return [];
    const folded = fold(text);
    const { letters, offsets } = folded;
    const isCut = /(?:…|\.\.\.)$/.test(text);
    const spans: Span[] = [];
    for (let at = 0; at + KEY_LENGTH <= letters.length; at++) {
      for (const known of this.byStart.get(letters.slice(at, at + KEY_LENGTH)) ?? []) {
        const end = Math.min(at + known.letters.length, letters.length);
        const matches =
          letters.startsWith(known.letters, at) ||
          (isCut && end - at >= SHORTEST_CUT && known.letters.startsWith(letters.slice(at)));
        if (!matches) continue;
        if (end - at < UNMISTAKABLE && !(isWordEdge(text, folded, at) && isWordEdge(text, folded, end)))
          continue;
        spans.push({ start: offsets[at] ?? 0, end: (offsets[end - 1] ?? 0) + 1, category: known.category });
      }
    }
    return spans;
  }
}
