// A patient's record whose values have no keys: the arguments of a constructor, or a row without column names.
import type { Hit } from '../hit.js';
import type { DataNode } from './data-node.js';
import { BIRTH_DATE, hitOn, MRN, NAME, PHONE, SSN } from './fields.js';

const MOST_CELLS = 100;
/** The date may be another than that of birth, and the number another than the record's. */
const SHAPES = [BIRTH_DATE, SSN, MRN, PHONE, NAME];
const FEWEST_DIGITS = 6;

/** A list of wards has names too, so it takes a person's name together with a date or a long number. */
export function findByShape(text: string, { children }: DataNode): Hit[] {
  const hits = children.slice(0, MOST_CELLS).flatMap(({ key, value }): Hit | [] => {
    if (key !== '' || !value) return [];
    const cell = text.slice(value.start, value.end);
    const field = SHAPES.find((each) => each.valueAt(cell, 0) === cell && each.judge(cell));
    return field && (field === NAME || cell.length >= FEWEST_DIGITS)
      ? hitOn(field, value.start, cell, 'likely')
      : [];
  });
  const names = hits.filter(({ type }) => type === NAME.type);
  const words = names.flatMap(({ start, end }) => text.slice(start, end).split(' '));
  return words.length >= 2 && names.length < hits.length ? hits : [];
}
