// The kinds of PHI: what each is called, and what its values look like.
import type { Confidence, Hit } from '../hit.js';
import { nameAt } from './names.js';

export interface Field {
  type: string;
  /** A pattern for its labels, in lower case with a space between words. */
  label: string;
  /** The value that begins at an offset. */
  valueAt(text: string, at: number): string | undefined;
  /** How sure a value is, given that it stands under the label and is a patient's. */
  judge(value: string): Confidence | undefined;
}

const NUMBER = '(?:number|num|nbr|no|id)';
const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?';
const YEAR = '(?:19|20)\\d\\d';
const DAY = '(?:0?[1-9]|[12]\\d|3[01])';
const ORDINAL = `${DAY}(?:st|nd|rd|th)?`;
const MONTH_NUMBER = '(?:0?[1-9]|1[0-2])';
const DATE = [
  `${YEAR}(?:[-/.]|, ?|年)${MONTH_NUMBER}(?:[-/.]|, ?|月)${DAY}`,
  `${YEAR}(?:0[1-9]|1[0-2])[0-3]\\d(?:\\d{4,6})?|[0-3]\\d[0-3]\\d${YEAR}`,
  `${DAY}(?:[-/. ]|\\\\/|\\. )${DAY}(?:[-/. ]|\\\\/|\\. )${YEAR}|${DAY}[-/.]${DAY}[-/.]\\d\\d(?![.-]\\d)`,
  `(?:[a-z]{3,6}day,? |[a-z]{3},? )?(?:${ORDINAL}(?: of |\\. |[ /-])?${MONTH},?[ /-]?(?:${YEAR}|\\d\\d)|${MONTH}[ /-]{1,2}${ORDINAL},?[ /-]${YEAR})`,
  `${YEAR}[ /-]${MONTH}[ /-]${DAY}`,
].join('|');
const WHOLE_DATE = new RegExp(`^${YEAR}-\\d\\d-\\d\\d$`);
const ROLE_MAILBOX =
  /^(?:support|info|help|no-?reply|admin|contact|team|security|privacy|hello|office|billing|you|your\w*|name|user|email|test|patients?|git)@/i;
/** As in `logo@2x.png` and `sr@latin.json`. */
const FILE_NAME =
  /\.(?:png|jpe?g|svg|webp|gif|json\w?|[cm]?[jt]sx?|ya?ml|xml|txt|pot?|xlf|xliff|properties|css|html|patch)$/;

function shaped(source: string, flags = ''): Field['valueAt'] {
  const pattern = new RegExp(source, `y${flags}`);
  return (text, at) => {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0];
  };
}

const digitsOf = (value: string): string => value.replace(/\D/g, '');
/** Zeros or nines only show a format. */
const isBlank = (value: string): boolean => /^(\d)\1*$/.test(digitsOf(value));

function judgeNumber(value: string, fewestDigits: number): Confidence | undefined {
  return digitsOf(value).length < fewestDigits || isBlank(value) || WHOLE_DATE.test(value)
    ? undefined
    : 'certain';
}

function hasNhsChecksum(value: string): boolean {
  return [...digitsOf(value)].reduce((sum, digit, index) => sum + Number(digit) * (10 - index), 0) % 11 === 0;
}

const identifierAt = shaped(
  '(?:[A-Za-z]{1,5}[-_]?)?\\d[A-Z\\d]{0,15}(?:-[A-Z\\d]{1,12}){0,3}(?![\\w-]|\\.\\d| (?:ms|rows|records|entries|items|bytes)\\b)',
);

export const SSN: Field = {
  type: 'social security number',
  label: `ssn(?: ${NUMBER})?|soc(?:ial)? sec(?:urity)?(?: ${NUMBER})?`,
  valueAt: shaped('\\d{3}([- .]?)\\d\\d\\1\\d{4}(?![\\dA-Za-z]|-\\d)'),
  judge(value) {
    if (isBlank(value)) return undefined;
    const wasNeverIssued = /^(?:000|666|9|...00|.....0000)/.test(digitsOf(value));
    return wasNeverIssued ? 'doubtful' : 'certain';
  },
};

export const MRN: Field = {
  type: 'medical record number',
  label: `mrn(?: ${NUMBER})?|med(?:ical)? rec(?:ord)?(?: ${NUMBER})?|(?:hospital|patient|chart|mr) (?:number|num|nbr|no)`,
  valueAt: identifierAt,
  judge: (value) => judgeNumber(value, 5),
};

export const NHS_NUMBER: Field = {
  type: 'NHS number',
  label: `nhs(?: ${NUMBER})?`,
  valueAt: shaped('\\d{3}([- ]?)\\d{3}\\1\\d{4}(?!\\w)'),
  judge(value) {
    if (isBlank(value)) return undefined;
    // Numbers from 999 are set aside for tests.
    return hasNhsChecksum(value) && !value.startsWith('999') ? 'certain' : 'doubtful';
  },
};

export const INSURANCE_NUMBER: Field = {
  type: 'insurance member number',
  label: `(?:insurance|medicare|medicaid|health plan)(?: member| policy| subscriber| beneficiary)? ${NUMBER}|insurance (?:member|policy)|medicare|mbi|hicn`,
  valueAt: identifierAt,
  judge: (value) => (value.length < 6 ? undefined : judgeNumber(value, 5)),
};

/** Clubs and chats have members too, so this one needs a sign of insurance. */
export const MEMBER_NUMBER: Field = {
  ...INSURANCE_NUMBER,
  label: `(?:member|subscriber|policy|beneficiary) ${NUMBER}`,
};

export const BIRTH_DATE: Field = {
  type: "patient's birth date",
  label:
    'dob(?: dt| date)?|d(?:\\.| )o(?:\\.| )b|(?:date|dt) of birth|bi?rth (?:date time|date|day|time|dttm|dt)|b date|born',
  valueAt: shaped(`(?:${DATE})(?!\\d)`, 'i'),
  judge: (value) => (/^(?:1900|1970).?01.?01/.test(value) ? undefined : 'certain'),
};

export const NAME: Field = {
  type: "patient's name",
  label:
    '(?:(?:first|frst|last|lst|middle|given|family|full|maiden|legal|preferred|sur|fore|f|l) )?(?:name|nm)|name (?:first|last)|given|family|first|last',
  valueAt: nameAt,
  judge: () => 'likely',
};

export const PHONE: Field = {
  type: "patient's phone number",
  label: `(?:(?:home|cell|mobile|work|contact) )?(?:phone|telephone|tel|mobile|cell)(?: ${NUMBER})?|telecom`,
  valueAt: shaped('(?:\\+\\d{1,3}[ .-]?)?(?:\\(\\d{1,5}\\) ?)?\\d{1,12}(?:[ .-]\\d{2,8}){0,4}(?!\\w)'),
  judge(value) {
    const { length } = digitsOf(value);
    return length < 7 || length > 15 || isBlank(value) || /^\d{4}-\d\d-\d\d|^\d+(?:\.\d+){3}$/.test(value)
      ? undefined
      : 'likely';
  },
};

export const EMAIL: Field = {
  type: "patient's e-mail address",
  label: '(?:contact )?e mail(?: address)?|telecom',
  valueAt: shaped('[\\w.+-]{1,64}(?:@|%40)[A-Za-z\\d-]{1,63}(?:\\.[A-Za-z\\d-]{1,63}){0,4}\\.[A-Za-z]{2,20}'),
  judge: (value) => (ROLE_MAILBOX.test(value) || FILE_NAME.test(value) ? undefined : 'likely'),
};

export const ADDRESS: Field = {
  type: "patient's address",
  label: '(?:(?:home|street|mailing|postal) )?(?:address|addr)(?: line)?(?: 1)?|add line 1|street',
  valueAt: shaped(
    "\\d{1,6}[A-Za-z]?,?(?: (?:\\p{Lu}[\\p{L}'-]{0,25}|\\d{1,3}(?:st|nd|rd|th))){1,5}(?:\\.?,(?: (?:\\p{Lu}[\\p{L}\\d]{0,20}|#?\\d[\\dA-Z-]{0,9})){1,4}(?![\\p{L}:])){0,3}|\\d{1,6}(?: [a-z]{2,25}){1,3} (?:st|street|ave|avenue|rd|road|lane|blvd)\\b|\\p{Lu}\\p{L}{2,25}(?:stra(?:ß|ss)e|weg|straat|gatan) \\d{1,4}",
    'u',
  ),
  judge: () => 'likely',
};

/** These are PHI wherever they stand. The others are only when they are a patient's. */
export const IDENTIFIERS = [SSN, MRN, NHS_NUMBER, INSURANCE_NUMBER];
export const FIELDS = [...IDENTIFIERS, MEMBER_NUMBER, BIRTH_DATE, NAME, PHONE, EMAIL, ADDRESS];

/** The field's labels in any naming style: `birth date`, `birth_date`, `birthDate`. To be matched ignoring case. */
export function labelPattern({ label }: Field): string {
  return label.replaceAll(' ', '[ _-]?');
}

export function hitOn({ type }: Field, start: number, value: string, confidence: Confidence): Hit {
  return { start, end: start + value.length, category: 'phi', type, confidence };
}

/** The field's value at an offset, if one stands there. `limit` replaces the confidence of a value that is reported. */
export function hitAt(field: Field, text: string, start: number, limit?: Confidence): Hit | undefined {
  const value = field.valueAt(text, start);
  const judged = value && field.judge(value);
  if (!value || !judged) return undefined;
  const confidence = judged === 'doubtful' ? judged : (limit ?? judged);
  return hitOn(field, start, value, confidence);
}

export const INSURANCE_SIGN = /insur|medicare|medicaid|payer|payor|coverage|health.?plan|patient/i;

/** People whose details may stand next to a patient's. */
export const OTHER_PARTY =
  /\b(?:doctor|dr|physician|provider|practitioner|nurse|gp|clinic|hospital|pharmacy|author|maintainer|maintained|written|copyright|support|helpdesk|staff|employee|user|admin|vendor|owner|team|office|developer|desk|questions?)s?\b/i;
