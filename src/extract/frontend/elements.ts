// Which elements of markup and JSX are recorded. All others only say how a page looks.

interface Row {
  /** Absent for every tag, components too: most of them pass such an attribute on to an element. */
  tags?: RegExp;
  /** An element is recorded when it has one of these. */
  attributes: readonly string[];
  /** These are then kept too. */
  also?: readonly string[];
}

export const DRAG_REGION = 'data-tauri-drag-region';

const ROWS: readonly Row[] = [
  { tags: /^(?:img|video|audio|source)$/, attributes: ['src', 'poster', 'srcset'] },
  { attributes: ['target'], also: ['href', 'to', 'onclick', 'id'] },
  { attributes: [DRAG_REGION] },
  { attributes: ['ondrop', 'ondragstart'] },
];

/** The marks that bind an attribute or a handler, in Vue, Svelte, Solid and Angular. */
const BOUND = /^(?:\[(?:attr\.)?(.+)\]|(?:attr|prop):(.+))$/;
const HANDLER = /^(?:\((.+)\)|on:(.+))$/;

/** One spelling for each attribute: `srcSet` and `[attr.srcset]` give `srcset`; `onDrop` and `(drop)`, `ondrop`. */
export function attributeName(written: string): string {
  return written.replace(BOUND, '$1$2').replace(HANDLER, 'on$1$2').toLowerCase();
}

/** Those of an element's attributes that are recorded. None, if the element does not matter. */
export function keptAttributes<T extends { key: string }>(tag: string, attributes: readonly T[]): T[] {
  const rows = ROWS.filter(
    (row) => attributes.some(({ key }) => row.attributes.includes(key)) && (row.tags?.test(tag) ?? true),
  );
  return attributes.filter(({ key }) =>
    rows.some((row) => row.attributes.includes(key) || row.also?.includes(key)),
  );
}
