import { SPECTA } from '../../../extract/frontend/libraries.js';
import type { ScriptCall } from '../../../extract/frontend/facts.js';
import { isArgument } from '../../../extract/values.js';
import { addTo } from '../../../support/collections.js';
import { CallIndex } from '../../values/call-index.js';
import { valuesFromCallers } from '../../values/follow.js';
import { isKind, optionsOf } from '../../values/known.js';
import type { Call, External, Known, Open, Single } from '../../values/known.js';
import { literalLength, textsOf } from '../../values/text.js';
import { Trace } from '../../values/trace.js';
import type { TypeScript } from '../language/language.js';
import { canonical } from '../language/tauri.js';
import { shareApp } from '../project.js';
import type { Project, Script } from '../project.js';
import type { Members } from './members.js';
import type { Uses } from './uses.js';

export interface ScriptCallSite extends Call<Script> {
  fact: ScriptCall;
}

/** A call into a package or to a global. */
export interface ExternalCall {
  callee: External;
  trace: Trace<Script>;
  /** The same call can go to something else too. */
  varies: boolean;
}

/** An object that arrives as an argument has many methods, and few of them pass a name on. */
const FORWARDING_METHOD =
  /invoke|ipc|listen|once|emit|fetch|request|call|send|subscribe|^(?:get|post|put|patch|delete)$/i;
const ASKED_LEVELS = 3;
const MAX_NAMESAKES = 4;
const SWR_HOOK = /^(?:default|useSWR\w*)$/;

/** Resolves every call: to the repository's functions, or to a library. */
export class Calls {
  readonly index: CallIndex<Script>;
  readonly external: ExternalCall[] = [];
  /** Calls of a method on a receiver that stayed unknown, by the method's name. */
  private readonly unresolved = new Map<string, ScriptCallSite[]>();

  constructor(
    project: Project,
    private readonly language: TypeScript,
    private readonly uses: Uses,
    private readonly members: Members,
  ) {
    this.index = new CallIndex(language.evaluator);
    const open: [ScriptCallSite, Open][] = [];
    for (const module of project.scripts.values()) {
      for (const fact of module.facts.calls) {
        const call = { module, fact };
        const callee = language.evaluator.evaluate(module, fact.callee);
        uses.add(module, fact.unit, fact.callee, callee, fact);
        const unknown = this.record(call, callee);
        if (isKind(callee, 'external')) uses.addLibraryCall(module, fact);
        if (unknown) open.push([call, unknown]);
      }
    }
    for (const [call, callee] of open) {
      if (!this.askCallers(call, callee) && callee.name) addTo(this.unresolved, callee.name, call);
    }
    for (const [name, calls] of this.unresolved) for (const call of calls) this.guess(call, name);
  }

  tracesOfUnresolved(name: string): Trace<Script>[] {
    return (this.unresolved.get(name) ?? []).map((call) => new Trace(this.index, call));
  }

  /** Returns the unknown callee, if nothing better is known. */
  private record(call: ScriptCallSite, callee: Known): Open | undefined {
    const options = optionsOf(callee).flatMap((option): Single[] =>
      isKind(option, 'open') && option.instance ? optionsOf(option.instance) : [option],
    );
    const known = options.filter((option) => !isKind(option, 'open') && !isKind(option, 'nothing'));
    for (const option of known) {
      if (isKind(option, 'external')) this.addExternal(new Trace(this.index, call), option, known.length > 1);
      else this.index.add(call, option);
    }
    if (known.length > 0) return undefined;
    return options.find((option): option is Open => isKind(option, 'open') && !option.foreign);
  }

  private addExternal(trace: Trace<Script>, external: External, varies: boolean): void {
    const callee = canonical(external, trace.sink.module.apps[0]?.tauriMajor ?? 2);
    this.external.push({ callee, trace, varies });
    // SWR calls its second argument with its first.
    if (/^swr\b/.test(callee.from) && SWR_HOOK.test(callee.chain.at(-1) ?? ''))
      this.index.add(trace.sink, trace.args.at(1));
  }

  /** Finds what is passed for a callee that is a parameter, as in `new Wire(invoke)` or `table[name]()`. */
  private askCallers(call: ScriptCallSite, callee: Open): boolean {
    const isPicked = callee.fallback !== undefined;
    if (!callee.awaits || (!isPicked && this.members.isOfPlainData(call.fact.callee))) return false;
    const followsFunctions = isPicked || this.mayPassName(call, callee);
    const start = new Trace(this.index, call);
    const seen = new Set<unknown>();
    for (const { trace, value } of valuesFromCallers(start, (each) => each.callee(), ASKED_LEVELS)) {
      if (isKind(value, 'function')) {
        if (!followsFunctions) continue;
        const site = trace.site as ScriptCallSite;
        if (isPicked) this.uses.addFunction(site.module, site.fact.unit, value, site.fact);
        if (!seen.has(value.fact)) this.index.add(call, value);
        seen.add(value.fact);
      } else if (isKind(value, 'external')) {
        // A typed event carries its own name, so the place that passes it is the site.
        const key = value.from === SPECTA ? value : [value.from, ...value.chain].join();
        if (!seen.has(key)) this.addExternal(value.from === SPECTA ? trace : start, value, true);
        seen.add(key);
      }
    }
    if (seen.size === 0 && callee.fallback !== undefined) {
      this.uses.add(call.module, call.fact.unit, call.fact.callee, callee.fallback, call.fact);
      return this.record(call, callee.fallback) === undefined;
    }
    return seen.size > 0;
  }

  /** Callers are not told apart here, so a helper such as `mapLimit(items, worker)` would mix up their values. */
  private mayPassName({ module, fact }: ScriptCallSite, callee: Open): boolean {
    const [first] = fact.args;
    if (typeof fact.callee === 'object' && fact.callee.kind === 'member')
      return FORWARDING_METHOD.test(callee.name ?? '');
    if (first === undefined) return false;
    const texts = textsOf(this.language.evaluator.evaluate(module, first));
    return texts.some((parts) => literalLength(parts) > 0) || isArgument(module.facts, first);
  }

  private guess(call: ScriptCallSite, name: string): void {
    const candidates = this.members.named(name).filter((member) => shareApp(call.module, member.script));
    if (candidates.length > MAX_NAMESAKES) return;
    for (const { script, value } of candidates) {
      const reason = `the receiver's type is unknown, and only the name "${name}" matches`;
      this.index.add(call, this.language.evaluator.evaluate(script, value), reason);
    }
  }
}
