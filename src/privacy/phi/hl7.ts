import type { Cue, CueMatches } from '../cues.js';
import type { Hit } from '../hit.js';
import { ADDRESS, BIRTH_DATE, hitOn, INSURANCE_NUMBER, MRN, NAME, PHONE, SSN, type Field } from './fields.js';

/** The personal fields of HL7 version 2 segments, by position. */
const SEGMENTS: Record<string, Record<number, Field>> = {
  PID: {
    2: MRN,
    3: MRN,
    4: MRN,
    5: NAME,
    6: NAME,
    7: BIRTH_DATE,
    9: NAME,
    11: ADDRESS,
    13: PHONE,
    14: PHONE,
    18: MRN,
    19: SSN,
  },
  NK1: { 2: NAME, 4: ADDRESS, 5: PHONE, 6: PHONE },
  GT1: { 3: NAME, 5: ADDRESS, 6: PHONE, 8: BIRTH_DATE, 12: SSN },
  IN1: { 16: NAME, 18: BIRTH_DATE, 19: ADDRESS, 36: INSURANCE_NUMBER, 49: INSURANCE_NUMBER },
};

const LABELS = new Map([
  [MRN, 'mrn'],
  [NAME, 'name'],
  [BIRTH_DATE, 'dob'],
  [ADDRESS, 'address'],
  [PHONE, 'phone'],
  [SSN, 'ssn'],
  [INSURANCE_NUMBER, 'insurance number'],
]);

/** The label that an element of HL7's XML form stands for, as `PID.5` does for the patient's name. */
export function hl7LabelOf(tag: string): string | undefined {
  const [, segment = '', position] = /^(PID|NK1|GT1|IN1)\.(\d+)$/.exec(tag) ?? [];
  const field = SEGMENTS[segment]?.[Number(position)];
  return field && `patient ${LABELS.get(field)}`;
}

export const HL7_CUE: Cue = {
  beginnings: Object.keys(SEGMENTS).map((name) => `${name}|`),
  pattern: /(PID|NK1|GT1|IN1)\|\d{0,4}\|(?:[^\r\n"`\\]|\\(?![rn])){0,2000}/y,
};

/** The part of a field that is the value: the leading components of a name, the number without its issuer. */
function valueIn(field: Field, content: string): string | undefined {
  if (/\$\{|\{\w*\}/.test(content)) return undefined;
  if (field === NAME)
    return /^\p{L}[\p{L}' -]*(?:\^\p{L}[\p{L}' .-]*){1,2}/u.exec(content)?.[0] ?? field.valueAt(content, 0);
  if (field === ADDRESS) return /\d/.test(content) && /\p{L}/u.test(content) ? content : undefined;
  if (field === PHONE) return /\d{3}/.test(content) ? content : undefined;
  const value = field.valueAt(content, 0);
  return value && field.judge(value) ? value : undefined;
}

export function findInHl7(cues: CueMatches): Hit[] {
  const hits: Hit[] = [];
  for (const { 0: segment, 1: name = '', index } of cues.get(HL7_CUE) ?? []) {
    let start = index;
    for (const [position, repeats] of segment.split('|').entries()) {
      const field = SEGMENTS[name]?.[position];
      for (const content of repeats.split('~')) {
        const value = field && valueIn(field, content);
        if (value) hits.push(hitOn(field, start, value, 'certain'));
        start += content.length + 1;
      }
    }
  }
  return hits;
}
