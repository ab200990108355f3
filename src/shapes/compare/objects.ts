// How serde reads a struct or a map.
import { alternativesOf, isBlank, mayBeAbsent, resolved } from '../inspect.js';
import { literalOf } from '../make.js';
import type { Concrete, Field, ObjectShape, Shape } from '../shape.js';
import { likelySpelling } from '../spelling.js';
import { expectedBy, invalidType, isCertain, refusal, sometimes, unknownName, within } from './faults.js';
import type { Compare, Fault, Spot } from './faults.js';

/** The fields that `JSON.stringify` may write. */
export function writtenFields({ fields }: ObjectShape): Field[] {
  return fields.filter(({ shape }) => resolved(shape).kind !== 'undefined');
}

export function isAlwaysWritten({ presence, shape }: Field): boolean {
  const mayVanish = ({ kind }: Concrete): boolean => kind === 'undefined' || kind === 'opaque';
  return presence === 'required' && !alternativesOf(shape).some(mayVanish);
}

export function compareObject(compare: Compare, sent: Concrete, wanted: ObjectShape, outer: Spot): Fault[] {
  const spot = { ...outer, rustPlace: wanted.place ?? outer.rustPlace };
  if (sent.kind !== 'object') {
    const takesList = !wanted.rest && !wanted.merged && (sent.kind === 'list' || sent.kind === 'tuple');
    return takesList ? compareInOrder(compare, sent, wanted, outer) : invalidType(outer, sent, wanted);
  }
  const written = writtenFields(sent);
  const givenFor = ({ key, aliases }: Field): Field[] =>
    written.filter((field) => field.key === key || aliases?.includes(field.key));
  const taken = new Set(wanted.fields.flatMap(givenFor));
  const spare = written.filter((field) => !taken.has(field));
  const unsent = wanted.fields.filter((field) => givenFor(field).length === 0);
  const meantBy = ({ key }: Field): string | undefined =>
    likelySpelling(
      key,
      unsent.map((field) => field.key),
    );

  const missing = (sent.rest ? [] : unsent.filter((field) => !mayBeAbsent(field))).flatMap(
    ({ key, place }) => {
      const misspelt = spare.find((field) => meantBy(field) === key);
      const at = { ...spot, rustPlace: place ?? spot.rustPlace, pagePlace: misspelt?.place ?? sent.place };
      const rename = misspelt && { from: misspelt.key, to: key };
      return refusal(at, sent, `missing field \`${key}\``, {
        missing: key,
        rename,
        always: !sent.isDeclared,
      });
    },
  );
  const values = wanted.fields.flatMap((field) => compareField(compare, givenFor(field), field, spot));
  const others = spare.flatMap((field): Fault[] => {
    const at = { ...within(spot, field.key), pagePlace: field.place };
    const meant = meantBy(field);
    if (wanted.merged?.length) return [];
    if (wanted.rest) return unlessAbsent(field, compareEntry(compare, field, wanted, at));
    if (wanted.refusesUnknown) {
      const known = wanted.fields.map(({ key }) => key);
      const rename = meant === undefined ? undefined : { from: field.key, to: meant };
      return unlessAbsent(field, refusal(at, sent, unknownName('field', field.key, known), { rename }));
    }
    const hasValue = !alternativesOf(field.shape).every(isBlank);
    return hasValue && !wanted.skipped?.includes(field.key)
      ? [{ ...at, kind: 'dropped', field, owner: sent, meant, unsent }]
      : [];
  });
  const entries =
    sent.rest && wanted.rest ? sometimes(compare(sent.rest, wanted.rest, within(spot, ''))) : [];
  const merged = (wanted.merged ?? []).flatMap((part) =>
    compareMerged(compare, { ...sent, fields: spare }, part, spot),
  );
  return [...missing, ...values, ...others, ...entries, ...merged];
}

function unlessAbsent(field: Field, faults: Fault[]): Fault[] {
  return isAlwaysWritten(field) ? faults : sometimes(faults);
}

function compareField(compare: Compare, given: Field[], wanted: Field, spot: Spot): Fault[] {
  if (wanted.isLenient) return [];
  return given.flatMap((field, index) => {
    const at = {
      ...within(spot, field.key),
      rustPlace: wanted.place ?? spot.rustPlace,
      pagePlace: field.place,
    };
    const isTwice = index > 0 && given.every(isAlwaysWritten);
    const faults = isTwice
      ? refusal(at, resolved(field.shape), `duplicate field \`${wanted.key}\``)
      : compare(field.shape, wanted.shape, at);
    return field.presence === 'required' && wanted.presence !== 'unsure' ? faults : sometimes(faults);
  });
}

function compareEntry(compare: Compare, { key, shape }: Field, map: ObjectShape, spot: Spot): Fault[] {
  const faults = map.rest ? compare(shape, map.rest, spot) : [];
  const keyType = map.restKey && resolved(map.restKey);
  // serde_json reads a number out of a key's text, but a buffered copy does not.
  const isChecked = keyType?.kind === 'enum' || (keyType?.kind === 'number' && spot.isBuffered);
  return keyType && isChecked ? [...compare(literalOf(key), keyType, spot), ...faults] : faults;
}

/** A flattened type sees the keys that the fields leave, and shares them with the other flattened types. */
function compareMerged(compare: Compare, sent: ObjectShape, part: Shape, spot: Spot): Fault[] {
  const type = resolved(part);
  if (type.kind !== 'enum' || type.tagging.style === 'external') return [];
  return compare(sent, type, { ...spot, isBuffered: true }).filter(({ kind }) => kind === 'refused');
}

/** A struct also takes a list of its fields. */
function compareInOrder(
  compare: Compare,
  sent: Concrete & { kind: 'list' | 'tuple' },
  wanted: ObjectShape,
  spot: Spot,
): Fault[] {
  const { fields } = wanted;
  if (fields.some(({ presence, isLenient }) => presence === 'unsure' || isLenient)) return [];
  const least = fields.findLastIndex(({ presence }) => presence !== 'optional') + 1;
  const items = sent.kind === 'tuple' ? sent.items : [sent.item];
  const faults = items
    .flatMap((item, index) => (fields[index] ? compare(item, fields[index].shape, within(spot, index)) : []))
    .filter(isCertain)
    .map((fault) => ({ ...fault, ...spot, sent, wanted }));
  if (sent.kind === 'list') return least > 0 ? faults : sometimes(faults);
  if (faults.length > 0 || (items.length >= least && items.length <= fields.length)) return faults;
  const expected =
    items.length < least ? `${expectedBy(wanted)} with ${fields.length} elements` : 'fewer elements in array';
  return refusal(spot, sent, `invalid length ${items.length}, expected ${expected}`, { wanted });
}
