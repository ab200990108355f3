// Which calls go to a library function or method that has an effect.
import { getOrCreate } from '../../../support/collections.js';
import { callsBehind, methodOf, pathOf, receiverOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import { dependsOn } from '../files.js';
import { isSpecial, withDeclaredTypes } from '../language/specials.js';
import { FUNCTIONS, METHODS, OPENS_FILE, WRITING_OPTIONS } from './libraries.js';
import type { LibraryEffect, LibraryMethod } from './libraries.js';

const METHOD_NAMES = new Set(METHODS.flatMap(({ names }) => [...names]));

export class LibraryCalls {
  private readonly byPath = new Map<string, LibraryEffect | null>();

  constructor(private readonly code: Code) {}

  effectOf(call: CallSite): LibraryEffect | undefined {
    const method = methodOf(call.fact);
    if (method === undefined) return this.ofFunction(call);
    const found =
      method === 'open' && call.fact.args.length === 1
        ? this.ofOpen(call)
        : METHOD_NAMES.has(method)
          ? METHODS.find((row) => row.names.has(method) && this.fits(call, row))
          : undefined;
    return found && !this.isOwnMethod(call) ? found : undefined;
  }

  private ofFunction(call: CallSite): LibraryEffect | undefined {
    const path = this.pathCalledBy(call);
    if (path === undefined) return undefined;
    return (
      getOrCreate(this.byPath, path, () => FUNCTIONS.find((row) => row.path.test(path)) ?? null) ?? undefined
    );
  }

  /** Undefined for a function of the repository. A name that a library's glob brings stays as it is written. */
  private pathCalledBy({ module, fact }: CallSite): string | undefined {
    const callee = pathOf(fact);
    if (!callee) return undefined;
    const bang = callee.name.endsWith('!') ? '!' : '';
    const found = this.code.names.resolve(
      module,
      callee.scope,
      bang ? callee.name.slice(0, -1) : callee.name,
    );
    if (found.length === 0) return callee.name;
    const library = found.find((definition) => definition.kind === 'library');
    return library && library.path + bang;
  }

  private fits(call: CallSite, { count, packages, after, notAfter, notOn }: LibraryMethod): boolean {
    if (count !== undefined && call.fact.args.length !== count) return false;
    if (packages && !dependsOn(call.module, (name) => packages.test(name))) return false;
    const types = notOn ? withDeclaredTypes(this.code.receiver(call)) : [];
    if (types.some((type) => isSpecial(type, 'library') && notOn?.test(type.path))) return false;
    const chain = after || notAfter ? this.chainBefore(call) : [];
    return (!after || chain.some((name) => after.test(name))) && !chain.some((name) => notAfter?.test(name));
  }

  /** `OpenOptions::open` writes if an option says so. The facts lose the chain at `append`, which is one. */
  private ofOpen(call: CallSite): LibraryEffect | undefined {
    const around = this.code.functionAround(call);
    const calls = around ? this.code.callsIn(around) : [];
    const options = calls.filter((other) => OPENS_FILE.test(pathOf(other.fact)?.name ?? ''));
    if (options.length === 0) return undefined;
    const chain = callsBehind(call.module, receiverOf(call.fact));
    const start = options.find(({ fact }) => chain.includes(fact));
    if (!start && chain.some((step) => pathOf(step))) return undefined;
    const isWriting = ({ module, fact }: CallSite): boolean =>
      WRITING_OPTIONS.has(methodOf(fact) ?? '') &&
      callsBehind(module, receiverOf(fact)).some((step) => step === start?.fact);
    return !start || calls.some(isWriting) ? { effect: 'writes_files', uses: ['write'] } : { uses: ['read'] };
  }

  private chainBefore({ module, fact }: CallSite): string[] {
    return callsBehind(module, receiverOf(fact)).flatMap(
      (step) => methodOf(step) ?? this.pathCalledBy({ module, fact: step }) ?? [],
    );
  }

  private isOwnMethod(call: CallSite): boolean {
    const { targets, byName } = this.code.targetsOf(call);
    return targets.length > 0 && !byName;
  }
}
