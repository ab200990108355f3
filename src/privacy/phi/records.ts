// PHI in structured data, known by its key and by the record around it.
import { getOrCreate } from '../../support/collections.js';
import { splitWords } from '../../support/words.js';
import type { Hit, Range } from '../hit.js';
import type { DataNode } from './data-node.js';
import {
  ADDRESS,
  BIRTH_DATE,
  FIELDS,
  IDENTIFIERS,
  INSURANCE_SIGN,
  labelPattern,
  MEMBER_NUMBER,
  MRN,
  NAME,
  OTHER_PARTY,
  SSN,
  type Field,
} from './fields.js';
import { hasSeveralWords, isPlainlyPersonal, nameInAnyCase } from './names.js';

/** `clinical`: the record concerns a patient, but its `name` may be a drug's or a test's. */
type Subject = 'patient' | 'clinical' | 'other';

interface Key {
  fields: Field[];
  /** It says itself whose value this is: `patient_phone`. */
  isPatients: boolean;
  /** What its presence says of its record. */
  shows: Subject;
  namesPatient: boolean;
  /** What stands below it is still about the same person. */
  isPart: boolean;
  /** It only wraps its parent's value. */
  isWrapper: boolean;
  words: string;
}

const PATIENT_WORD = /\b(?:(?:in|out)?patients?|pt)\b ?/;
const NAMES_PATIENT =
  /\b(?:in|out)?patients?(?: (?:data|records?|info|list|details?|fixtures?|rows?|samples?|seeds?|export|dump|demographics|dto|input|payload|mocks?|table|role|roster|new|from|[a-z]|\d+))*$/;
const PART =
  /^(?:|\d+|names?|demographics?|contacts?(?: info| details)?|telecom|address(?:es)?|identifiers?|data|details|info|profile|personal|resource|emergency contacts?|next of kin|guardian|rows?|items?|records?|results|entry|insurance|coverage)$/;
const WRAPPER = /^(?:|value|text|line|line 1|extension|home|work)$/;
const CLINICAL =
  /^(?:patient(?: id)?|diagnos[ei]s(?: code)?|icd(?: \d+)?(?: code)?|medications?|allerg(?:y|ies)|blood type|admission date|discharge date)$/;
const LABELS = FIELDS.map((field) => ({
  field,
  pattern: new RegExp(`^(?:${labelPattern(field)})(?:e?s)?$`),
}));
const DEEPEST = 100;

function readKey(key: string): Key {
  const words = splitWords(key).join(' ');
  const labelled = (text: string): Field[] =>
    LABELS.flatMap(({ field, pattern }) => (pattern.test(text) ? field : []));
  const mention = PATIENT_WORD.exec(words);
  const own = mention ? labelled(words.slice(mention.index + mention[0].length)) : [];
  const fields = own.length > 0 ? own : labelled(words);
  const identifies = fields.some((field) => IDENTIFIERS.includes(field));
  return {
    words,
    fields,
    isPatients: own.length > 0,
    shows: identifies ? 'patient' : own.length > 0 || CLINICAL.test(words) ? 'clinical' : 'other',
    namesPatient: NAMES_PATIENT.test(words),
    isPart: PART.test(words) || WRAPPER.test(words) || fields.length > 0,
    isWrapper: WRAPPER.test(words),
  };
}

class RecordReader {
  readonly hits: Hit[] = [];
  private readonly keys = new Map<string, Key>();

  constructor(private readonly text: string) {}

  /** `label` is the nearest key above that is more than a wrapper. */
  visit(node: DataNode, inherited: Subject, label: Key | undefined, depth: number): void {
    if (depth > DEEPEST) return;
    const subject = this.subjectOf(node, inherited);
    const key = this.keyOf(node.key);
    const outer = key.isWrapper && label ? label : key;
    const ownSubject = subject === 'clinical' && this.hasBirthDate(node.children) ? 'patient' : subject;
    for (const child of node.children) {
      const own = this.keyOf(child.key);
      if (!child.value) this.visit(child, subject, outer, depth + 1);
      else this.judge(child.value, own.isWrapper ? outer : own, ownSubject, node);
    }
  }

  private keyOf(key: string): Key {
    return getOrCreate(this.keys, key, () => readKey(key));
  }

  private subjectOf(node: DataNode, inherited: Subject): Subject {
    const key = this.keyOf(node.key);
    if (key.namesPatient || key.isPatients || this.keyOf(node.type ?? '').namesPatient) return 'patient';
    let subject = key.isPart ? inherited : 'other';
    for (const { key: name, value } of node.children) {
      if (name === 'resourceType' && value) {
        return /^(?:Patient|RelatedPerson)$/.test(this.text.slice(value.start, value.end))
          ? 'patient'
          : 'other';
      }
      // An MRN says whose record this is, but a lab result's `name` is still not a person's.
      if (subject === 'other' && this.keyOf(name).shows !== 'other') subject = 'clinical';
    }
    return subject === 'other' && this.isBirthRecordAfterMention(node) ? 'clinical' : subject;
  }

  /** As in `invoke('save_patient', { name, dob })`. */
  private isBirthRecordAfterMention({ key, children }: DataNode): boolean {
    const start = children[0]?.value?.start;
    if (start === undefined || OTHER_PARTY.test(this.keyOf(key).words) || !this.hasBirthDate(children))
      return false;
    return /patient[^{}]*\{[^{}]*$/i.test(this.text.slice(Math.max(0, start - 100), start));
  }

  private hasBirthDate(children: DataNode[]): boolean {
    return children.some(({ key }) => this.keyOf(key).fields.includes(BIRTH_DATE));
  }

  private fieldsFor(key: Key, subject: Subject): Field[] {
    if (key.fields.length > 0) return key.fields;
    if (key.namesPatient || (key.words === '' && subject === 'patient')) return [NAME];
    return subject === 'patient' && /^identifiers?$/.test(key.words) ? [SSN, MRN] : [];
  }

  private judge({ start, end }: Range, key: Key, subject: Subject, record: DataNode): void {
    const cell = this.text.slice(start, Math.min(end, start + 200));
    for (const field of this.fieldsFor(key, subject)) {
      const value = field === NAME && key.isPatients ? nameInAnyCase(cell) : field.valueAt(cell, 0);
      const confidence = value && field.judge(value);
      if (!value || !confidence || !this.isPatients(field, cell, value, key, subject, record)) continue;
      const length = field === ADDRESS ? end - start : value.length;
      this.hits.push({ start, end: start + length, category: 'phi', type: field.type, confidence });
      return;
    }
  }

  private isPatients(
    field: Field,
    cell: string,
    value: string,
    key: Key,
    subject: Subject,
    record: DataNode,
  ): boolean {
    if (IDENTIFIERS.includes(field)) return true;
    if (field === MEMBER_NUMBER) return subject !== 'other' || INSURANCE_SIGN.test(record.key);
    if (field !== NAME) return key.isPatients || subject !== 'other';
    if (value !== cell && !(isPlainlyPersonal(value) && hasSeveralWords(value))) return false;
    if (key.fields.length === 0) return hasSeveralWords(value);
    if (key.isPatients || subject === 'patient') return true;
    const isIdentified = record.children
      .slice(0, 50)
      .some((child) => this.keyOf(child.key).shows === 'patient');
    return (
      subject === 'clinical' &&
      (key.words !== 'name' || isPlainlyPersonal(value) || (isIdentified && hasSeveralWords(value)))
    );
  }
}

export function findInRecords(text: string, root: DataNode): Hit[] {
  const reader = new RecordReader(text);
  reader.visit(root, 'other', undefined, 0);
  return reader.hits;
}
