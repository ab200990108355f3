// What serde makes of the arguments of a call.
import { faultsOf } from '../../../shapes/compare/compare.js';
import type { Dropped, Refusal } from '../../../shapes/compare/faults.js';
import { alternativesOf, fieldOf, jsonKindOf, kindsOf } from '../../../shapes/inspect.js';
import type { JsonKind } from '../../../shapes/inspect.js';
import type { Field, ObjectShape } from '../../../shapes/shape.js';
import { respelling } from '../../../shapes/spelling.js';
import { once } from '../../../support/once.js';
import { splitWords } from '../../../support/words.js';
import type { Script } from '../../frontend/project.js';
import type { InvokeSite } from '../../frontend/types.js';
import type { Trace } from '../../values/trace.js';
import type { ArgumentFault, Line } from '../types.js';
import { lacks } from './arrivals.js';
import { identityOf } from './claims.js';
import { isPlaceholder } from './held.js';
import type { Mentions } from './mentions.js';
import { argumentsAt, outerTraces } from './sinks.js';
import type { Terms } from './terms.js';

/** A literal with fewer keys fits too many types. */
const TELLING_KEY_COUNT = 4;

export class Arguments {
  /** Pairs such as `string number`: some type of the page says the first where Rust sends the second. */
  private readonly misnamedKinds = once(() => {
    const pairs = new Set<string>();
    for (const { declared, arrival } of this.terms.claims.pairs) {
      const kinds = kindsOf(declared);
      for (const kind of kindsOf(arrival.shape))
        if (!kinds.includes(kind)) for (const own of kinds) pairs.add(`${own} ${kind}`);
    }
    return pairs;
  });

  constructor(
    private readonly terms: Terms,
    private readonly mentions: Mentions,
    /** The fields that Rust sends to the page. */
    private readonly sentFields: () => Field[],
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
        if (found.get(key)?.isRemote === false) continue;
        const judged = fault.kind === 'dropped' ? this.dropped(fault, site, wanted) : this.refused(fault);
        if (judged && !(judged.isRemote && found.has(key))) found.set(key, { ...judged, caller });
      }
    }
    return [...found.values()];
  }

  /** A type that is wrong about what Rust sends is wrong about what goes back, too. */
  private refused(fault: Refusal): ArgumentFault | undefined {
    const { sent, wanted, missing, rename, rustPlace, isClaimed } = fault;
    // What a shared object lacks at first, other code is there to fill in.
    if (!isClaimed && fault.mayChange && !rename && (missing !== undefined || isPlaceholder(sent)))
      return undefined;
    if (!isClaimed) return { fault, isRemote: false };
    const fields = sent.kind === 'object' ? sent.fields : [];
    if (missing !== undefined && fields.some((field) => this.arrivesWith(field, missing))) return undefined;
    const kinds = wanted ? kindsOf(wanted) : [];
    if (kinds.some((kind) => this.misnamedKinds().has(`${jsonKindOf(sent)} ${kind}`))) return undefined;
    if (this.mayBeMisdeclared(fault, kinds)) return { fault: { ...fault, mayChange: true }, isRemote: true };
    if (rename && this.mentions.isCast(rename.to)) return undefined;
    const mayHaveArrived =
      missing !== undefined && this.sentFields().some(({ place }) => place === rustPlace);
    // The type of a nested field is often wider than anything that the page puts there.
    const isRemote = !rename && (mayHaveArrived || (fault.isOneOption === true && fault.depth > 1));
    return { fault: sent.kind === 'literal' ? { ...fault, mayChange: true } : fault, isRemote };
  }

  /** Rust sends a field of a like name and of the wanted kind, which some type of the page declares as the refused kind. */
  private mayBeMisdeclared({ path, sent }: Refusal, wanted: JsonKind[]): boolean {
    const stemOf = (name: string): string | undefined =>
      splitWords(name.replace(/\[\d*\]/g, ''))
        .at(-1)
        ?.replace(/s$/, '');
    const kind = jsonKindOf(sent);
    if (!kind || wanted.includes(kind)) return false;
    return this.sentFields().some(
      ({ key, shape }) =>
        stemOf(key) === stemOf(path) &&
        kindsOf(shape).some((one) => wanted.includes(one)) &&
        this.mentions.declaredShapesOf(key).some((declared) => kindsOf(declared).includes(kind)),
    );
  }

  private dropped(fault: Dropped, site: InvokeSite, parameters: ObjectShape): ArgumentFault | undefined {
    const { field, owner, meant } = fault;
    // What Rust has sent itself, or gets as a parameter too, is not lost.
    if (this.arrivesWith(field, field.key) || (!meant && fieldOf(parameters, field.key))) return undefined;
    if (!owner.isDeclared) return { fault, isRemote: false };
    for (const { script } of this.mentions.literalsOf(field.key, owner, site)) this.terms.visit(script);
    const givenAt = this.terms.claims.givenAt.get(identityOf(field)) ?? this.untypedLiteral(fault, site);
    return givenAt && { fault, givenAt, isRemote: false };
  }

  /** Where a literal with no annotation gives the key, if that leaves little doubt about its type. */
  private untypedLiteral({ field, owner, meant, unsent }: Dropped, site: InvokeSite): Line | undefined {
    const isRespelt = meant !== undefined && respelling(field.key, [meant]) !== undefined;
    // A field of Rust's that could hold the value, and stays empty, may be the same one under another name.
    const hasVacancy = unsent.some(({ shape }) =>
      kindsOf(shape).some((kind) => kindsOf(field.shape).includes(kind)),
    );
    const leastKeys = this.mentions.isTelling(field, site) ? 1 : hasVacancy ? TELLING_KEY_COUNT : Infinity;
    const literal = this.mentions
      .literalsOf(field.key, owner, site)
      .find(
        ({ term: { fields } }) =>
          isRespelt || (fields.length >= leastKeys && fields.every(({ key }) => key !== undefined)),
      );
    const line = literal?.term.fields.find(({ key }) => key === field.key)?.line;
    return literal && line !== undefined ? { path: literal.script.path, line } : undefined;
  }

  /** Values of the type that has this field come from Rust with the key. */
  private arrivesWith(field: Field, key: string): boolean {
    return (
      this.terms.claims.byField.get(identityOf(field))?.some(({ arrival }) => !lacks(arrival, key)) ?? false
    );
  }
}
