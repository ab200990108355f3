// The opener's scope. Nothing widens it at run time, so one with no entry refuses even an unknown value.
import type { KnownStart } from '../../link/frontend/scoped/types.js';
import { textAt, valueAt } from '../../support/json.js';
import { type Coverage, coverageOf } from '../label-patterns.js';
import type { Entries, ScopeEntry } from './entries.js';
import { type FileScope, pathIn, pathRefusal } from './paths.js';
import type { Refusal } from './refusal.js';

/** An entry's `app` is absent for the default program, `true` for any, or one program's name. */
function mayOpenWith({ value }: ScopeEntry, program: KnownStart | undefined): boolean {
  const app = valueAt(value, 'app') ?? undefined;
  if (typeof app === 'boolean') return app;
  // An argument that is not known may be absent too.
  return program && !program.isWhole ? true : app === program?.text;
}

/** A text as a label's pattern, in which `*` stands for what is only known at run time. */
export function asGlobSubject({ folder, text, isWhole }: KnownStart): string {
  return folder === undefined ? text.replace(/[*[]/g, '?') + (isWhole ? '' : '*') : '/*';
}

/** Its entries are plain globs over the whole text, in which `*` crosses `/` and case counts. */
export function openUrlRefusal(url: KnownStart, scope: Entries, program?: KnownStart): Refusal | undefined {
  const coverageBy = ({ value }: ScopeEntry): Coverage => {
    const pattern = textAt(value, 'url');
    return pattern === undefined ? 'never' : coverageOf([pattern.replaceAll('**/', '*')], asGlobSubject(url));
  };
  if (!scope.allow.some(({ value }) => textAt(value, 'url') !== undefined)) return { why: 'empty' };
  const deny = scope.deny.find(
    (entry) => coverageBy(entry) === 'always' && program?.isWhole !== false && mayOpenWith(entry, program),
  );
  if (deny) return { why: 'denied', by: deny };
  const taking = scope.allow.filter((entry) => coverageBy(entry) !== 'never');
  if (taking.length === 0) return { why: 'not allowed' };
  return taking.some((entry) => mayOpenWith(entry, program)) ? undefined : { why: 'other opener' };
}

export function openPathRefusal(
  path: KnownStart,
  scope: FileScope,
  program?: KnownStart,
): ReturnType<typeof pathRefusal> {
  const entries = scope.allow.filter((entry) => pathIn(entry) !== undefined);
  if (entries.length === 0) return { why: 'empty' };
  // Any entry may name the program, whichever takes the path.
  if (!entries.some((entry) => mayOpenWith(entry, program))) return { why: 'other opener' };
  const refusal = pathRefusal(path, scope);
  // The opener works `..` out, where the others refuse it.
  return typeof refusal === 'object' && refusal.why === 'leads up' ? 'unknown' : refusal;
}
