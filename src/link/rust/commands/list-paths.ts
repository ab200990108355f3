// The path by which a handler list can name a command. It must lead to the macros that Tauri makes beside the
// function too, which a glob import brings along and a `use` of the function's name does not.
import type { Visible } from '../../../extract/rust/facts.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import { PLATFORMS } from '../../../model/basics.js';
import type { Code } from '../code.js';
import { modulePath, type RustFile } from '../files.js';
import type { FunctionDefinition } from '../language/definitions.js';
import type { MacroList } from '../language/specials.js';

/** Of each module from the crate's root down to a scope. Undefined for a scope in a function's body. */
function modulesTo(file: RustFile, scope: number): Visible[] | undefined {
  const fact = file.facts.scopes[scope];
  if (fact?.parent !== undefined) {
    const above = fact.name === undefined ? undefined : modulesTo(file, fact.parent);
    return above && [...above, fact];
  }
  if (!file.parent) return [];
  const above = modulesTo(file.parent.file, file.parent.scope);
  const [module] = [...file.parent.file.children].find(([, files]) => files.includes(file)) ?? [];
  return above && module?.name !== undefined ? [...above, module] : above;
}

/** The name that the list's crate has for the library which holds a file. */
function libraryName({ crate }: RustFile, other: RustFile): string | undefined {
  if (other.target?.kind !== 'lib') return undefined;
  if (crate === other.crate) return crate?.libName;
  return crate?.dependencies.find(
    ({ kind, optional, platforms, crate: local }) =>
      local === other.crate && kind === 'normal' && !optional && platforms.length === PLATFORMS.length,
  )?.alias;
}

function throughModules({ file, fact }: FunctionDefinition, list: MacroList): string | undefined {
  const modules = modulesTo(file, fact.scope);
  if (!modules || !fact.declaration) return undefined;
  const items = [...modules, fact.declaration];
  const there = [...modulePath(file, fact.scope), fact.name];
  if (file.root !== list.file.root) {
    const library = libraryName(list.file, file);
    return library && items.every(({ visibility }) => visibility === 'pub')
      ? [library, ...there].join('::')
      : undefined;
  }
  const here = modulePath(list.file, list.fact.scope);
  const isWithin = (depth: number): boolean => there.slice(0, depth).every((name, at) => name === here[at]);
  const isVisible = ({ visibility }: Visible, depth: number): boolean =>
    visibility === 'pub' ||
    visibility === 'crate' ||
    isWithin(visibility === 'super' ? Math.max(0, depth - 1) : depth);
  if (!items.every(isVisible)) return undefined;
  const isBelow = here.length < there.length && isWithin(here.length);
  return (isBelow ? there.slice(here.length) : ['crate', ...there]).join('::');
}

/** As the list names another command of the same module, which shows that the way is open. */
function likeNeighbours(code: Code, command: FunctionDefinition, list: MacroList): string[] {
  const { file, fact } = command;
  const isImportedByName = (definition: FunctionDefinition): boolean =>
    code.live.some((user) =>
      user.facts.uses.some(
        ({ scope, path }) =>
          lastSegment(path) === definition.fact.name &&
          code.names.functions(user, scope, path).includes(definition),
      ),
    );
  const isNeighbour = (other: FunctionDefinition): boolean =>
    other.file === file &&
    other.fact.scope === fact.scope &&
    other.fact.declaration?.visibility === fact.declaration?.visibility &&
    !isImportedByName(other);
  if (isImportedByName(command)) return [];
  const neighbour = list.fact.entries.findLast(
    ({ path, cfg }) => !cfg && code.names.functions(list.file, list.fact.scope, path).some(isNeighbour),
  );
  return neighbour ? [neighbour.path.slice(0, -lastSegment(neighbour.path).length) + fact.name] : [];
}

export function pathFromList(code: Code, command: FunctionDefinition, list: MacroList): string | undefined {
  const { file, fact } = command;
  const inSameBody = file === list.file && fact.scope === list.fact.scope ? fact.name : undefined;
  const leadsThere = (path: string): boolean => {
    const found = code.names.functions(list.file, list.fact.scope, path);
    // Two globs that offer one name are an error, unless a `cfg` keeps them apart.
    const isTwin = (other: FunctionDefinition): boolean =>
      other === command ||
      other.fact.cfg !== undefined ||
      (other.file !== file && other.file.parent?.name === file.parent?.name);
    return found.includes(command) && found.every(isTwin);
  };
  return [inSameBody, ...likeNeighbours(code, command, list), throughModules(command, list)].find(
    (path) => path !== undefined && leadsThere(path),
  );
}
