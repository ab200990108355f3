import type { TestFact } from '../../extract/rust/facts.js';
import { addTo, groupBy, sortedUnique } from '../../support/collections.js';
import type { Code } from './code.js';
import type { FunctionDefinition } from './language/definitions.js';
import { modulePath, placeOf } from './files.js';
import type { RustFile } from './files.js';
import type { Helpers } from './commands/helpers.js';
import type { RustCommand, RustTest } from './types.js';

/** A helper that more commands share, such as an error's constructor, says nothing about any of them. */
const MAX_SHARING = 6;

export function findTests(
  code: Code,
  helpers: Helpers,
  commands: Map<FunctionDefinition, RustCommand[]>,
): RustTest[] {
  const byHelper = new Map<FunctionDefinition, RustCommand[]>();
  for (const [definition, own] of commands)
    for (const helper of helpers.calledBy(definition))
      for (const command of own) addTo(byHelper, helper, command);
  const byKey = groupBy([...commands.values()].flat(), ({ invokeKey }) => invokeKey);

  function targetsOf(file: RustFile, scope: number, mention: string): RustCommand[] {
    if (mention.startsWith('"')) return byKey.get(mention.slice(1)) ?? [];
    const functions = mention.startsWith('.')
      ? onlyMethod(mention.slice(1))
      : code.names.functions(file, scope, mention);
    return functions.flatMap((definition) => {
      const sharing = byHelper.get(definition) ?? [];
      const isTelling =
        sharing.length <= MAX_SHARING && !['new', 'default', 'from'].includes(definition.fact.name ?? '');
      return [...(commands.get(definition) ?? []), ...(isTelling ? sharing : [])];
    });
  }

  function onlyMethod(name: string): FunctionDefinition[] {
    const methods = code.methods.named(name);
    return methods.length === 1 ? methods : [];
  }

  return code.files
    .filter(({ role }) => role === 'code' || role === 'test')
    .flatMap((file) =>
      [...groupBy(file.facts.tests, ({ scope }) => scope)].flatMap(([scope, parts]) => {
        const mentions = parts.flatMap((part) => part.mentions);
        return (
          describe(file, parts, () => mentions.flatMap((mention) => targetsOf(file, scope, mention))) ?? []
        );
      }),
    );
}

function describe(file: RustFile, parts: TestFact[], targets: () => RustCommand[]): RustTest | undefined {
  const [first] = parts;
  const functions = parts.flatMap((part) => part.functions);
  if (!first || functions.length === 0) return undefined;
  const { crate, target } = file;
  const modules = modulePath(file, first.scope);
  const selection =
    target?.kind === 'test' || target?.kind === 'bin' ? [`--${target.kind}`, target.name] : ['--lib'];
  const filter = modules.length > 0 ? [`${modules.join('::')}::`] : [];
  return {
    ...placeOf(file, first),
    endLine: parts.at(-1)?.endLine ?? first.line,
    name:
      [...(target?.kind === 'test' ? [target.name] : []), ...modules].join('::') ||
      (crate?.name ?? file.path),
    crate,
    functions,
    imports: sortedUnique(
      file.facts.uses
        .filter(({ scope }) => scope === first.scope)
        .map(({ name, path }) => (name === '*' ? `${path}::*` : path)),
    ),
    targets: [...new Set(targets())],
    command: [
      'cargo test',
      ...(crate ? ['--manifest-path', crate.manifestPath, ...selection] : []),
      ...filter,
    ]
      .map(quoted)
      .join(' '),
  };
}

/** The command is meant to be pasted into a shell, and paths come from the repository. */
function quoted(word: string, index: number): string {
  return index === 0 || /^[\w./:-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
