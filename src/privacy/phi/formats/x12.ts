// The claims, remittances and eligibility messages of American insurers.
import { addBranch, addLeaf, type DataNode } from '../data-node.js';

/** The insured person or the patient. The character after the segment's name separates its elements. */
const PERSON = /\bNM1([*|^:])(?:IL|QC|03|74)\1(?:1\1)/g;
const SEGMENT = /[\s~]*([^~\n]{1,500})/y;
const MOST_SEGMENTS = 12;

const ELEMENTS: Record<string, Record<number, string>> = {
  NM1: { 3: 'last name', 4: 'first name', 5: 'middle name', 9: 'insurance number' },
  N3: { 1: 'address' },
  PER: { 4: 'phone' },
  DMG: { 2: 'birth date' },
};
const REFERENCES = new Map([
  ['SY', 'ssn'],
  ['EA', 'mrn'],
  ['1W', 'insurance number'],
]);

export function readX12(text: string, root: DataNode): void {
  for (const { 1: separator = '*', index } of text.matchAll(PERSON)) {
    const record = addBranch(root, 'patient');
    SEGMENT.lastIndex = index;
    for (let count = 0, segment; count < MOST_SEGMENTS && (segment = SEGMENT.exec(text)?.[1]); count++) {
      const elements = segment.split(separator);
      const [name = '', qualifier = ''] = elements;
      if (count > 0 && !/^(?:N3|N4|PER|DMG|REF)$/.test(name)) break;
      let at = SEGMENT.lastIndex - segment.length;
      for (const [position, element] of elements.entries()) {
        const label =
          name === 'REF' && position === 2 ? REFERENCES.get(qualifier) : ELEMENTS[name]?.[position];
        if (label) addLeaf(record, label, element, at);
        at += element.length + 1;
      }
    }
  }
}
