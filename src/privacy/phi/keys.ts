// What a key, a column or a tag says of the value under it.
import { splitWords } from '../../support/words.js';
import { FIELDS, IDENTIFIERS, labelPattern, type Field } from './fields.js';
import { DICOM_LABELS } from './formats/dicom.js';
import { hl7LabelOf } from './hl7.js';

/** `clinical`: the record concerns a patient, but its `name` may be a drug's or a test's. */
export type Subject = 'patient' | 'clinical' | 'other';

export interface Key {
  fields: Field[];
  /** It says itself whose value this is: `patient_phone`. */
  isPatients: boolean;
  /** What its presence says of its record. */
  shows: Subject;
  /** Beside a birth date it makes a record a patient's. Alone it says nothing. */
  hintsAtCare: boolean;
  namesPatient: boolean;
  /** What stands below it is still about the same person. */
  isPart: boolean;
  /** It only wraps its parent's value. */
  isWrapper: boolean;
  words: string;
}

const PATIENT_WORD = /(?:\b(?:(?:in|out)?patients?|pt)\b|^pat\b(?= ))(?: s\b)? ?/;
const NAMES_PATIENT =
  /\b(?:in|out)?patients?(?: (?:data|records?|info|list|details?|fixtures?|rows?|samples?|seeds?|export|extract|import|backup|dump|demographics|dto|input|payload|mocks?|table|dim|dimension|master|index|registry|role|roster|new|from|[a-z]|\d+))*$/;
const PART =
  /^(?:|\d+|(?:person )?(?:names?|address(?:es)?)|persons?|demographics?|contacts?(?: info| details)?|telecom|identifiers?|data|details|info|profile|personal|resource|emergency contacts?|next of kin|guardian|rows?|items?|records?|results|entry|insurance|coverage)$/;
/** The last ones are the components of HL7 version 2 and of DICOM's names. */
const WRAPPER =
  /^(?:|value|text|line|line 1|extension|home|work|(?:cx|ts|fn|sad|xad|xtn) 1|xpn [123]|alphabetic)$/;
const CLINICAL =
  /^(?:(?:patient|pat|pt) id|patient|(?:primary |admitting )?(?:diagnos[ei]s|dx)(?: code)?|icd(?: \d+)?(?: code)?|medications?|allerg(?:y|ies)|blood (?:type|group)|(?:admission|admit|discharge) (?:date|dt)|reason for visit|chief complaint)$/;
const CARE =
  /\b(?:appointment|appt|visit|encounter|admitted|discharged|attending|physician|doctor|pcp|clinic|ward|procedure|cpt|treatment|prescription|rx|insurer|payer|specimen|nhs)s?\b/;
/** A system's name may stand before an identifier's, as in `epic_mrn`. A word of counting may not. */
const SYSTEM =
  '(?:(?!(?:n|no|num|count|total|distinct|unique|missing|with|without|duplicate|(?:in)?valid|min|max) )\\w+ )?';
const LABELS = FIELDS.map((field) => ({
  field,
  pattern: new RegExp(`^${IDENTIFIERS.includes(field) ? SYSTEM : ''}(?:${labelPattern(field)})(?:e?s)?$`),
}));
/** As in "Date of birth (MM/DD/YYYY)". */
const REMARK = /\(.*\)\W*$/;
const LONGEST_KEY = 200;

function fieldsLabelled(words: string): Field[] {
  return LABELS.flatMap(({ field, pattern }) => (pattern.test(words) ? field : []));
}

export function readKey(written: string): Key {
  const key = DICOM_LABELS.get(written) ?? hl7LabelOf(written) ?? written.slice(0, LONGEST_KEY);
  const words = splitWords(key.replace(REMARK, '').replace(/#\W*$/, ' number')).join(' ');
  const mention = PATIENT_WORD.exec(words);
  const own = mention ? fieldsLabelled(words.slice(mention.index + mention[0].length)) : [];
  const fields = own.length > 0 ? own : fieldsLabelled(words);
  const identifies = fields.some((field) => IDENTIFIERS.includes(field));
  return {
    words,
    fields,
    isPatients: own.length > 0,
    shows: identifies ? 'patient' : own.length > 0 || CLINICAL.test(words) ? 'clinical' : 'other',
    hintsAtCare: CARE.test(words),
    namesPatient: NAMES_PATIENT.test(words),
    isPart: PART.test(words) || WRAPPER.test(words) || fields.length > 0,
    isWrapper: WRAPPER.test(words),
  };
}
