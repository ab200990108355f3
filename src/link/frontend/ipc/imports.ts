// The imports that lead to Tauri's packages, and those that cannot be resolved and may.
import { type CodeFacts, MAX_ALIASES, type Value } from '../../../extract/values.js';
import { splitWords } from '../../../support/words.js';
import type { Linker } from '../linker.js';
import { isTauriPackage } from '../modules/package-names.js';
import type { Script } from '../project.js';
import type { ImportSite } from '../types.js';

const IPC_FUNCTION = /^(?:invoke|listen|emit|emitTo)$/;

export function findTauriImports({ project: { scripts, resolver } }: Linker): ImportSite[] {
  return [...scripts.values()].flatMap(({ path, apps, facts }) =>
    facts.imports.flatMap(({ from, line, column }) => {
      const target = resolver.resolve(path, from);
      const isTauri = target.kind === 'package' && isTauriPackage(target.specifier);
      return isTauri ? { path, line, column, apps, specifier: target.specifier } : [];
    }),
  );
}

/** For `api.beds.list`, the specifier that `api` comes from, and `list`. */
function importBehind(
  facts: CodeFacts,
  value: Value | undefined,
  depth = 0,
): { from?: string; name?: string } {
  if (typeof value !== 'object' || depth > MAX_ALIASES) return {};
  if (value.kind === 'name') return value;
  if (value.kind === 'binding') return importBehind(facts, facts.bindings[value.binding]?.value, depth + 1);
  if (value.kind !== 'member' || typeof value.key !== 'string') return {};
  return { from: importBehind(facts, value.of, depth + 1).from, name: value.key };
}

export function findUnresolvedImports({ project: { scripts, resolver }, rust }: Linker): ImportSite[] {
  const keys = new Set(rust.commands.map(({ invokeKey }) => invokeKey));
  // A name of one word, such as `save`, may be anything's.
  const names = new Set(
    rust.commands.map(({ name }) => splitWords(name).join(' ')).filter((name) => name.includes(' ')),
  );

  function sitesIn({ path, apps, facts }: Script): ImportSite[] {
    const unresolved = facts.imports.filter(({ from }) => resolver.isUnresolved(path, from));
    if (apps.length === 0 || unresolved.length === 0) return [];
    const suspects = facts.calls.flatMap(({ callee, args: [first] }) => {
      const { from, name = '' } = importBehind(facts, callee);
      const looksLikeIpc =
        IPC_FUNCTION.test(name) ||
        names.has(splitWords(name).join(' ')) ||
        (typeof first === 'string' && keys.has(first));
      return looksLikeIpc ? from : [];
    });
    return unresolved
      .filter(({ from }) => suspects.includes(from))
      .map(({ from, line, column }) => ({ path, line, column, apps, specifier: from }));
  }
  return [...scripts.values()].flatMap(sitesIn);
}
