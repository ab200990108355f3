// PHI in running text and in single assignments, known by a label or by its sentence.
import { splitWords } from '../../support/words.js';
import { matchesOf, type Confidence, type Hit } from '../hit.js';
import {
  ADDRESS,
  BIRTH_DATE,
  EMAIL,
  FIELDS,
  IDENTIFIERS,
  INSURANCE_SIGN,
  labelPattern,
  MEMBER_NUMBER,
  NAME,
  OTHER_PARTY,
  PHONE,
  SSN,
  type Field,
} from './fields.js';
import { hasSeveralWords, isPlainlyPersonal } from './names.js';

const LABEL = new RegExp(FIELDS.map((field) => `(${labelPattern(field)})s?(?![a-z])`).join('|'), 'gi');
/** What may stand between a label and its value, in prose, code, markup and URLs. */
const LINK =
  /(?:[ \t"'`\\\]:=#>*/._-]|\((?!\d{1,5}\))|(?<=["']), ?(?=["'])|%20|(?:is|was|on|of|value|string|number|&str|&'static str|Some|String::from|new Date|toBe|toEqual)\b|\)(?=\.to)){0,24}/y;
const PATIENT = /patient|\bpt\b/gi;
/** After these, "patient" is a person, and not the first half of "patient portal". */
const AS_PERSON =
  /^(?:['’]s\b|\s*[:=(,-]|s?\/| (?:at|on|via|is|was|who|has|had|can|lives?|living|resides|moved|called|calls|with|named|contact|reach\w*|said|wrote|from|born|phone|e-?mail|address|name|dob|mrn|ssn)\b)/i;
const BEFORE_NAME = /(?:["'`]? ?[:=] ?["'`]?| is | was | named | called |, | \(| - | )/y;
const AFTER_NAME =
  /^(?:['’]s\b|,? \(?(?:DOB|MRN|SSN|born|aged?|\d)| (?:was|had|who|called|reported|presented|lives|arrived)\b)/;
const CONTACT_START = /(?<=[\s(<:"'=/])[\w(+]/g;
const STREET =
  /\b(?:St|Street|Ave|Avenue|Rd|Road|Ln|Lane|Dr|Drive|Blvd|Boulevard|Way|Ct|Court|Pl|Place|Terrace|Close)\b/i;
const SENTENCE_END = /(?<!\b(?:Mrs?|Ms|Dr|St|Pt|[A-Z]))[.!?]\s|[\n{}]/;
const FORM_LINE_START = /\n[ \t/*#!-]{0,20}$/;
const REACH = 200;

function before(text: string, at: number, length = REACH): string {
  return text.slice(Math.max(0, at - length), at);
}

function skip(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

function hitAt(field: Field, text: string, start: number, limit?: Confidence): Hit | undefined {
  const value = field.valueAt(text, start);
  const judged = value && field.judge(value);
  if (!value || !judged) return undefined;
  const confidence = judged === 'doubtful' ? judged : (limit ?? judged);
  return { start, end: start + value.length, category: 'phi', type: field.type, confidence };
}

/** `ssn` begins a word in `userSsn` and `user_ssn`, but not in `className`. */
function beginsWord(text: string, at: number): boolean {
  const pair = text.slice(Math.max(0, at - 1), at + 1);
  return (
    at === 0 || /^(?:[^A-Za-z].|[a-z][A-Z])$/s.test(pair) || /(?:patient|\\[nrt])$/i.test(before(text, at, 7))
  );
}

const mentionsOtherParty = (text: string): boolean => OTHER_PARTY.test(splitWords(text).join(' '));

function followsPatient(text: string, at: number): boolean {
  return /(?:patient|\bpt)(?:['’]s|s)?[\s"'`\\:={[(._/*-]{0,12}$/i.test(before(text, at, 24));
}

/** Whether a patient was named earlier in the sentence, or in the lines of a form above. */
function isAboutPatient(text: string, at: number): boolean {
  const lead = before(text, at);
  const mention = [...lead.matchAll(/patient|\bpt\b|\bmrn\b/gi)].at(-1);
  if (!mention) return false;
  const between = lead.slice(mention.index + mention[0].length);
  if (mentionsOtherParty(between)) return false;
  if (FORM_LINE_START.test(lead))
    return !/[{}[\]]|\n\s*\n/.test(between) && /^(?:\W|$)/.test(between) && !/^ [a-z]+ [a-z]/.test(between);
  return (
    !SENTENCE_END.test(between) &&
    (AS_PERSON.test(between + text.slice(at, at + 10)) || /^ [\p{Lu}\d]/u.test(between))
  );
}

function labelledName(text: string, labelAt: number, label: string, start: number): Hit | undefined {
  const link = text.slice(labelAt + label.length, start);
  const hit = /name/i.test(label) ? hitAt(NAME, text, start) : undefined;
  if (!hit) return undefined;
  const name = text.slice(start, hit.end);
  // A caption goes on in lower case: "Enter the name", "Nombre del paciente".
  if (!hasSeveralWords(name) && /^ \p{L}/u.test(text.slice(hit.end, hit.end + 2)) && !isPlainlyPersonal(name))
    return undefined;
  if (!followsPatient(text, labelAt)) {
    const inForm =
      FORM_LINE_START.test(before(text, labelAt, 24)) && !/["'`]/.test(link) && hasSeveralWords(name);
    return (inForm || isPlainlyPersonal(name)) && isAboutPatient(text, labelAt) ? hit : undefined;
  }
  // Without quotes, a lone word after a colon is a type.
  const isQuoted = /["'`>]/.test(link.slice(-1));
  return hasSeveralWords(name) || isPlainlyPersonal(name) || isQuoted ? hit : undefined;
}

function labelled(text: string, match: RegExpExecArray): Hit | undefined {
  const { index: at, 0: label } = match;
  const field = FIELDS[match.findIndex((group, index) => index > 0 && group !== undefined) - 1];
  const start = skip(LINK, text, at + label.length);
  if (!field || start === undefined || !beginsWord(text, at)) return undefined;
  if (field === NAME) return labelledName(text, at, label, start);
  const hit = hitAt(field, text, start);
  if (!hit || IDENTIFIERS.includes(field)) return hit;
  if (field === MEMBER_NUMBER) {
    const looksIssued = /^[A-Z]{1,3}-?\d{8,}$/.test(text.slice(start, hit.end));
    return looksIssued || INSURANCE_SIGN.test(before(text, at, 80))
      ? hitAt(field, text, start, 'likely')
      : undefined;
  }
  if (followsPatient(text, at) || isAboutPatient(text, at)) return hit;
  if (field !== BIRTH_DATE || /born/i.test(label)) return undefined;
  // The abbreviation is clinical usage; any other birth date is private, but may be anyone's.
  const isClinical = label === 'DOB' && !mentionsOtherParty(before(text, at, 40));
  return hitAt(field, text, start, isClinical ? 'likely' : 'doubtful');
}

/** "patient Ann Lee", as against "Patient Intake Wizard". */
function nameAfterMention(text: string, { index, 0: word }: RegExpExecArray): Hit | undefined {
  const start = skip(BEFORE_NAME, text, index + word.length);
  const hit = start === undefined ? undefined : hitAt(NAME, text, start);
  if (!hit) return undefined;
  const name = text.slice(hit.start, hit.end);
  const rest = text.slice(hit.end, hit.end + 16);
  if (!hasSeveralWords(name)) return undefined;
  if (isPlainlyPersonal(name) || AFTER_NAME.test(rest)) return hit;
  const isTitle = word[0] === 'P' && hit.start === index + word.length + 1;
  return isTitle || /^ \p{Lu}\p{Ll}/u.test(rest) || !/\p{Ll}/u.test(name) || name.includes(',')
    ? undefined
    : hit;
}

/** A phone number, e-mail address or street address with no label, in a sentence about a patient. */
function contactsFrom(text: string, from: number): Hit[] {
  const sentence = text.slice(from, from + REACH).split(SENTENCE_END, 1)[0] ?? '';
  if (!/[\d@]/.test(sentence)) return [];
  return matchesOf(CONTACT_START, sentence).flatMap(({ index }) =>
    [EMAIL, PHONE, ADDRESS].flatMap((field) => {
      const hit = hitAt(field, text, from + index);
      if (!hit || mentionsOtherParty(sentence.slice(0, index))) return [];
      const value = text.slice(hit.start, hit.end);
      if (field === PHONE) return /^\+|^\(\d+\)|^\d{3}([.-])\d{3}\1\d{4}$/.test(value) ? hit : [];
      return field === EMAIL || STREET.test(value) ? hit : [];
    }),
  );
}

function aroundMention(text: string, mention: RegExpExecArray): Hit[] {
  const end = mention.index + mention[0].length;
  if (/(?:\bbe |\bim)$/i.test(before(text, mention.index, 4))) return [];
  const name = nameAfterMention(text, mention);
  if (name) return [name, ...contactsFrom(text, name.end)];
  return AS_PERSON.test(text.slice(end, end + 16)) ? contactsFrom(text, end) : [];
}

export function findInProse(text: string): Hit[] {
  return [
    ...matchesOf(LABEL, text).flatMap((match) => labelled(text, match) ?? []),
    ...matchesOf(PATIENT, text).flatMap((mention) => aroundMention(text, mention)),
  ];
}

const SSN_TAIL = /-\d\d-\d{4}/g;
const NOT_A_BOUNDARY = /(?:[A-Za-z\d]|\d[.-])$/;
const OTHER_NUMBER =
  /\b(?:order|part|sku|invoice|ticket|serial|version|build|model|item|product|tracking|phone|tel|fax|isbn|issue|code|ref)\b[^\n\d]{0,12}$/i;

/** The dashed form is the one kind of PHI that needs no label. */
export function findBareSsns(text: string): Hit[] {
  return matchesOf(SSN_TAIL, text).flatMap(({ index }) => {
    const lead = before(text, index - 3, 40);
    if (index < 3 || NOT_A_BOUNDARY.test(lead.replace(/%20$|\\[nrt]$/, ' '))) return [];
    const hit = hitAt(SSN, text, index - 3, 'likely');
    if (hit?.confidence !== 'likely' || /^\.\d/.test(text.slice(hit.end, hit.end + 2))) return [];
    return OTHER_NUMBER.test(splitWords(lead).join(' ')) ? { ...hit, confidence: 'doubtful' } : hit;
  });
}
