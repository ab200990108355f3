// What a handler list needs in order to register a command. In doubt that it would compile, nothing.
import { lastSegment } from '../../../extract/rust/paths.js';
import type { ListEntry } from '../../../model/fixes.js';
import { groupBy } from '../../../support/collections.js';
import type { App } from '../../../workspace/types.js';
import type { Code } from '../code.js';
import { narrow, placeOf, type RustFile } from '../files.js';
import type { FunctionDefinition } from '../language/definitions.js';
import type { MacroList } from '../language/specials.js';
import type { ListAddition, RustCommand, RustMap } from '../types.js';
import type { Handler } from './handlers.js';
import { pathFromList } from './list-paths.js';
import { fitsList } from './signatures.js';

/** The predicates over an item, with those of the modules above its file. */
function conditionsOf(file: RustFile, own: string[] = []): string[] {
  const above = file.parent?.file;
  if (!above) return own;
  const mounts = [...above.children].flatMap(([module, files]) =>
    files.includes(file) ? [[...(module.cfg ?? []), ...module.files.flatMap(({ cfg }) => cfg ?? [])]] : [],
  );
  return [...conditionsOf(above, mounts.length > 1 ? [joined('any', mounts.map(allOf))] : mounts[0]), ...own];
}

function joined(operator: 'all' | 'any', predicates: string[]): string {
  const [only, ...others] = new Set(predicates);
  return only !== undefined && others.length === 0 ? only : `${operator}(${predicates.join(', ')})`;
}

function allOf(predicates: string[]): string {
  return joined('all', predicates);
}

/** The condition under which one of the twins exists. Undefined if one always does where the list is. */
function conditionFor(twins: FunctionDefinition[], list: MacroList): string | undefined {
  const given = conditionsOf(list.file, list.fact.cfg);
  const needs = twins.map(({ file, fact }) =>
    conditionsOf(file, fact.cfg).filter((one) => !given.includes(one)),
  );
  const options = needs.map(allOf);
  const isAlways =
    needs.some(({ length }) => length === 0) || options.some((one) => options.includes(`not(${one})`));
  return isAlways ? undefined : joined('any', options);
}

function entriesFor(code: Code, app: App, list: MacroList, twins: FunctionDefinition[]): ListEntry[] {
  const byPath = groupBy(twins, (twin) => fitsList(code, twin, list) && pathFromList(code, twin, list));
  const entries: ListEntry[] = [];
  for (const [path, definitions] of byPath) {
    if (!path || list.fact.entries.some((entry) => lastSegment(entry.path) === lastSegment(path))) return [];
    entries.push({ path, cfg: conditionFor(definitions, list) });
  }
  // Namesakes that are compiled together are no twins, and either may be meant.
  const isAmbiguous = entries.length > 1 && entries.some(({ cfg }) => cfg === undefined);
  // Older versions of these macros take no attributes.
  const takesCfg = app.tauriMajor === 2 && !list.fact.isSpecta;
  return isAmbiguous || (!takesCfg && entries.some(({ cfg }) => cfg)) ? [] : entries;
}

/** One list, or one for each platform. Of any others it is not known which is meant. */
function listsFor(app: App, { plugin }: RustCommand, all: Handler[]): MacroList[] {
  const handlers = all.filter(
    (handler) => handler.plugin === plugin && !handler.replacedBy && handler.call.module.apps.includes(app),
  );
  const platforms = handlers.flatMap(({ call, lists }) =>
    lists.flatMap(({ fact }) => narrow(narrow(call.module.platforms, call.fact), fact)),
  );
  const isPlain = handlers.every(({ complete }) => complete) && new Set(platforms).size === platforms.length;
  return isPlain ? handlers.flatMap(({ lists }) => lists) : [];
}

export function additionFinder(
  code: Code,
  handlers: Handler[],
  commands: ReadonlyMap<FunctionDefinition, RustCommand[]>,
): RustMap['additionsFor'] {
  return (app, twins) => {
    const [first] = twins;
    const definitions = [...commands].flatMap(([definition, own]) =>
      own.some((command) => twins.includes(command)) ? definition : [],
    );
    if (!first || definitions.length < twins.length || twins.some(({ isRewritten }) => isRewritten))
      return [];
    const additions = listsFor(app, first, handlers).flatMap((list): ListAddition | [] => {
      const platforms = narrow(list.file.platforms, list.fact);
      const compiled = definitions.filter(({ file, fact }) =>
        narrow(file.platforms, fact).some((platform) => platforms.includes(platform)),
      );
      if (compiled.length === 0) return [];
      return { list: placeOf(list.file, list.fact), entries: entriesFor(code, app, list, compiled) };
    });
    return additions.every(({ entries }) => entries.length > 0) ? additions : [];
  };
}
