// Values that stand for a kind of value, and are no one's.
import type { Hit } from '../hit.js';
import { ADDRESS, BIRTH_DATE, EMAIL, MRN, NAME, PHONE } from './fields.js';

/** Set aside for fiction in North America and Britain, and the customary examples in China and India. */
const STOCK_PHONE = /55501\d\d$|7700900\d{3}$|2079460\d{3}$|138001380\d\d$|1234567|7654321|(\d)\1{6}$/;
const STOCK_NAME =
  /^(?:j(?:ohn|ane)\W+(?:\w\W+)?doe|doe\W+j(?:ohn|ane)(?:\W+\w)?|(?:max|erika) mustermann)\W*$/i;
/** A mask, or the names of a name's parts. */
const NO_NAME =
  /^(?:x{2,30}|last|first|middle|family|given|sur|patient|name|mid?|pre(?:fix)?|suffix|[^\p{L}\d]){1,12}$/iu;
const STOCK_EMAIL = /(?:@|%40|\.)(?:example(?:\.\w+)?|test|invalid)$/i;
const STOCK_ADDRESS = /^1234? (?:main|any|fake|test|example) st/i;
/** Digits that count up or down, and the two social security numbers that were printed in advertisements. */
const STOCK_NUMBER = /^(?:0*12345(?:6(?:7(?:8(?:90?)?)?)?)?|9876543210?|111223333|078051120|219099999)$/;

const AS_EXAMPLE = /(?:e\.g\.|example|format|like|such as|mask)[^\n]{0,24}$/i;
const AS_PLACEHOLDER = /placeholder["']? ?[:=] ?\{?["'`][^"'`\n]{0,24}$/i;
/** LOINC has codes for the questions "medical record number" and "birth date". */
const IN_CODE_TABLE = /(?:loinc|snomed)\w*["']?\s*[:=][^{}]*\{[^{}]*$/i;

/** Up to five digits, a dash and their check digit. */
function isLoincCode(value: string): boolean {
  if (!/^\d{3,5}-\d$/.test(value)) return false;
  const digits = [...value.replace('-', '')].reverse().map((digit, at) => Number(digit) * (1 + (at % 2)));
  return digits.reduce((sum, digit) => sum + (digit > 9 ? digit - 9 : digit), 0) % 10 === 0;
}

/** De-identified rows keep the year of birth, and often write it as its first day. */
export function areYearsOnly(text: string, hits: Hit[]): boolean {
  const isYear = ({ start, end, type }: Hit): boolean =>
    type === BIRTH_DATE.type &&
    /^(?:\d{4}[-/.]?01[-/.]?01|0?1[-/.]0?1[-/.]\d{4})$/.test(text.slice(start, end));
  return hits.every(isYear) && hits.some(({ start }) => start !== hits[0]?.start);
}

function isStockValue(type: string, value: string): boolean {
  if (type === NAME.type) return STOCK_NAME.test(value) || NO_NAME.test(value);
  if (type === EMAIL.type) return STOCK_EMAIL.test(value);
  if (type === ADDRESS.type) return STOCK_ADDRESS.test(value);
  if (type === BIRTH_DATE.type) return false;
  return (type === PHONE.type ? STOCK_PHONE : STOCK_NUMBER).test(value.replace(/\D/g, ''));
}

/** A stock value, or a form's hint. */
export function isPlaceholder(text: string, { start, end, type }: Hit): boolean {
  const value = text.slice(start, end);
  const lead = text.slice(Math.max(0, start - 48), start);
  if (isStockValue(type, value) || AS_PLACEHOLDER.test(lead) || isLoincCode(value)) return true;
  if (type === MRN.type && IN_CODE_TABLE.test(text.slice(Math.max(0, start - 300), start))) return true;
  // Many people do have these.
  return AS_EXAMPLE.test(lead) && /^\D{0,5}0?123.?45|^j(?:ohn|ane) smith$/i.test(value);
}
