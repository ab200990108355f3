// A caller in JavaScript has no compiler to check its options.
import { UserError } from '../support/errors.js';

type Kind = [words: string, holds: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string';

const KINDS: [names: string, kind: Kind][] = [
  [
    'root repo config input baseline since target ref other query filter kind path text',
    ['a string', isText],
  ],
  ['paths', ['a list of strings', (value) => Array.isArray(value) && value.every(isText)]],
  ['onProgress', ['a function', (value) => typeof value === 'function']],
  [
    'cache redactSecrets detectPhi failOnPhi readAllFiles ignoreComments includeNodeModules includeTarget includeDist includeVendor',
    ['true or false', (value) => typeof value === 'boolean'],
  ],
];

/** Throws `UserError` for an option of the wrong type, and if the `needed` one is absent or blank. */
export function assertOptions(caller: string, options: unknown, needed?: string): void {
  const remedy = 'docs/api.md lists the options.';
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new UserError(`${caller} takes an object of options.`, remedy);
  const given = options as Record<string, unknown>;
  for (const [names, [words, holds]] of KINDS) {
    const wrong = names.split(' ').find((name) => given[name] !== undefined && !holds(given[name]));
    if (wrong) throw new UserError(`The ${wrong} given to ${caller} must be ${words}.`, remedy);
  }
  if (needed !== undefined && String(given[needed] ?? '').trim() === '')
    throw new UserError(`${caller} needs a ${needed}.`, remedy);
}
