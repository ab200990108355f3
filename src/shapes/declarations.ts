// The named types that some shapes use, and a TypeScript name for each.
import { compareText, groupBy } from '../support/collections.js';
import { partsOf } from './inspect.js';
import { typeText } from './print.js';
import type { Declaration, Shape } from './shape.js';

/** Nearest first. */
export function declarationsIn(shapes: Shape[], most = Infinity): Declaration[] {
  const found = new Set<Declaration>();
  const pending = new Set(shapes);
  for (const shape of pending) {
    const declaration = shape.kind === 'deferred' ? shape.named?.declaration : undefined;
    if (declaration && found.size >= most) break;
    if (declaration) pending.add(found.add(declaration) && declaration.body());
    for (const part of partsOf(shape)) pending.add(part);
  }
  return [...found];
}

/** Words that no type may be called, and the names that the bindings use themselves. */
const RESERVED = new Set(
  `Channel Commands Events Promise any bigint boolean never null number object string symbol undefined unknown void
  case catch class debugger default delete export extends finally function import instanceof interface keyof new
  package private protected public switch this throw var with`.split(/\s+/),
);

/** The same type in both directions has the same key. */
function keyOf({ place, name }: Declaration): string {
  return `${place.path} ${name} ${String(place.line).padStart(7)}`;
}

function capitalized(module: string): string {
  return module.replace(/(?:^|[\W_]+)(.?)/g, (_, letter: string) => letter.toUpperCase());
}

/** The keys of the types that Rust reads in another shape than it writes them. */
function twoFaced(types: Map<string, Declaration[]>): Set<string> {
  const differing = new Set<string>();
  const nameOf = (one: Declaration): string => keyOf(one) + (differing.has(keyOf(one)) ? one.direction : '');
  const pairs = [...types].filter(([, both]) => both.length > 1);
  for (let before = -1; before < differing.size;) {
    before = differing.size;
    for (const [key, both] of pairs)
      if (!differing.has(key) && new Set(both.map(({ body }) => typeText(body(), { nameOf }))).size > 1)
        differing.add(key);
  }
  return differing;
}

/** Namesakes are led by their modules, and a type that differs by direction has `Input` for the one that Rust reads. */
export function nameDeclarations(declarations: Declaration[]): Map<Declaration, string> {
  const types = groupBy(
    declarations.toSorted((a, b) => compareText(keyOf(a), keyOf(b))),
    keyOf,
  );
  const differing = twoFaced(types);
  const namesakes = groupBy(types.values(), ([first]) => first?.name);
  const names = new Map<Declaration, string>();
  const taken = new Set(RESERVED);
  const take = (wanted: string): string => {
    const base = wanted.replace(/[^\p{ID_Continue}]|^(?=\d)/gu, '_');
    let name = base;
    for (let count = 2; taken.has(name); count++) name = `${base}${count}`;
    taken.add(name);
    return name;
  };
  for (const both of types.values()) {
    const [first] = both;
    if (!first) continue;
    const others = (namesakes.get(first.name) ?? []).flatMap(([other]) =>
      other && other !== first ? other : [],
    );
    const name = take(prefixOf(first, others) + first.name);
    for (const one of both) names.set(one, name);
  }
  for (const [one, name] of [...names])
    if (one.direction === 'input' && differing.has(keyOf(one))) names.set(one, take(`${name}Input`));
  return names;
}

/** The innermost module that no namesake is in. */
function prefixOf({ name, modules }: Declaration, namesakes: Declaration[]): string {
  if (namesakes.length === 0) return RESERVED.has(name) ? 'Rust' : '';
  const own = modules.findLast((module) => namesakes.every((other) => !other.modules.includes(module)));
  return capitalized(own ?? modules.at(-1) ?? '');
}
