// Tauri's demands on a command's types are checked only once a list names it, so an unlisted one may not meet them.
import { PLAIN_TYPES, SCALARS } from '../../../extract/rust/items/type-paths.js';
import { firstSegment, lastSegment, nameSet } from '../../../extract/rust/paths.js';
import { REFERENCE, TUPLE, type WrittenType } from '../../../extract/rust/typing/facts.js';
import type { Code } from '../code.js';
import type { RustFile } from '../files.js';
import type { Definition, FunctionDefinition } from '../language/definitions.js';
import { derived } from '../language/derives.js';
import type { MacroList } from '../language/specials.js';

type Trait = 'Serialize' | 'Deserialize';

interface Where {
  file: RustFile;
  scope: number;
  /** The type parameters of the alias that is being read. */
  parameters?: string[];
  depth?: number;
}

const MAX_ALIASES = 8;
const CONTAINERS = new Set([REFERENCE, TUPLE, 'Option', 'Result', 'Box']);
/** A library's types that serde reads and writes with no feature turned on. */
const LIBRARY_DATA = nameSet('serde_json::Value serde_json::Map tauri::Url std::result::Result');
const WITH_SERDE_FEATURE = nameSet(
  'uuid::Uuid url::Url indexmap::IndexMap indexmap::IndexSet chrono::NaiveDate chrono::NaiveDateTime',
);
const ONLY_SENT = nameSet('tauri::Result tauri::Error tauri::ipc::InvokeError tauri::ipc::Response');
const HANDLES = nameSet('AppHandle Window Webview WebviewWindow');
const SUPPLIED = nameSet('State Channel Request CommandScope GlobalScope');

function isLibraryData(path: string, trait: Trait, { crate }: RustFile): boolean {
  const library = firstSegment(path);
  if (WITH_SERDE_FEATURE.has(path))
    return (
      crate?.dependencies.some(
        ({ packageName, features }) => packageName === library && features.includes('serde'),
      ) ?? false
    );
  const isStandard = library === 'std' && PLAIN_TYPES.has(lastSegment(path));
  return isStandard || LIBRARY_DATA.has(path) || (trait === 'Serialize' && ONLY_SENT.has(path));
}

function implementsTrait(code: Code, definition: Definition, trait: Trait, where: Where): boolean {
  const { depth = 0 } = where;
  if (definition.kind === 'library') return isLibraryData(definition.path, trait, where.file);
  if (definition.kind !== 'type') return false;
  const { file, fact } = definition;
  if (fact.aliased) {
    const { type, parameters, defaults = [] } = fact.aliased;
    const inner = { file, scope: fact.scope, parameters, depth: depth + 1 };
    return depth < MAX_ALIASES && [type, ...defaults].every((part) => isData(code, part, trait, inner));
  }
  return (
    derived(fact, trait, `${trait}_repr`).length > 0 ||
    code.names.implsOf(definition).some((impl) => lastSegment(impl.fact.trait ?? '') === trait)
  );
}

function isData(code: Code, { path, args = [] }: WrittenType, trait: Trait, where: Where): boolean {
  if (where.parameters?.includes(path)) return true;
  // With its error spelt out, it is the standard one.
  const isResult =
    args.length === 2 && code.names.library(where.file, where.scope, path) === 'anyhow::Result';
  if (isResult) return args.every((argument) => isData(code, argument, trait, where));
  const found = code.names.resolve(where.file, where.scope, path);
  const isKnown =
    found.length > 0
      ? found.every((definition) => implementsTrait(code, definition, trait, where))
      : CONTAINERS.has(path) || SCALARS.has(path) || PLAIN_TYPES.has(path);
  // Serde can lend nothing but a text.
  const isBorrowed = path === REFERENCE && trait === 'Deserialize' && args[0]?.path !== 'str';
  return isKnown && !isBorrowed && args.every((argument) => isData(code, argument, trait, where));
}

/** In a function that is generic over the runtime, a command must not ask for the default one. */
function isInGenericFunction({ file, fact: { line } }: MacroList): boolean {
  return file.facts.functions.some(
    (around) => around.generics && around.line <= line && line <= (around.endLine ?? 0),
  );
}

export function fitsList(code: Code, { file, fact }: FunctionDefinition, list: MacroList): boolean {
  const { declaration, generics = [], scope } = fact;
  if (!declaration || fact.impl !== undefined || declaration.signature.includes('r#' + fact.name))
    return false;
  if (declaration.attributes.some(({ path, when }) => when && lastSegment(path) === 'command')) return false;
  const hasSpecta = declaration.attributes.some(({ path, when }) => !when && lastSegment(path) === 'specta');
  if (list.fact.isSpecta && (!hasSpecta || generics.length > 0)) return false;

  const types = declaration.parameters.map(({ written }) => written);
  const tauriName = ({ path }: WrittenType): string => {
    const library = code.names.library(file, scope, path) ?? '';
    return firstSegment(library) === 'tauri' ? lastSegment(library) : '';
  };
  const handles = types.filter((type) => HANDLES.has(tauriName(type)));
  const runtimes = handles.map(({ args }) => args?.[0]?.path ?? '');
  // The list gives no type argument, so only a runtime can be inferred.
  if (!generics.every((generic) => runtimes.includes(generic))) return false;
  if (isInGenericFunction(list) && !runtimes.every((runtime) => generics.includes(runtime))) return false;

  const where = { file, scope };
  const { result } = declaration;
  return (
    types.every(
      (type) =>
        handles.includes(type) || SUPPLIED.has(tauriName(type)) || isData(code, type, 'Deserialize', where),
    ) &&
    (!result || isData(code, result, 'Serialize', where))
  );
}
