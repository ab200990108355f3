// How serde reads an enum, in each of its taggings.
import { alternativesOf, fieldOf, jsonKindOf, mayBeAbsent, resolved } from '../inspect.js';
import { NULL, STRING } from '../shape.js';
import type { Concrete, EnumShape, ObjectShape, Shape, UnionShape, Variant } from '../shape.js';
import { likelySpelling } from '../spelling.js';
import { describeSent, expectedBy, invalidType, isCertain } from './faults.js';
import { refusal, sometimes, unknownName, within } from './faults.js';
import type { Compare, Fault, Spot } from './faults.js';
import { isAlwaysWritten, writtenFields } from './objects.js';

export function compareEnum(compare: Compare, sent: Concrete, wanted: EnumShape, spot: Spot): Fault[] {
  const isUntagged = (variant: Variant): boolean => variant.isUntagged || wanted.tagging.style === 'untagged';
  const untagged = wanted.variants.filter(isUntagged);
  if (untagged.length === 0) return compareTagged(compare, sent, wanted, spot);
  const variants = wanted.variants.filter((variant) => !isUntagged(variant));
  const options = [
    variants.length > 0 ? { ...wanted, variants } : [],
    untagged.map(({ data }) => data ?? NULL),
  ];
  const at = { ...spot, isBuffered: true, depth: spot.depth + 1 };
  const isRefused = options.flat().every((option) => compare(sent, option, at).some(isCertain));
  return isRefused
    ? refusal(spot, sent, `data did not match any variant of untagged enum ${wanted.name}`)
    : [];
}

/** A type that takes any of several plain values, as `Decimal` takes a text or a number. */
export function compareChoices(compare: Compare, sent: Concrete, wanted: UnionShape, spot: Spot): Fault[] {
  if (!wanted.options.every((option) => compare(sent, option, spot).some(isCertain))) return [];
  const isOfKind = alternativesOf(wanted).some((option) => jsonKindOf(option) === jsonKindOf(sent));
  return isOfKind
    ? refusal(spot, sent, `invalid value: ${describeSent(sent)}, expected ${expectedBy(wanted)}`)
    : invalidType(spot, sent, wanted);
}

function withVariant(
  wanted: EnumShape,
  name: string,
  spot: Spot,
  compareData: (variant: Variant) => Fault[],
): Fault[] {
  const { variants } = wanted;
  const variant = variants.find((one) => one.name === name || one.aliases.includes(name));
  if (variant) return compareData(variant);
  if (variants.some(({ isFallback }) => isFallback)) return [];
  const names = variants.map((one) => one.name);
  const to = likelySpelling(name, names);
  const rename = to === undefined ? undefined : { from: name, to };
  return refusal(spot, { kind: 'literal', value: name }, unknownName('variant', name, names), { rename });
}

function compareTagged(compare: Compare, sent: Concrete, wanted: EnumShape, spot: Spot): Fault[] {
  const { tagging, name } = wanted;
  if (!('tag' in tagging)) return compareExternal(compare, sent, wanted, spot);
  // The tag and the data may also come as a list.
  if (jsonKindOf(sent) === 'list') return [];
  if (sent.kind !== 'object')
    return invalidType(spot, sent, wanted, `${tagging.style}ly tagged enum ${name}`);
  const tag = writtenFields(sent).find(({ key }) => key === tagging.tag);
  if (!tag) return missing(sent, tagging.tag, spot);
  const at = { ...within(spot, tag.key), pagePlace: tag.place };
  const rest = { ...sent, fields: sent.fields.filter((field) => field !== tag) };
  const labels = alternativesOf(tag.shape);
  const results = labels.map((label) => {
    if (label.kind !== 'literal' || typeof label.value !== 'string')
      return jsonKindOf(label) === 'number' || label.kind === 'undefined' ? [] : compare(label, STRING, at);
    // One type that stands for several variants cannot tell which keys go with which.
    return withVariant(wanted, label.value, at, ({ data }) => {
      if (labels.length > 1) return [];
      if (tagging.style === 'adjacent') return compareContent(compare, rest, tagging.content, data, spot);
      return data && resolved(data).kind !== 'null' ? compare(rest, data, { ...spot, isBuffered: true }) : [];
    });
  });
  if (results.every((faults) => faults.some(isCertain))) return results.flat();
  return labels.length > 1 && (spot.isNarrowed || !sent.isDeclared) ? [] : sometimes(results.flat());
}

function missing(sent: ObjectShape, key: string, spot: Spot): Fault[] {
  if (sent.rest) return [];
  const from = likelySpelling(
    key,
    sent.fields.map((field) => field.key),
  );
  const rename = from === undefined ? undefined : { from, to: key };
  return refusal(spot, sent, `missing field \`${key}\``, { missing: key, rename, always: !sent.isDeclared });
}

function compareContent(
  compare: Compare,
  sent: ObjectShape,
  key: string,
  data: Shape | undefined,
  spot: Spot,
): Fault[] {
  const content = fieldOf(sent, key);
  if (!content || resolved(content.shape).kind === 'undefined')
    return data && !mayBeAbsent({ key, shape: data, presence: 'byType' }) ? missing(sent, key, spot) : [];
  const faults = compare(content.shape, data ?? NULL, { ...within(spot, key), pagePlace: content.place });
  return content.presence === 'required' ? faults : sometimes(faults);
}

function compareExternal(compare: Compare, sent: Concrete, wanted: EnumShape, spot: Spot): Fault[] {
  if (sent.kind === 'literal' && typeof sent.value === 'string') {
    return withVariant(wanted, sent.value, spot, ({ form }) =>
      form === 'unit' || (form === 'newtype' && spot.isBuffered)
        ? []
        : refusal(spot, sent, `invalid type: unit variant, expected ${form} variant`),
    );
  }
  if (sent.kind === 'string') return [];
  if (sent.kind !== 'object') return invalidType(spot, sent, wanted, 'string or map');
  const fields = writtenFields(sent);
  const [only] = fields;
  if (fields.filter(isAlwaysWritten).length > 1 || (!only && !sent.rest && !sent.isDeclared))
    return refusal(spot, sent, 'invalid value: map, expected map with a single key', { wanted });
  if (!only || fields.length > 1 || sent.rest) return [];
  const at = { ...within(spot, only.key), pagePlace: only.place };
  return withVariant(wanted, only.key, at, ({ data }) => compare(only.shape, data ?? NULL, at));
}
