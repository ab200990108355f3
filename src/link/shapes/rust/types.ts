// Turns a Rust type into its shape, through `use`, aliases and the crates of the repository.
import { lastSegment } from '../../../extract/rust/paths.js';
import { parseType } from '../../../extract/rust/wire/type-text.js';
import type { RustType } from '../../../extract/rust/wire/type-text.js';
import type { Place, Position } from '../../../model/basics.js';
import { deferred, listOf } from '../../../shapes/make.js';
import { NULL, OPAQUE } from '../../../shapes/shape.js';
import type { Declaration, Direction, Shape } from '../../../shapes/shape.js';
import { getOrCreate } from '../../../support/collections.js';
import { oncePer } from '../../../support/once.js';
import type { RustWorkspace } from '../../../workspace/types.js';
import { modulePath, placeOf } from '../../rust/files.js';
import type { RustFile } from '../../rust/files.js';
import type { TypeDefinition } from '../../rust/language/definitions.js';
import type { Names } from '../../rust/language/names.js';
import { derivedShape } from './derived.js';
import { libraryShape, PRELUDE, throughGlob } from './libraries.js';

/** Where a type is written. */
export interface TypeScope {
  file: RustFile;
  scope: number;
  direction: Direction;
  /** What its type parameters and `Self` stand for. */
  bound?: ReadonlyMap<string, Shape>;
}

/** Serde has arrays up to this length. */
const LONGEST_ARRAY = 32;
const MAX_ALIASES = 8;

export class RustTypes {
  readonly parse = oncePer(parseType);
  private readonly declarations = {
    input: new Map<TypeDefinition, Declaration>(),
    output: new Map<TypeDefinition, Declaration>(),
  };
  private readonly plainShapes = new Map<Declaration, Shape>();
  private readonly places = new Map<Position, Place>();
  private readonly featuresOf = oncePer((name: string) =>
    this.workspace.crates
      .flatMap(({ dependencies }) => dependencies)
      .flatMap(({ packageName, features }) => (packageName === name ? features : [])),
  );

  constructor(
    private readonly workspace: RustWorkspace,
    private readonly names: Names,
  ) {}

  shapeOf(type: RustType, at: TypeScope): Shape {
    switch (type.is) {
      case 'tuple': {
        const items = type.items.map((item) => this.shapeOf(item, at));
        return items.length > 0
          ? { kind: 'tuple', items, expected: `a tuple of size ${items.length}` }
          : NULL;
      }
      case 'array': {
        const { length = Infinity } = type;
        const item = this.shapeOf(type.item, at);
        if (length > LONGEST_ARRAY) return listOf(item);
        return {
          kind: 'tuple',
          items: Array.from({ length }, () => item),
          expected: `an array of length ${length}`,
        };
      }
      case 'path':
        return at.bound?.get(type.path) ?? this.pathShape(type.path, type.args, at);
      default:
        return OPAQUE;
    }
  }

  /** The shape of a type without an outer `Result`, which Tauri and `?` take off. */
  successOf(type: RustType, at: TypeScope, aliases = 0): Shape {
    if (type.is !== 'path' || at.bound?.has(type.path)) return this.shapeOf(type, at);
    const target = this.definitionOf(type.path, at);
    if (typeof target !== 'object') {
      const isResult = lastSegment(target ?? type.path) === 'Result';
      return this.shapeOf(isResult ? (type.args[0] ?? { is: 'unknown' }) : type, at);
    }
    const alias = target.fact.wire?.target;
    if (alias === undefined || aliases > MAX_ALIASES) return this.shapeOf(type, at);
    const inner = this.parse(alias);
    if (inner.is !== 'path' || !inner.path.endsWith('Result')) return this.shapeOf(type, at);
    const args = type.args.map((argument) => this.shapeOf(argument, at));
    return this.successOf(inner, this.scopeInside(target, args, at.direction), aliases + 1);
  }

  /** A type of the repository, or the path of a library's. Undefined when that cannot be told, as for twins. */
  definitionOf(path: string, { file, scope }: TypeScope): TypeDefinition | string | undefined {
    const found = this.names
      .resolve(file, scope, path)
      .filter(({ kind }) => kind === 'type' || kind === 'library');
    const [only] = found;
    if (!only) return PRELUDE.has(path) ? `std::${path}` : throughGlob(file, path);
    if (only.kind === 'library')
      return found.every((one) => one.kind === 'library' && one.path === only.path) ? only.path : undefined;
    return found.length === 1 && only.kind === 'type' ? only : undefined;
  }

  namedShape(type: TypeDefinition, args: Shape[], direction: Direction): Shape {
    const declaration = this.declarationOf(type, direction);
    const create = (): Shape => {
      const shape: Shape = {
        ...deferred(() => this.bodyOf(type, args, direction, shape)),
        named: { declaration, args },
      };
      return shape;
    };
    return args.length > 0 ? create() : getOrCreate(this.plainShapes, declaration, create);
  }

  private pathShape(path: string, types: RustType[], at: TypeScope): Shape {
    const target = this.definitionOf(path, at);
    if (target === undefined) return OPAQUE;
    const args = types.map((type) => this.shapeOf(type, at));
    if (typeof target === 'object') return this.namedShape(target, args, at.direction);
    const use = {
      at: (index: number) => args[index] ?? OPAQUE,
      direction: at.direction,
      featuresOf: this.featuresOf,
    };
    return libraryShape(target, use);
  }

  private scopeInside(
    { file, fact }: TypeDefinition,
    args: Shape[],
    direction: Direction,
    self?: Shape,
  ): TypeScope {
    const bound = new Map<string, Shape>(self && [['Self', self]]);
    const at = { file, scope: fact.scope, direction, bound };
    fact.wire?.parameters.forEach(([name, fallback], index) =>
      bound.set(
        name,
        args[index] ?? (fallback === undefined ? OPAQUE : this.shapeOf(this.parse(fallback), at)),
      ),
    );
    return at;
  }

  private bodyOf(type: TypeDefinition, args: Shape[], direction: Direction, self: Shape): Shape {
    const { file, fact } = type;
    if (!fact.wire) return OPAQUE;
    const at = this.scopeInside(type, args, direction, self);
    const shapeOf = (text: string): Shape => this.shapeOf(this.parse(text), at);
    if (fact.wire.target !== undefined) return shapeOf(fact.wire.target);
    const place = (position: Position): Place =>
      getOrCreate(this.places, position, () => placeOf(file, position));
    return derivedShape(fact, fact.wire, { direction, shapeOf, placeOf: place });
  }

  private declarationOf(type: TypeDefinition, direction: Direction): Declaration {
    return getOrCreate(this.declarations[direction], type, () => {
      const { file, fact } = type;
      const parameters = fact.wire?.parameters.map(([name]) => name) ?? [];
      const args = parameters.map((name): Shape => ({ kind: 'parameter', name }));
      const generic = deferred(() => {
        const shape = this.namedShape(type, args, direction);
        return shape.kind === 'deferred' ? shape.resolve() : shape;
      });
      return {
        name: fact.name,
        modules: [file.crate?.libName ?? 'crate', ...modulePath(file, fact.scope)],
        direction,
        place: placeOf(file, fact.wire ?? { line: 1, column: 1 }),
        comments: fact.wire?.comments ?? [],
        parameters,
        isAlias: fact.kind === 'alias',
        body: generic.resolve,
      };
    });
  }
}
