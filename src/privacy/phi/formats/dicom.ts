import { addBranch, addLeaf, type DataNode } from '../data-node.js';

/** DICOM's attributes of the patient, by their tags. */
export const DICOM_LABELS = new Map([
  ['00100010', 'patient name'],
  ['00100020', 'patient mrn'],
  ['00100030', 'patient birth date'],
  ['00101000', 'patient mrn'],
  ['00101001', 'patient name'],
  ['00101005', 'patient name'],
  ['00101040', 'patient address'],
  ['00101090', 'patient mrn'],
  ['00102154', 'patient phone'],
]);
export const IDENTITY_REMOVED = '00120062';

const DUMPED =
  /\((001[02]), ?([\da-f]{4})\).{0,80}?\b(?:PN|LO|DA|SH|CS):? +(?:\[([^\]\n]*)|'([^\n]*)(?=')|"([^"\n]*))/gi;

/** Reads what `dcmdump`, `gdcmdump` and pydicom print. */
export function readDicomDump(text: string, root: DataNode): void {
  const attributes = Array.from(text.matchAll(DUMPED), (match) => {
    const value = match[3] ?? match[4] ?? match[5] ?? '';
    return { tag: `${match[1]}${match[2]}`, value, at: match.index + match[0].length - value.length };
  });
  const isAnonymous = attributes.some(
    ({ tag, value }) => tag === IDENTITY_REMOVED && value.startsWith('YES'),
  );
  const record = addBranch(root, '');
  for (const { tag, value, at } of attributes) {
    // A de-identified file keeps a pseudonym in the place of the number.
    if (!isAnonymous || DICOM_LABELS.get(tag) !== 'patient mrn') addLeaf(record, tag, value, at);
  }
}
