// An opener's entry may name the program in `app`: `true` for any, and nothing for the default one.
import { type JsonValue, textAt, valueAt } from '../../support/json.js';

export function takesAnyOpener(entry: JsonValue): boolean {
  return valueAt(entry, 'app') === true;
}

export function openerRemark(entry: JsonValue): string {
  const program = takesAnyOpener(entry) ? 'any program' : textAt(entry, 'app');
  return program === undefined ? '' : ` (with ${program})`;
}

export function openerCovers(wide: JsonValue, narrow: JsonValue): boolean {
  return takesAnyOpener(wide) || openerRemark(wide) === openerRemark(narrow);
}
