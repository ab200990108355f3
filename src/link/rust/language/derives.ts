import { optionOf } from '../../../extract/rust/items/attributes.js';
import type { TypeFact } from '../../../extract/rust/facts.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import { convertCase } from '../../../extract/rust/casing.js';

/** The paths in a type's `derive` attributes that end in one of these names. */
export function derived(type: TypeFact, ...names: string[]): string[] {
  return (type.attributes ?? [])
    .flatMap(({ path, options }) => (path === 'derive' ? options.map(([macro]) => macro) : []))
    .filter((macro) => names.includes(lastSegment(macro)));
}

/** The text that strum's derives give a variant. */
export function strumName(type: TypeFact, variant: string): string {
  const attributes = type.variants?.find(({ name }) => name === variant)?.attributes ?? [];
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
