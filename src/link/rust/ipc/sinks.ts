// Follows the name that a call into Tauri receives back to where it is written.
import type { FunctionFact } from '../../../extract/values.js';
import { isReached } from '../../reach/rust.js';
import type { DynamicSite, Site } from '../../sites.js';
import { follow } from '../../values/follow.js';
import type { Arrival } from '../../values/follow.js';
import { isKind } from '../../values/known.js';
import type { Known, Open } from '../../values/known.js';
import { concatenate, isFixed, literalLength, render, textsOf } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import { Trace } from '../../values/trace.js';
import type { CallSite, Code } from '../code.js';
import { placeOf } from '../files.js';
import type { RustFile } from '../files.js';

export interface Named {
  trace: Trace<RustFile>;
  site: Site & { symbol?: string };
  /** A part that is only known at run time is written `{name}`. */
  name: string;
  isPattern: boolean;
}

export class Sinks {
  readonly dynamic: DynamicSite[] = [];
  private readonly reported = new Set<string>();

  constructor(
    private readonly code: Code,
    /** Functions that are called from outside Rust, so that a parameter of theirs is truly unknown. */
    private readonly entryPoints: ReadonlySet<FunctionFact>,
  ) {}

  /** Every name that arrives at a call. What stays unknown is added to `dynamic`, if `what` is given. */
  follow(
    call: CallSite,
    what: DynamicSite['what'] | undefined,
    read: (trace: Trace<RustFile>) => Known,
  ): Named[] {
    const start = new Trace(this.code, call);
    const arrivals = follow(start, { read });
    if (what && arrivals.length === 0) this.addDynamic(call, what);
    const found = new Map<string, Named>();
    for (const arrival of arrivals) {
      const { trace } = arrival;
      const site = { ...this.siteOf(trace.site, trace.guess), unreached: !isReached(this.code, trace.site) };
      for (const parts of spellings(arrival.parts)) {
        const name = render(parts);
        // An empty text is a placeholder that is filled in before the call.
        if (!name) continue;
        if (isFixed(parts) || literalLength(parts) > 1) {
          found.set(`${site.path}:${site.line}:${site.column}:${name}`, {
            trace,
            site,
            name,
            isPattern: !isFixed(parts),
          });
        } else if (what && !this.isUnusedForwarder(arrival) && !isWildGuess(trace)) {
          this.addDynamic(trace.site, what);
        }
      }
    }
    return [...found.values()];
  }

  addDynamic(call: CallSite, what: DynamicSite['what']): void {
    const site = this.siteOf(call);
    const key = `${site.path}:${site.line}:${site.column}:${what}`;
    if (!this.reported.has(key)) this.dynamic.push({ ...site, what, side: 'rust' });
    this.reported.add(key);
  }

  private siteOf(call: CallSite, guess?: string): Named['site'] {
    const symbol = this.code.functionAround(call)?.fact.name;
    return { ...placeOf(call.module, call.fact), apps: call.module.apps, symbol, guess };
  }

  isUnusedForwarder({ trace, uncalled, parts }: Arrival<RustFile>): boolean {
    // A closure, or a method of a dependency's trait, is called even if the scan does not see by whom.
    const isCalledUnseen = (fn: FunctionFact): boolean =>
      fn.name === undefined ||
      implementsForeignTrait(this.code, trace.site.module, fn) ||
      this.entryPoints.has(fn);
    return (
      uncalled &&
      !parts.some((part) => typeof part !== 'string' && part.awaits && isCalledUnseen(part.awaits))
    );
  }
}

function implementsForeignTrait({ names }: Code, file: RustFile, fn: FunctionFact): boolean {
  const impl = file.facts.impls[file.facts.functions.find((own) => own === fn)?.impl ?? -1];
  return impl?.trait !== undefined && names.types(file, impl.scope, impl.trait).length === 0;
}

/** An unknown value of an enum can still only be displayed as one of its variants. */
function spellings(parts: Parts): Parts[] {
  const displayed = (part: Open): Known => {
    const text = part.fallback ?? (isKind(part.instance, 'special') ? part.instance.asText?.() : undefined);
    return text === undefined || isKind(text, 'open') ? part : text;
  };
  return textsOf(concatenate(parts.map((part) => (typeof part === 'string' ? part : displayed(part)))));
}

/** A method with a one-word name, such as `send`, on an unknown receiver is most often a library's. */
export function isWildGuess({ callers }: Trace<RustFile>): boolean {
  return callers.some(({ guess, target }) => guess && !target.fact.name?.includes('_'));
}
