// The calls through which a function passes its effects on.
import { isCapitalized, lastSegment } from '../../../extract/rust/paths.js';
import type { FunctionFact } from '../../../extract/values.js';
import { addTo, getOrCreate } from '../../../support/collections.js';
import { isKind, optionsOf } from '../../values/known.js';
import type { Caller } from '../../values/trace.js';
import { methodOf, pathOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import type { RustFile } from '../files.js';
import { likelyByName } from '../language/by-name.js';
import type { FunctionDefinition } from '../language/definitions.js';

/** What a menu, a shortcut or a listener does later is not done by the code that sets it up. */
const SETS_HANDLER =
  /(?:^|\/)(?:on_\w*(?:event|shortcuts?)|with_handler|(?:listen|once)(?:_any|_global)?|register|set_hook)(?:@|$)/;

export function isInHandler({ fact }: CallSite): boolean {
  return fact.deferred !== undefined && SETS_HANDLER.test(fact.deferred);
}

export class Callers {
  private readonly likely = new Map<FunctionFact, Caller<RustFile>[]>();
  /** The calls that `callersOf` lacks: those that take a function, as `spawn(work)` does, and those of orphans. */
  private readonly mentions = new Map<FunctionDefinition, CallSite[]>();

  constructor(private readonly code: Code) {
    for (const module of code.files) {
      if (module.role !== 'code' && module.role !== 'orphan') continue;
      for (const fact of module.facts.calls) this.noteMentions({ module, fact });
    }
  }

  of(fn: FunctionFact): Caller<RustFile>[] {
    return getOrCreate(this.likely, fn, () =>
      this.code.callersOf(fn).filter((caller) => this.isLikely(caller)),
    );
  }

  /** The functions that call it or hand it over. */
  above(definition: FunctionDefinition): FunctionDefinition[] {
    const calls = [
      ...this.of(definition.fact).map(({ call }) => call),
      ...(this.mentions.get(definition) ?? []),
    ];
    return calls.flatMap((call) => this.code.functionAround(call) ?? []);
  }

  private isLikely({ call, target, guess }: Caller<RustFile>): boolean {
    if (call.module.role !== 'code' || isInHandler(call)) return false;
    // A trait may also be implemented by a server or a tool beside the app.
    if (call.module.apps.length > 0 && (target.module as RustFile).apps.length === 0) return false;
    if (!guess || this.isMethodOfFallback({ call, target })) return true;
    const { name = '', parameters } = target.fact;
    const namesakes = this.code.methods
      .named(name)
      .filter(({ fact }) => fact.parameters.length === parameters.length);
    return likelyByName(name, namesakes, call.module).length > 0;
  }

  /** The result of an extension trait's method, as in `app.shed().clear()`, is kept as a fallback. */
  private isMethodOfFallback({ call, target }: Caller<RustFile>): boolean {
    return optionsOf(this.code.receiver(call)).some((receiver) => {
      if (!isKind(receiver, 'open') || !receiver.fallback) return false;
      const { name = '', parameters } = target.fact;
      const { targets, byName } = this.code.methods.dispatch(receiver.fallback, name, parameters.length - 1);
      return !byName && targets.some(({ fact }) => fact === target.fact);
    });
  }

  private noteMentions(call: CallSite): void {
    const { module, fact } = call;
    for (const value of module.role === 'orphan' ? [fact.callee, ...fact.args] : fact.args) {
      if (typeof value !== 'object' || value.kind !== 'name' || isCapitalized(lastSegment(value.name)))
        continue;
      if (isInHandler(call) || SETS_HANDLER.test(methodOf(fact) ?? lastSegment(pathOf(fact)?.name ?? '')))
        return;
      for (const target of this.code.names.functions(module, value.scope, value.name))
        addTo(this.mentions, target, call);
    }
  }
}
