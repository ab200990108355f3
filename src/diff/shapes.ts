// The named types that commands and events carry. A type has one name on both sides, wherever it has moved.
import type { Snapshot } from '../scan/pipeline.js';
import { declarationsIn, nameDeclarations } from '../shapes/declarations.js';
import { formOf, mayBeAbsent } from '../shapes/inspect.js';
import { choicesOf, type Style, typeText } from '../shapes/print.js';
import type { Declaration, Field, Shape } from '../shapes/shape.js';
import { groupBy } from '../support/collections.js';
import { oncePer } from '../support/once.js';
import type { Item } from './items.js';
import type { Redact } from './maps.js';
import { type KeyOf, pairUp } from './pairing.js';
import type { Pair } from './revisions.js';

/** The types of one side. */
export class Shapes {
  private readonly style: Style;

  constructor(
    private readonly names: ReadonlyMap<Declaration, string>,
    redact: Redact,
  ) {
    this.style = { nameOf: (declaration) => names.get(declaration) ?? declaration.name, clean: redact };
  }

  /** The order of a union's members is no part of it. */
  text(shape: Shape): string {
    const isLast = (choice: string): number => Number(choice === 'null');
    return choicesOf(shape, this.style, 0)
      .sort()
      .sort((a, b) => isLast(a) - isLast(b))
      .join(' | ');
  }

  fieldText(field: Field): string {
    const aliases = field.aliases?.length ? `, also as ${field.aliases.toSorted().join(', ')}` : '';
    return `${this.text(field.shape)}${mayBeAbsent(field) ? ', optional' : ''}${aliases}`;
  }

  namesIn(shapes: Shape[]): string[] {
    return declarationsIn(shapes).map(this.style.nameOf);
  }

  items(): Item[] {
    return [...groupBy(this.names.keys(), this.style.nameOf)].flatMap(([name, both]) => {
      const [one] = both.sort((a, b) => Number(a.direction === 'input') - Number(b.direction === 'input'));
      return one
        ? { name, place: one.place, aspects: [['name', one.name], ...this.partsOf(one.body())] }
        : [];
    });
  }

  private partsOf(body: Shape): Item['aspects'] {
    if (body.kind === 'enum')
      return body.variants.map((variant) => [`variant ${variant.name}`, this.text(formOf(body, variant))]);
    if (body.kind !== 'object') return [['type', this.text(body)]];
    const hasOthers = body.rest !== undefined || Boolean(body.merged?.length);
    return [
      ...body.fields.map((field): [string, string] => [`field ${field.key}`, this.fieldText(field)]),
      ['other keys', hasOthers ? this.text({ ...body, fields: [] }) : undefined],
    ];
  }
}

function declarationsOf({ program: { rust } }: Snapshot): Declaration[] {
  const signatures = rust.commands.map(rust.shapesOf).flatMap(({ args, result }) => [args, result]);
  return declarationsIn([...signatures, ...rust.events.flatMap(({ payload }) => payload ?? [])]);
}

export function shapesOf(maps: Pair<Snapshot>, redact: Redact): Pair<Shapes> {
  const declarations = { before: declarationsOf(maps.before), after: declarationsOf(maps.after) };
  const bodyOf = oncePer((one: Declaration) => typeText(one.body()));
  const by =
    (...parts: ('name' | 'direction' | 'path' | 'body')[]): KeyOf<Declaration> =>
    (one) => {
      const values = { name: one.name, direction: one.direction, path: one.place.path, body: bodyOf(one) };
      return parts.map((part) => values[part]).join('\n');
    };
  const { kept } = pairUp(declarations, [
    by('name', 'direction', 'path', 'body'),
    by('name', 'direction', 'body'),
    by('name', 'direction', 'path'),
    by('name', 'direction'),
    // A type that is renamed.
    by('direction', 'path', 'body'),
  ]);
  const [older, newer] = [nameDeclarations(declarations.before), nameDeclarations(declarations.after)];
  for (const { before, after } of kept) older.set(before, newer.get(after) ?? after.name);
  return { before: new Shapes(older, redact), after: new Shapes(newer, redact) };
}
