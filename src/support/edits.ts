// Joins the edits of several fixes to one text.
import type { Edit, Fix } from '../model/documents.js';
import { compareText } from './collections.js';

type Point = [line: number, column: number];

const startOf = (edit: Edit): Point => [edit.line_start, edit.column_start];
const endOf = (edit: Edit): Point => [edit.line_end, edit.column_end];
const compare = (a: Point, b: Point): number => a[0] - b[0] || a[1] - b[1];

function keyOf(edit: Edit): string {
  return JSON.stringify([edit.path, startOf(edit), endOf(edit), edit.text]);
}

function overlaps(a: Edit, b: Edit): boolean {
  return a.path === b.path && compare(startOf(a), endOf(b)) < 0 && compare(startOf(b), endOf(a)) < 0;
}

/**
 * The fixes that can be made at once, and their edits in the order of the text. An edit that several fixes
 * have is made once, and insertions at one place follow each other.
 */
export function combine(fixes: Fix[]): { taken: Fix[]; edits: Edit[] } {
  const edits = new Map<string, Edit>();
  const taken = fixes.filter((fix) => {
    const fresh = fix.edits.filter((edit) => !edits.has(keyOf(edit)));
    if (fresh.some((edit) => [...edits.values()].some((other) => overlaps(edit, other)))) return false;
    for (const edit of fresh) edits.set(keyOf(edit), edit);
    return true;
  });
  const inOrder = (a: Edit, b: Edit): number =>
    compareText(a.path, b.path) || compare(startOf(a), startOf(b)) || compare(endOf(a), endOf(b));
  return { taken, edits: [...edits.values()].sort(inOrder) };
}
