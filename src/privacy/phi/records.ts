// PHI in structured data, known by its key and by the record around it.
import { oncePer } from '../../support/once.js';
import type { Hit, Range } from '../hit.js';
import type { DataNode } from './data-node.js';
import {
  ADDRESS,
  BIRTH_DATE,
  hitOn,
  IDENTIFIERS,
  INSURANCE_SIGN,
  MEMBER_NUMBER,
  MRN,
  NAME,
  OTHER_PARTY,
  PHONE,
  SSN,
  type Field,
} from './fields.js';
import { type Key, readKey, type Subject } from './keys.js';
import { hasSeveralWords, isPlainlyPersonal, mayBeCaption, nameInAnyCase } from './names.js';
import { findByShape } from './unlabelled.js';

/** A node, and what is known of it from above. `label` is the nearest key above that is more than a wrapper. */
interface Visit {
  node: DataNode;
  inherited: Subject;
  label?: Key;
}

export interface Records {
  hits: Hit[];
  /** Where captions begin that stand in the place of a name. */
  captions: number[];
}

const LONGEST_CELL = 200;
/** A record's first fields tell what it is. */
const TELLING_FIELDS = 50;
/** These hold digits, unless the record gives their captions. */
const NUMERIC_FIELDS = [BIRTH_DATE, MRN, SSN, PHONE];
const NO_VALUE = /^(?:null|none|nil|n\/?a|unknown|redacted|removed|masked|x+)$/i;

class RecordReader {
  private readonly hits: Hit[] = [];
  private readonly captions: number[] = [];
  private readonly keyOf = oncePer(readKey);

  constructor(private readonly text: string) {}

  /** It keeps its own stack, so no nesting is too deep. */
  read(root: DataNode): Records {
    const waiting: Visit[] = [{ node: root, inherited: 'other' }];
    for (let visit; (visit = waiting.pop());) {
      const { node, inherited, label } = visit;
      const subject = this.subjectOf(node, inherited);
      const key = this.keyOf(node.key);
      const outer = key.isWrapper && label ? label : key;
      const ownSubject = subject === 'clinical' && this.hasBirthDate(node) ? 'patient' : subject;
      for (const child of node.children) {
        const own = this.keyOf(child.key);
        if (!child.value) waiting.push({ node: child, inherited: subject, label: outer });
        else this.judge(child.value, own.isWrapper ? outer : own, ownSubject, node);
      }
      if (subject === 'patient' && outer.fields.length === 0) this.hits.push(...findByShape(this.text, node));
      this.judgeReference(node, key);
    }
    return { hits: this.hits, captions: this.captions };
  }

  private textOf({ start, end }: Range): string {
    return this.text.slice(start, Math.min(end, start + LONGEST_CELL));
  }

  /** FHIR writes `"display": "…"` in JSON, and `<display value="…"/>` in XML. */
  private valueUnder({ children }: DataNode, key: string): Range | undefined {
    const child = children.find((each) => each.key === key);
    return child?.value ?? child?.children[0]?.value;
  }

  private subjectOf(node: DataNode, inherited: Subject): Subject {
    const key = this.keyOf(node.key);
    if (key.namesPatient || key.isPatients || this.keyOf(node.type ?? '').namesPatient) return 'patient';
    let subject = key.isPart ? inherited : 'other';
    let hintsAtCare = key.hintsAtCare;
    for (const { key: name, value } of node.children) {
      if (name === 'resourceType' && value)
        return /^(?:Patient|RelatedPerson)$/.test(this.textOf(value)) ? 'patient' : 'other';
      const child = this.keyOf(name);
      // An MRN says whose record this is, but a lab result's `name` is still not a person's.
      if (subject === 'other' && child.shows !== 'other') subject = 'clinical';
      hintsAtCare ||= child.hintsAtCare;
    }
    if (subject !== 'other' || OTHER_PARTY.test(key.words) || !this.hasBirthDate(node)) return subject;
    return hintsAtCare || this.followsMention(node) ? 'clinical' : subject;
  }

  /** As in `invoke('save_patient', { name, dob })`. */
  private followsMention({ children }: DataNode): boolean {
    const start = children[0]?.value?.start;
    return (
      start !== undefined && /patient[^{}]*\{[^{}]*$/i.test(this.text.slice(Math.max(0, start - 100), start))
    );
  }

  private hasBirthDate({ children }: DataNode): boolean {
    return children.some(({ key }) => this.keyOf(key).fields.includes(BIRTH_DATE));
  }

  /** Another FHIR resource names its patient in a reference. */
  private judgeReference(node: DataNode, key: Key): void {
    const display = this.valueUnder(node, 'display');
    if (!display) return;
    const reference = this.valueUnder(node, 'reference');
    const target = reference ? this.textOf(reference) : '';
    const isUntyped = !/(?:^|\/)[A-Z][A-Za-z]+\//.test(target);
    const isPatient =
      /(?:^|\/)Patient\//.test(target) ||
      (isUntyped && (key.namesPatient || (key.words === 'subject' && target !== '')));
    const name = isPatient ? nameInAnyCase(this.textOf(display)) : undefined;
    if (name) this.hits.push(hitOn(NAME, display.start, name, 'likely'));
  }

  private fieldsFor(key: Key, subject: Subject): Field[] {
    if (key.fields.length > 0) return key.fields;
    if (key.namesPatient || (key.words === '' && subject === 'patient')) return [NAME];
    return subject === 'patient' && /^identifiers?$/.test(key.words) ? [SSN, MRN] : [];
  }

  private valueIn(field: Field, range: Range, key: Key): string | undefined {
    // A date may be three arguments.
    if (field === BIRTH_DATE) return field.valueAt(this.text, range.start);
    const cell = this.textOf(range);
    return field === NAME && key.isPatients ? nameInAnyCase(cell) : field.valueAt(cell, 0);
  }

  private judge(range: Range, key: Key, subject: Subject, record: DataNode): void {
    for (const field of this.fieldsFor(key, subject)) {
      const value = this.valueIn(field, range, key);
      const confidence = value && field.judge(value);
      if (!value || !confidence) continue;
      if (field === NAME && mayBeCaption(value) && this.holdsCaptions(record)) {
        this.captions.push(range.start);
        return;
      }
      const isPatients =
        field === NAME
          ? this.isPatientsName(this.textOf(range), value, key, subject, record)
          : isPatientsValue(field, key, subject, record);
      if (!isPatients) continue;
      this.hits.push(hitOn(field, range.start, field === ADDRESS ? this.textOf(range) : value, confidence));
      return;
    }
  }

  private isPatientsName(cell: string, name: string, key: Key, subject: Subject, record: DataNode): boolean {
    const isPlain = isPlainlyPersonal(name);
    if (name !== cell.replace(/\^+$/, '') && !(isPlain && hasSeveralWords(name))) return false;
    const fields = record.children.slice(0, TELLING_FIELDS);
    if (key.fields.length === 0) return hasSeveralWords(name);
    if (key.isPatients || subject === 'patient') return true;
    const isIdentified = fields.some((field) => this.keyOf(field.key).shows === 'patient');
    return (
      subject === 'clinical' && (key.words !== 'name' || isPlain || (isIdentified && hasSeveralWords(name)))
    );
  }

  /** As in `dob: "Fecha de nacimiento"`. The `name` beside it is a caption too. */
  private holdsCaptions({ children }: DataNode): boolean {
    return children.slice(0, TELLING_FIELDS).some((field) => this.isCaption(field));
  }

  private isCaption({ key, value }: DataNode): boolean {
    if (!value || !this.keyOf(key).fields.some((field) => NUMERIC_FIELDS.includes(field))) return false;
    const cell = this.textOf(value);
    return /^\p{L}[\p{L} .'’:-]+$/u.test(cell) && !NO_VALUE.test(cell);
  }
}

function isPatientsValue(field: Field, key: Key, subject: Subject, record: DataNode): boolean {
  if (IDENTIFIERS.includes(field) || subject !== 'other') return true;
  return field === MEMBER_NUMBER ? INSURANCE_SIGN.test(record.key) : key.isPatients;
}

export function findInRecords(text: string, root: DataNode): Records {
  return new RecordReader(text).read(root);
}
