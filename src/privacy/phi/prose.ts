// PHI in running text and in single assignments, known by a label or by its sentence.
import { splitWords } from '../../support/words.js';
import type { Hit, Range } from '../hit.js';
import {
  ADDRESS,
  BIRTH_DATE,
  EMAIL,
  FIELDS,
  hitAt,
  IDENTIFIERS,
  INSURANCE_SIGN,
  labelPattern,
  MEMBER_NUMBER,
  NAME,
  OTHER_PARTY,
  PHONE,
} from './fields.js';
import { hasSeveralWords, isPlainlyPersonal } from './names.js';

const LABEL = new RegExp(FIELDS.map((field) => `(${labelPattern(field)})s?(?![a-z])`).join('|'), 'gi');
/** What may stand between a label and its value, in prose, code, markup and URLs. */
const LINK =
  /(?:[ \t"'`\\\]:=#>*/._-]|\((?!\d{1,5}\))|(?<=\(["'][\w-]{1,40}["']|(?:_eq!|[eE]qual)\([\w.]{1,60}), ?(?=["'])|%20|(?:is|was|on|of|value|string|number|&str|&'static str|Some|String::from|new Date|toBe|toEqual)\b|\)(?=\.to)|\/?(?:d[dt]|td|span|b|strong|em|label|div|p)\b[^<>\n]{0,80}>|<(?=\/?(?:d[dt]|td|span|b|strong|em|label|div|p)\b)){0,24}/y;
/** A label at the end of a line has its value on the next one, unless it is the last heading of a table. */
const WRAP = /\n[ \t]*(?:[/*#!>-]{1,3}[ \t]*|<\w+[^<>\n]{0,80}>|["'`])?/y;
const LAST_HEADING = /[,;|\t](?:["' ]*\w{0,20}|"?\w[\w ]{0,20})$/;
const NEXT_IN_LIST = /(?:,? (?:and|or|&) |[,;/] ?| )(?:\n[ \t/*#]*)?#?/y;
const BEFORE_HOLDER = /\)?(?: [-–—] |, |: | \(| for | is )/y;
const PATIENT = /patient|\bpt\b/gi;
/** After these, "patient" is a person, and not the first half of "patient portal". */
const AS_PERSON =
  /^(?:['’]s\b|\s*[:=(,-]|s?\/| [\d+]| (?:at|in|on|via|is|was|who|has|had|can|lives?|living|resides|moved|called|calls|with|named|contact|reach\w*|said|wrote|from|born|phone|e-?mail|address|name|dob|mrn|ssn)\b)/i;
const BEFORE_NAME =
  /(?:(?:["'`]|\*\*)? ?[:=](?:\*\*)? {0,8}["'`]?| ["']| is | was | named | called |, | \(| - | )/y;
const AFTER_NAME =
  /^(?:['’]s\b|,? \(?(?:DOB|MRN|SSN|born|aged?|\d)| (?:was|had|who|called|reported|presented|lives|arrived)\b)/;
const CONTACT_START = /(?<=[\s(<:"'=/])[\w(+]/g;
const STREET =
  /\b(?:St|Street|Ave|Avenue|Rd|Road|Ln|Lane|Dr|Drive|Blvd|Boulevard|Way|Ct|Court|Pl|Place|Terrace|Close)\b/i;
const SENTENCE_END = /(?<!\b(?:Mrs?|Ms|Dr|St|Pt|[A-Z]))[.!?]\s|[\n{}]/;
const FORM_LINE_START = /\n[ \t/*#!-]{0,20}$/;
const PATIENT_ON_LINE = /patient[^\n]*$/i;
const NAME_BEFORE_LABEL = /(?<![\p{L}'-])(\p{Lu}[\p{L}'-]{1,30} \p{Lu}[\p{L}'-]{1,30})(?:, | \(|, \()$/u;
const REACH = 200;

function before(text: string, at: number, length = REACH): string {
  return text.slice(Math.max(0, at - length), at);
}

function skip(pattern: RegExp, text: string, at: number): number | undefined {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** `ssn` begins a word in `userSsn` and `user_ssn`, but not in `className`. */
export function beginsWord(text: string, at: number): boolean {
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
    const isBeforeBirthDate = /^(?:["'`,]{1,2} |&)(?:dob|birth|date.?of.?birth)/i.test(
      text.slice(hit.end, hit.end + 20),
    );
    if (isBeforeBirthDate && PATIENT_ON_LINE.test(before(text, labelAt, 120))) return hit;
    return (inForm || isPlainlyPersonal(name)) && isAboutPatient(text, labelAt) ? hit : undefined;
  }
  // Without quotes, a lone word after a colon is a type.
  const isQuoted = /["'`>]/.test(link.slice(-1));
  return hasSeveralWords(name) || isPlainlyPersonal(name) || isQuoted ? hit : undefined;
}

function labelled(text: string, match: RegExpExecArray): Hit | undefined {
  const { index: at, 0: label } = match;
  const field = FIELDS[match.findIndex((group, index) => index > 0 && group !== undefined) - 1];
  if (!field || !beginsWord(text, at)) return undefined;
  const linked = skip(LINK, text, at + label.length) ?? at;
  const mayWrap = text[linked] === '\n' && !LAST_HEADING.test(before(text, at, 24));
  const start = (mayWrap ? skip(WRAP, text, linked) : undefined) ?? linked;
  if (field === NAME) return labelledName(text, at, label, start);
  const hit = hitAt(field, text, start);
  if (!hit || IDENTIFIERS.includes(field)) return hit;
  if (field === MEMBER_NUMBER) {
    const looksIssued = /^[A-Z]{1,3}-?\d{8,}$/.test(text.slice(start, hit.end));
    return looksIssued || INSURANCE_SIGN.test(before(text, hit.end + 40, 140))
      ? hitAt(field, text, start, 'likely')
      : undefined;
  }
  if (followsPatient(text, at) || isAboutPatient(text, at)) return hit;
  if (field !== BIRTH_DATE || /born/i.test(label)) return undefined;
  // The abbreviation is clinical usage; any other birth date is private, but may be anyone's.
  const isClinical =
    (label === 'DOB' || PATIENT_ON_LINE.test(before(text, at, 120))) &&
    !mentionsOtherParty(before(text, at, 40));
  return hitAt(field, text, start, isClinical ? 'likely' : 'doubtful');
}

/** "Ann Lee (MRN …)" and "Ann Lee, DOB …". */
function withNameBefore(text: string, labelAt: number, hit: Hit | undefined): Hit[] {
  if (!hit) return [];
  const match = hit.confidence === 'doubtful' ? null : NAME_BEFORE_LABEL.exec(before(text, labelAt, 70));
  const name = match && hitAt(NAME, text, labelAt - match[0].length);
  return name && name.end - name.start === match[1]?.length ? [name, hit] : [hit];
}

/** The further numbers under one label, as in "MRNs 1, 2 and 3", and the name and details that follow them. */
function afterIdentifier(text: string, first: Hit | undefined): Hit[] {
  const field = IDENTIFIERS.find(({ type }) => type === first?.type);
  if (!first || !field) return [];
  const hits: Hit[] = [];
  let end = first.end;
  for (let start; (start = skip(NEXT_IN_LIST, text, end)) !== undefined;) {
    const next = hitAt(field, text, start, first.confidence);
    if (!next || Math.abs(next.end - next.start - (first.end - first.start)) > 1) break;
    hits.push(next);
    end = next.end;
  }
  const start = skip(BEFORE_HOLDER, text, end);
  const name = start === undefined || first.confidence === 'doubtful' ? undefined : hitAt(NAME, text, start);
  if (!name || !hasSeveralWords(text.slice(name.start, name.end))) return hits;
  const born = text.startsWith(', ', name.end) ? hitAt(BIRTH_DATE, text, name.end + 2, 'likely') : undefined;
  return [...hits, name, ...(born ? [born] : []), ...contactsFrom(text, name.end)];
}

/** "patient Ann Lee", as against "Patient Intake Wizard". */
function nameAfterMention(text: string, { index, 0: word }: RegExpExecArray): Hit | undefined {
  const start = skip(BEFORE_NAME, text, index + word.length);
  const hit = start === undefined ? undefined : hitAt(NAME, text, start);
  if (!hit) return undefined;
  const name = text.slice(hit.start, hit.end);
  const rest = text.slice(hit.end, hit.end + 16);
  if (!hasSeveralWords(name))
    return word === 'patient' && /\p{Ll}$/u.test(name) && AFTER_NAME.test(rest) && text[hit.start - 2] === 't'
      ? hit
      : undefined;
  if (isPlainlyPersonal(name) || AFTER_NAME.test(rest)) return hit;
  const isTitle = word[0] === 'P' && hit.start === index + word.length + 1;
  return isTitle ||
    /^ \p{Lu}\p{Ll}/u.test(rest) ||
    /^\p{Lu}{2}/u.test(name) ||
    (name.includes(',') && !text.slice(index, hit.start).includes(':'))
    ? undefined
    : hit;
}

/** A phone number, e-mail address or street address with no label, in a sentence about a patient. */
function contactsFrom(text: string, from: number): Hit[] {
  const sentence = text.slice(from, from + REACH).split(SENTENCE_END, 1)[0] ?? '';
  if (!/[\d@]/.test(sentence)) return [];
  return [...sentence.matchAll(CONTACT_START)].flatMap(({ index }) =>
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

/** The matches that begin in a passage, with their offsets in the whole text. */
function matchesIn(pattern: RegExp, text: string, { start, end }: Range): RegExpExecArray[] {
  const matches = [...text.slice(start, end).matchAll(pattern)];
  for (const match of matches) match.index += start;
  return matches;
}

export function findInProse(text: string, passage: Range): Hit[] {
  return [
    ...matchesIn(LABEL, text, passage).flatMap((match) => {
      const hit = labelled(text, match);
      return [...withNameBefore(text, match.index, hit), ...afterIdentifier(text, hit)];
    }),
    ...matchesIn(PATIENT, text, passage).flatMap((mention) => aroundMention(text, mention)),
  ];
}
