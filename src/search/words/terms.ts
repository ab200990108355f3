import { splitWords } from '../../support/words.js';

// These scripts put no spaces between words, so each character counts as one.
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu;
const NOT_ASCII = /[^ -~]/;

/** The words of a query or of a document's text. `save note`, `saveNote` and `save_note` give the same. */
export function termsOf(text: string): string[] {
  return splitWords(NOT_ASCII.test(text) ? text.normalize().replace(UNSPACED, ' $& ') : text);
}

/** The texts that a document holds in some fields. */
export function textsIn(document: object, fields: readonly string[]): string[] {
  const texts: string[] = [];
  for (const field of fields) {
    const value = (document as Record<string, unknown>)[field];
    if (typeof value === 'string') texts.push(value);
    else if (Array.isArray(value)) for (const item of value) if (typeof item === 'string') texts.push(item);
  }
  return texts;
}
