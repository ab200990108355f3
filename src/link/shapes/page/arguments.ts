// What serde makes of the arguments of a call.
import { faultsOf } from '../../../shapes/compare/compare.js';
import type { Dropped, Fault, Refusal } from '../../../shapes/compare/faults.js';
import { alternativesOf, fieldOf, isBlank, jsonKindOf } from '../../../shapes/inspect.js';
import type { ObjectShape } from '../../../shapes/shape.js';
import { once } from '../../../support/once.js';
import { splitWords } from '../../../support/words.js';
import type { Script } from '../../frontend/project.js';
import type { InvokeSite } from '../../frontend/types.js';
import type { Trace } from '../../values/trace.js';
import type { ArgumentFault } from '../types.js';
import { knownAlternatives, lacks } from './arrivals.js';
import { identityOf } from './claims.js';
import type { Mentions } from './mentions.js';
import { argumentsAt, outerTraces } from './sinks.js';
import type { Terms } from './terms.js';

/** A literal with fewer keys, all of one word, fits too many types. */
const TELLING_KEY_COUNT = 3;

export class Arguments {
  /** Pairs such as `string number`: some type of the page says the first where Rust sends the second. */
  private readonly misnamedKinds = once(() => {
    const pairs = new Set<string>();
    for (const { declared, arrival } of this.terms.claims.pairs) {
      const kinds = alternativesOf(declared)
        .filter((one) => !isBlank(one))
        .map(jsonKindOf);
      const sent =
        knownAlternatives(arrival)
          ?.filter((one) => !isBlank(one))
          .map(jsonKindOf) ?? [];
      for (const kind of sent)
        if (!kinds.includes(kind)) for (const own of kinds) pairs.add(`${own} ${kind}`);
    }
    return pairs;
  });

  constructor(
    private readonly terms: Terms,
    private readonly mentions: Mentions,
  ) {}

  faultsOf(site: InvokeSite, trace: Trace<Script>, wanted: ObjectShape): ArgumentFault[] {
    const found = new Map<string, ArgumentFault>();
    for (const each of wanted.fields.length > 0 ? [trace, ...outerTraces(trace)] : []) {
      const sent = argumentsAt(this.terms, each)?.args[1];
      if (!sent || !alternativesOf(sent).some(({ kind }) => kind === 'object')) continue;
      const caller = each === trace ? undefined : { path: each.site.module.path, line: each.site.fact.line };
      for (const fault of faultsOf(sent, { ...wanted, rest: undefined })) {
        // The keys of the call itself are another rule's.
        if (fault.depth <= (fault.kind === 'dropped' ? 1 : 0)) continue;
        const key = `${fault.path.replace(/\[\d+\]/g, '[]')} ${fault.kind === 'refused' ? fault.missing : ''}`;
        const judged = found.has(key)
          ? undefined
          : fault.kind === 'dropped'
            ? this.dropped(fault, site)
            : this.refused(fault);
        if (judged) found.set(key, { ...judged, caller });
      }
    }
    return [...found.values()];
  }

  /** A type that is wrong about what Rust sends is wrong about what goes back, too. */
  private refused(fault: Refusal): ArgumentFault | undefined {
    const { sent, wanted, missing, isClaimed } = fault;
    if (!isClaimed) return { fault };
    const claims =
      sent.kind === 'object'
        ? sent.fields.flatMap((field) => this.terms.claims.byField.get(identityOf(field)) ?? [])
        : [];
    if (missing !== undefined && claims.some(({ arrival }) => !lacks(arrival, missing))) return undefined;
    const kinds = wanted ? alternativesOf(wanted).map(jsonKindOf) : [];
    const mayBeMisnamed = kinds.some((kind) => this.misnamedKinds().has(`${jsonKindOf(sent)} ${kind}`));
    return mayBeMisnamed
      ? undefined
      : { fault: sent.kind === 'literal' ? { ...fault, mayChange: true } : fault };
  }

  private dropped(fault: Dropped & Fault, site: InvokeSite): ArgumentFault | undefined {
    const { field, owner } = fault;
    const claims = this.terms.claims.byField.get(identityOf(field)) ?? [];
    // What Rust has sent itself, it does not need back.
    if (claims.some(({ arrival }) => !lacks(arrival, field.key))) return undefined;
    if (!owner.isDeclared || !fieldOf(owner, field.key)) return { fault };
    const isTelling = splitWords(field.key).length > 1;
    const literal = this.mentions
      .literalsOf(field.key, owner, site)
      .find(({ term }) => isTelling || term.fields.length >= TELLING_KEY_COUNT);
    const line = literal?.term.fields.find(({ key }) => key === field.key)?.line;
    return literal && line !== undefined
      ? { fault, givenAt: { path: literal.script.path, line } }
      : undefined;
  }
}
