import { optionOf } from '../../../extract/rust/items/attributes.js';
import type { Attribute, TypeFact } from '../../../extract/rust/facts.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import { convertCase } from '../../../extract/rust/casing.js';

/** The paths in a type's `derive` attributes that end in one of these names. */
export function derived(type: TypeFact, ...names: string[]): string[] {
  return (type.attributes ?? [])
    .flatMap(({ path, options }) => (path === 'derive' ? options.map(([macro]) => macro) : []))
    .filter((macro) => names.includes(lastSegment(macro)));
}

/** The derives that give an enum `to_string()`: strum's, derive_more's, parse-display's, thiserror's and SeaQL's. */
export const TEXT_DERIVES = ['Display', 'ToString', 'Error', 'Iden', 'IdenStatic', 'DeriveIden'];

/** The attributes, and the option of each, that hold a variant's whole text. */
const WRITTEN_TEXTS = [
  ['display', ''],
  ['display', 'fmt'],
  ['error', ''],
  ['iden', ''],
  ['iden', 'rename'],
  ['sea_orm', 'iden'],
] as const;

/** The text that a derive gives a variant. Undefined when it is made at run time. */
export function variantText(type: TypeFact, variant: string): string | undefined {
  const attributes = type.variants?.find(({ name }) => name === variant)?.attributes ?? [];
  const written = WRITTEN_TEXTS.map(([name, key]) => optionOf(attributes, name, key)).find(Boolean);
  if (written !== undefined) return written.includes('{') ? undefined : written;
  if (derived(type, 'Error').length > 0) return undefined;
  if (derived(type, 'Iden', 'IdenStatic', 'DeriveIden').length > 0)
    return convertCase(variant === 'Table' ? type.name : variant, 'snake_case');
  const style =
    optionOf(type.attributes, 'display', 'style') ?? optionOf(type.attributes, 'display', 'rename_all');
  return style === undefined ? strumName(type, variant, attributes) : convertCase(variant, style);
}

function strumName(type: TypeFact, variant: string, attributes: Attribute[]): string {
  const [longest] = attributes
    .flatMap(({ options }) => options.flatMap(([key, value]) => (key === 'serialize' ? (value ?? []) : [])))
    .sort((a, b) => b.length - a.length);
  const typeOption = (key: string): string | undefined => optionOf(type.attributes, 'strum', key);
  const name =
    optionOf(attributes, 'strum', 'to_string') ??
    longest ??
    convertCase(variant, typeOption('serialize_all'));
  return (typeOption('prefix') ?? '') + name + (typeOption('suffix') ?? '');
}
