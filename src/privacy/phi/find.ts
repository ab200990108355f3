import type { Cue, CueMatches } from '../cues.js';
import type { Hit, Range } from '../hit.js';
import type { DataNode } from './data-node.js';
import { NAME } from './fields.js';
import { isSourceFile, isTranslations, readersFor, withoutAfterthought } from './file-kinds.js';
import { escapedTextOf } from './formats/escaped.js';
import { findInHl7, HL7_CUE } from './hl7.js';
import { beginsWord, findInProse } from './prose.js';
import { findBareSsns, SSN_CUE } from './bare-ssn.js';
import { areYearsOnly, isPlaceholder } from './placeholders.js';
import { findInRecords, type Records } from './records.js';
import { sampleRanges } from './samples.js';

/** Text with none of these is not looked at again. */
const CLINICAL_CUE: Cue = {
  beginnings:
    'patient inpatient outpatient ssn social mrn med nhs insurance health hicn mbi member subscriber policy beneficiary dob d.o.b date birth diagnos hospital pt. pt: pt_ pat_ soc_ brth chart mr# pid> pid. nm1* nm1: alphabetic'
      .split(' ')
      .concat([...'abcdefghijklmnopqrstuvwxyz'].map((letter) => `pt ${letter}`)),
  pattern:
    /(?:in|out)?patient|ssn|soc(?:ial)?.?sec|mrn|med(?:ical)?.?rec|nhs|insurance|medica(?:re|id)|health.?plan|hicn|mbi\b|(?:member|subscriber|policy|beneficiary|hospital).?(?:id|n[uob])|dob|d\.o\.b|date.?of.?birth|bi?rth|pat_(?:mrn|id|\w*name)|chart.?(?:n[uob]|#)|mr#|PID(?:>|\.\d)|NM1[*|^:](?:IL|QC|03|74)|alphabetic"|diagnos[ei]s["':,\t]|(?<![\w-])pt[ ._:]/iy,
};
export const PHI_CUES = [CLINICAL_CUE, SSN_CUE, HL7_CUE];

/** These alone do not make a record clinical. */
const WEAK_CLUE = /^(?:pt|mbi|bi?rth|date|d\.?o|member|subscriber|policy)/i;
const BEFORE_CLUE = 40;
const AFTER_CLUE = 400;
const LARGE_FILE = 100_000;

function findInData(text: string, path: string): Records {
  // `patients.csv` says whose rows it holds. The name of a source file says nothing of each literal in it.
  const key = isSourceFile(path)
    ? 'source'
    : (/(?:patients(?=\/[^/]*$)|[^/]*(?=\.\w+$))/.exec(path)?.[0] ?? '');
  const root: DataNode = { key, children: [] };
  for (const read of readersFor(path, text)) read(text, root, path);
  return findInRecords(text, root);
}

function findInDataAndStrings(text: string, path: string): Records[] {
  const escaped = escapedTextOf(text);
  // A string's format is not that of its file.
  return [
    findInData(text, path),
    ...(escaped ? [findInData(escaped, isSourceFile(path) ? path : 'strings')] : []),
  ];
}

/** A dictionary or a bundle may mention a patient once. It is read whole only if a record stands near a clue. */
function mayHoldRecords(text: string, path: string, clues: readonly RegExpExecArray[]): boolean {
  if (/patient/i.test(path)) return true;
  const strong = clues.filter(([clue]) => !WEAK_CLUE.test(clue));
  // In data, a birth date is reason enough to look at what stands beside it.
  const telling = isSourceFile(path)
    ? strong
    : clues.filter(([clue]) => !/^(?:pt |mbi|member|subscriber|policy)/i.test(clue));
  if (text.length < LARGE_FILE || !/\.(?:json\w?|[cm]?js)$/i.test(path)) return telling.length > 0;
  return passagesAround(telling).some(({ start, end }) => {
    const clue = start === 0 ? 0 : start + BEFORE_CLUE;
    const lead = text.slice(Math.max(0, clue - AFTER_CLUE), clue);
    // Reading must not begin inside a string.
    const opening = lead.includes('{') ? lead.lastIndexOf('{') : Math.max(0, lead.lastIndexOf('"'));
    return (
      lead.includes('\\"') || findInData(lead.slice(opening) + text.slice(clue, end), path).hits.length > 0
    );
  });
}

/** The stretches around the clues, joined where they meet. */
function passagesAround(clues: readonly RegExpExecArray[]): Range[] {
  const passages: Range[] = [];
  for (const { index } of clues) {
    const last = passages.at(-1);
    if (last && index - BEFORE_CLUE <= last.end) last.end = index + AFTER_CLUE;
    else passages.push({ start: Math.max(0, index - BEFORE_CLUE), end: index + AFTER_CLUE });
  }
  return passages;
}

/** With a `path`, the text is a whole file, and is also read as data of that file's format. */
export function findPhi(text: string, cues: CueMatches, fullPath?: string): Hit[] {
  const path = fullPath && withoutAfterthought(fullPath);
  const clues = (cues.get(CLINICAL_CUE) ?? []).filter(({ index }) => beginsWord(text, index));
  const records =
    path !== undefined && mayHoldRecords(text, path, clues) ? findInDataAndStrings(text, path) : [];
  const captions = new Set(records.flatMap((each) => each.captions));
  let hits = [
    ...findBareSsns(text, cues),
    ...findInHl7(cues),
    ...passagesAround(clues).flatMap((passage) => findInProse(text, passage)),
    ...records.flatMap((each) => each.hits),
  ].filter(({ start }) => !captions.has(start));
  if (hits.length === 0) return hits;
  // A translated caption cannot be told from a name.
  if (path !== undefined && isTranslations(path)) hits = hits.filter(({ type }) => type !== NAME.type);
  const samples = path === undefined ? [] : sampleRanges(text, path);
  const isDeidentified = areYearsOnly(text, hits);
  return hits.map((hit): Hit => {
    if (isDeidentified || isPlaceholder(text, hit)) return { ...hit, confidence: 'doubtful' };
    const isSample = samples.some(({ start, end }) => start <= hit.start && hit.start < end);
    return isSample && hit.confidence === 'certain' ? { ...hit, confidence: 'likely' } : hit;
  });
}
