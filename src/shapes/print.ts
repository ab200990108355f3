// A shape as a TypeScript type.
import { formOf, mayBeAbsent, resolved } from './inspect.js';
import type { Declaration, Field, ObjectShape, Shape } from './shape.js';

export interface Style {
  nameOf(declaration: Declaration): string;
  /** Applied to the keys, literals and comments, which come from the repository's file at `path`. */
  clean?(text: string, path?: string): string;
  cleanComments?(lines: string[], path?: string): string[];
  /** Set to give each field a line and its comments. */
  indent?: string;
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
const MAX_DEPTH = 16;

export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function keyText(key: string): string {
  return IDENTIFIER.test(key) ? key : quote(key);
}

/** No text can end the comment, or give the compiler an instruction. */
export function commentText(lines: string[], indent: string): string {
  const safe = lines.map((line) =>
    line
      .replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, ' ')
      .replaceAll('*/', '*\\/')
      .replace(/@(?=ts-|jsx|internal)/g, '@ '),
  );
  if (safe.length <= 1) return safe.map((line) => `${indent}/** ${line} */\n`).join('');
  return `${indent}/**\n${safe.map((line) => `${indent} * ${line}\n`).join('')}${indent} */\n`;
}

export function typeText(shape: Shape, style: Style = { nameOf: ({ name }) => name }): string {
  return choicesOf(shape, style, 0).join(' | ');
}

/** The members of the union that the shape is. */
export function choicesOf(shape: Shape, style: Style, depth: number): string[] {
  if (depth > MAX_DEPTH) return ['unknown'];
  const text = (part: Shape): string => choicesOf(part, style, depth + 1).join(' | ');
  switch (shape.kind) {
    case 'deferred': {
      if (!shape.named) return choicesOf(shape.resolve(), style, depth + 1);
      const { declaration, args } = shape.named;
      const given = declaration.parameters.map((_, index) => (args[index] ? text(args[index]) : 'unknown'));
      return [style.nameOf(declaration) + (given.length > 0 ? `<${given.join(', ')}>` : '')];
    }
    case 'opaque':
    case 'any':
      return ['unknown'];
    case 'parameter':
      return [shape.name];
    case 'literal':
      return [
        typeof shape.value === 'string'
          ? quote(style.clean?.(shape.value) ?? shape.value)
          : String(shape.value),
      ];
    case 'list': {
      const item = choicesOf(shape.item, style, depth + 1);
      return [item.length > 1 || item[0]?.includes(' & ') ? `(${item.join(' | ')})[]` : `${item[0]}[]`];
    }
    case 'tuple':
      return [`[${shape.items.map(text).join(', ')}]`];
    case 'channel':
      return [`Channel<${text(shape.message)}>`];
    case 'object':
      return [objectText(shape, style, depth + 1)];
    case 'union':
    case 'enum': {
      const options =
        shape.kind === 'union' ? shape.options : shape.variants.map((one) => formOf(shape, one));
      const choices = [...new Set(options.flatMap((option) => choicesOf(option, style, depth + 1)))];
      return choices.includes('unknown') ? ['unknown'] : choices.length > 0 ? choices : ['never'];
    }
    default:
      return [shape.kind];
  }
}

function fieldsText(fields: Field[], style: Style, depth: number): string {
  const { indent, clean = (text: string): string => text } = style;
  const inner = indent === undefined ? style : { ...style, indent: `${indent}  ` };
  // A key that is written twice, as by a flattened struct, stands once.
  const lines = [...new Map(fields.map((field) => [clean(field.key, field.place?.path), field]))].map(
    ([key, field]) => {
      const line = `${keyText(key)}${mayBeAbsent(field) ? '?' : ''}: ${choicesOf(field.shape, inner, depth).join(' | ')}`;
      if (inner.indent === undefined) return line;
      const comments = style.cleanComments?.(field.comments ?? [], field.place?.path) ?? [];
      return `${commentText(comments, inner.indent)}${inner.indent}${line};\n`;
    },
  );
  return indent === undefined ? `{ ${lines.join('; ')} }` : `{\n${lines.join('')}${indent}}`;
}

function restText({ rest, restKey, fields }: ObjectShape, style: Style, depth: number): string[] {
  if (!rest) return [];
  // TypeScript holds the named fields to an index signature too.
  const value = fields.length > 0 ? 'unknown' : choicesOf(rest, style, depth).join(' | ');
  const key = restKey && resolved(restKey);
  const isListed =
    key?.kind === 'enum' &&
    key.tagging.style === 'external' &&
    key.variants.every(({ data, isUntagged }) => !data && !isUntagged);
  return [
    restKey && isListed
      ? `{ [key in ${choicesOf(restKey, style, depth).join(' | ')}]?: ${value} }`
      : `{ [key: string]: ${value} }`,
  ];
}

function objectText(object: ObjectShape, style: Style, depth: number): string {
  const { fields, merged = [] } = object;
  const others = merged.flatMap((part) => {
    const inner = resolved(part);
    const isOption = inner.kind === 'union' || inner.kind === 'opaque' || inner.kind === 'any';
    if (inner.kind === 'null') return [];
    const choices = isOption ? ['{ [key: string]: unknown }'] : choicesOf(part, style, depth);
    return choices.length > 1 ? `(${choices.join(' | ')})` : choices;
  });
  const parts = [
    ...(fields.length > 0 ? [fieldsText(fields, style, depth)] : []),
    ...restText(object, style, depth),
    ...others,
  ];
  return [...new Set(parts)].join(' & ') || '{ [key: string]: never }';
}
