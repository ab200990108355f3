// The shape that serde's derive gives a struct or an enum.
import type { TypeFact } from '../../../extract/rust/facts.js';
import { lastSegment, nameSet } from '../../../extract/rust/paths.js';
import { variantKey } from '../../../extract/rust/wire/casing.js';
import type { WireType, WireVariant } from '../../../extract/rust/wire/facts.js';
import { literalOf, requiredField } from '../../../shapes/make.js';
import { OPAQUE, STRING } from '../../../shapes/shape.js';
import type { Direction, Shape, Tagging, Variant } from '../../../shapes/shape.js';
import { SerdeOptions } from './attributes.js';
import { fieldsShape, transparentShape, withKeyRequired } from './structs.js';
import type { Container, Derive } from './structs.js';

/** Attributes that may stand above the derive without changing the fields, or only in ways that are read. */
const HARMLESS_MACROS = nameSet(`derive serde serde_as skip_serializing_none typeshare ts specta tauri_specta
  schemars strum sqlx diesel sea_orm wasm_bindgen tsify napi pyclass`);

type Surroundings = Pick<Derive, 'direction' | 'shapeOf' | 'placeOf'>;

function deriveOf(
  { attributes = [] }: TypeFact,
  direction: Direction,
): { macro: string; when?: string } | undefined {
  const prefix = direction === 'input' ? 'Deserialize' : 'Serialize';
  for (const { path, options, when } of attributes) {
    const names = path === 'derive' ? options.map(([name]) => name) : [];
    const macro = names.find(
      (name) => lastSegment(name).startsWith(prefix) && !/^(?:rkyv|borsh)::/.test(name),
    );
    if (macro) return { macro: lastSegment(macro).slice(prefix.length), when };
  }
  return undefined;
}

export function derivedShape(fact: TypeFact, wire: WireType, around: Surroundings): Shape {
  const { direction } = around;
  const used = deriveOf(fact, direction);
  const macros = wire.macros.map(lastSegment);
  if (!used || !macros.every((macro) => HARMLESS_MACROS.has(macro))) return OPAQUE;
  if (used.macro === '_repr') return numbersOf(wire.variants ?? []);
  if (used.macro === 'Display' || used.macro === 'FromStr') return STRING;
  const derive: Derive = {
    ...around,
    skipsNone: macros.includes('skip_serializing_none'),
    optionsOf: (attributes) => new SerdeOptions(attributes, direction, used.when),
  };
  const options = derive.optionsOf(fact.attributes);
  if (
    used.macro !== '' ||
    options.areUnsure ||
    options.has('remote', 'field_identifier', 'variant_identifier')
  )
    return OPAQUE;
  const stand =
    direction === 'input' ? (options.value('from') ?? options.value('try_from')) : options.value('into');
  if (stand !== undefined) return around.shapeOf(stand);
  if (options.has('transparent')) return transparentShape(derive, wire);
  const container: Container = {
    title: `struct ${fact.name}`,
    style: options.value('rename_all'),
    hasDefault: options.has('default'),
    refusesUnknown: options.has('deny_unknown_fields'),
    place: around.placeOf(wire),
  };
  if (wire.variants) return enumShape(derive, fact.name, wire.variants, options, container);
  const shape = fieldsShape(derive, wire, container);
  if (wire.form === 'tuple') return withKeyRequired(shape);
  const tag = options.value('tag');
  if (tag === undefined || shape.kind !== 'object') return shape;
  // A struct writes its tag, and reads past it.
  if (direction === 'input') return { ...shape, skipped: [...(shape.skipped ?? []), tag] };
  return {
    ...shape,
    fields: [requiredField(tag, literalOf(options.value('rename') ?? fact.name)), ...shape.fields],
  };
}

function numbersOf(variants: WireVariant[]): Shape {
  const values: number[] = [];
  for (const { discriminant } of variants)
    values.push(
      discriminant === undefined ? (values.at(-1) ?? -1) + 1 : Number(discriminant.replaceAll('_', '')),
    );
  const isOpen = variants.some(({ attributes, conditional }) => attributes ?? conditional);
  if (isOpen || values.some(Number.isNaN)) return { kind: 'number', expected: 'an integer' };
  return { kind: 'union', options: values.map(literalOf), expected: `one of: ${values.join(', ')}` };
}

function taggingOf(options: SerdeOptions): Tagging {
  const [tag, content] = [options.value('tag'), options.value('content')];
  if (tag === undefined) return { style: options.has('untagged') ? 'untagged' : 'external' };
  return content === undefined ? { style: 'internal', tag } : { style: 'adjacent', tag, content };
}

function enumShape(
  derive: Derive,
  name: string,
  written: WireVariant[],
  options: SerdeOptions,
  container: Container,
): Shape {
  const isInput = derive.direction === 'input';
  const variants: Variant[] = [];
  for (const variant of written) {
    const own = derive.optionsOf(variant.attributes);
    if (own.areUnsure) return OPAQUE;
    if (own.isSkipped) continue;
    const isNewtype = own.isCustom || (variant.form === 'tuple' && variant.fields.length === 1);
    const inner: Container = {
      ...container,
      title: `${variant.form === 'struct' ? 'struct ' : ''}variant ${name}::${variant.name}`,
      style: own.value('rename_all') ?? options.value('rename_all_fields'),
      place: derive.placeOf(variant),
    };
    variants.push({
      name: own.value('rename') ?? variantKey(variant.name, container.style),
      aliases: isInput ? own.all('alias') : [],
      form: isNewtype ? 'newtype' : variant.form,
      data: own.isCustom ? OPAQUE : variant.form === 'unit' ? undefined : fieldsShape(derive, variant, inner),
      isUntagged: own.has('untagged'),
      isFallback: isInput && own.has('other'),
    });
  }
  return { kind: 'enum', name, tagging: taggingOf(options), variants, isInput, place: container.place };
}
