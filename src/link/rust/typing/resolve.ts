// What a written type stands for, through imports and aliases.
import { SCALARS } from '../../../extract/rust/items/type-paths.js';
import { firstSegment, lastSegment, nameSet } from '../../../extract/rust/paths.js';
import { REFERENCE, TRAIT_OBJECT, TUPLE, type WrittenType } from '../../../extract/rust/typing/facts.js';
import type { RustFile } from '../files.js';
import type { Definition } from '../language/definitions.js';
import type { Names } from '../language/names.js';
import { ANY, either, type ExactType, LOCKS, standard } from './exact-types.js';

/** Where a type is written. */
export interface TypeScope {
  file: RustFile;
  scope: number;
  /** The `impl` that says what `Self` is. */
  impl?: number;
  /** Inside an alias, what its parameters were given. */
  parameters?: ReadonlyMap<string, ExactType>;
}

const STANDARD = new Set([
  ...SCALARS,
  ...LOCKS,
  ...nameSet(`Arc Box Option Result String str Vec VecDeque HashMap HashSet BTreeMap BTreeSet PathBuf OnceLock
    AtomicBool AtomicI32 AtomicI64 AtomicU8 AtomicU32 AtomicU64 AtomicUsize`),
]);
/** The locks that are known to differ. Other crates re-export each other's. */
const LOCK_FAMILIES: [path: RegExp, family: string][] = [
  [/^std::/, 'std::sync'],
  [/^(?:tokio::sync|tauri::async_runtime)::/, 'tokio::sync'],
  [/^parking_lot::/, 'parking_lot'],
];
const MAX_ALIASES = 8;

function ofLibrary(path: string, args: ExactType[]): ExactType {
  const name = lastSegment(path);
  if (LOCKS.has(name)) {
    const family = LOCK_FAMILIES.find(([pattern]) => pattern.test(path))?.[1];
    return { kind: 'standard', name, family, args };
  }
  const isStandard = /^(?:std|core|alloc)$/.test(firstSegment(path)) && STANDARD.has(name);
  return isStandard ? standard(name, ...args) : { kind: 'library', path, args };
}

export function resolveType(names: Names, at: TypeScope, type: WrittenType, aliases = 0): ExactType {
  const { file, scope, impl, parameters } = at;
  const { path } = type;
  if (path === TRAIT_OBJECT) {
    const [trait] = names.types(file, scope, type.args?.[0]?.path ?? '');
    return standard(path, trait ? { kind: 'own', definition: trait, args: [] } : ANY);
  }
  const args = (type.args ?? []).map((argument) => resolveType(names, at, argument, aliases));
  if (path === REFERENCE || path === TUPLE) return standard(path, ...args);
  const given = parameters?.get(path);
  if (given) return given;
  const self = path === 'Self' ? file.facts.impls[impl ?? -1] : undefined;
  const definitions = names.resolve(file, self?.scope ?? scope, self?.type ?? path);
  const found = definitions.flatMap((definition) => ofDefinition(names, definition, args, aliases) ?? []);
  // The prelude, or a glob such as `use std::sync::*`.
  return found.length === 0 && STANDARD.has(path) ? standard(path, ...args) : either(found);
}

function ofDefinition(
  names: Names,
  definition: Definition,
  args: ExactType[],
  aliases: number,
): ExactType | undefined {
  if (definition.kind === 'library') return ofLibrary(definition.path, args);
  if (definition.kind !== 'type') return undefined;
  const { file, fact } = definition;
  if (!fact.aliased) return fact.kind === 'trait' ? ANY : { kind: 'own', definition, args };
  if (aliases > MAX_ALIASES) return ANY;
  const parameters = new Map(fact.aliased.parameters.map((name, index) => [name, args[index] ?? ANY]));
  return resolveType(names, { file, scope: fact.scope, parameters }, fact.aliased.type, aliases + 1);
}
