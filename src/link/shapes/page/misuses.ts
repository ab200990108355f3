// Finds the uses of received values that what Rust sends does not bear: by following a value, and by its declared type.
import { USE } from '../../../extract/frontend/terms/facts.js';
import type { MemberTerm, Used } from '../../../extract/frontend/terms/facts.js';
import { alternativesOf, fieldOf } from '../../../shapes/inspect.js';
import { unionOf } from '../../../shapes/make.js';
import { UNDEFINED } from '../../../shapes/shape.js';
import type { Field, ObjectShape } from '../../../shapes/shape.js';
import { respelling } from '../../../shapes/spelling.js';
import type { Script } from '../../frontend/project.js';
import type { FrontendSite } from '../../frontend/types.js';
import type { Misuse } from '../types.js';
import { lacks, partOf } from './arrivals.js';
import type { Arrival } from './arrivals.js';
import type { Claim } from './claims.js';
import { termOf } from './definitions.js';
import type { Received } from './held.js';
import { missingMember, misuseOfValue } from './judge.js';
import { lineOf } from './mentions.js';
import type { Mention, Mentions } from './mentions.js';
import type { Sighting, Terms } from './terms.js';

const HARSHEST_USES = [USE.opened, USE.opened | USE.testedForUndefined];

/** All of them, or none if any is missing: a value that has several sources must be wrong for each. */
function unanimous<T>(verdicts: (T | undefined)[]): T[] {
  return verdicts.every((verdict) => verdict !== undefined) ? verdicts : [];
}

function holderOf({ path }: Arrival): string | undefined {
  return /([^.[\]]+)$/.exec(path)?.[1];
}

export class Misuses {
  constructor(
    private readonly terms: Terms,
    private readonly mentions: Mentions,
  ) {}

  find(): Misuse[] {
    const followed = [...this.terms.sightings].flatMap((sighting) => this.ofSighting(sighting));
    const declared = [...this.terms.claims.byField.values()].flatMap((claims) => this.ofField(claims));
    return [...followed, ...declared];
  }

  private ofSighting({ script, id, value, owner }: Sighting): Misuse[] {
    const term = termOf({ script, id });
    if (owner && term.is === 'member') return this.ofMember({ script, term }, owner);
    const at = lineOf({ script, term: term as Used });
    const found = unanimous(
      value?.arrivals.map((arrival) => misuseOfValue(arrival, value.declared, term as Used, at)) ?? [],
    );
    return found.filter((misuse) => !this.isTestedByName(misuse, script));
  }

  /** A test may reach the value under another name, as in `list.filter((one) => one.key)`. */
  private isTestedByName({ kind, path, receiver }: Misuse, script: Script): boolean {
    const key = path.split('.').at(-1) ?? '';
    const tests = kind === 'blank' ? this.mentions.named(key, receiver.site, USE.tested | USE.written) : [];
    return tests.some((test) => test.script === script);
  }

  private ofMember(read: Mention<MemberTerm>, { arrivals, declared }: Received): Misuse[] {
    const { key, uses = 0 } = read.term;
    const found =
      uses & USE.read
        ? unanimous(arrivals.map((one) => missingMember(one, key, declared, lineOf(read))))
        : [];
    const [first] = found;
    if (!first || this.isSpare(read, first.meant)) return [];
    const { site } = first.receiver;
    const type = alternativesOf(declared).find(
      (one): one is ObjectShape => one.kind === 'object' && fieldOf(one, key) !== undefined,
    );
    const field = type && fieldOf(type, key);
    if (!field)
      return this.mentions.named(key, site, USE.written).some(({ script }) => script === read.script)
        ? []
        : found;
    if (this.isAssigned(field, site)) return [];
    return field.presence === 'required' || first.meant || !this.isFilledIn(field, type, site) ? found : [];
  }

  private ofField(claims: Claim[]): Misuse[] {
    const [first] = claims;
    if (!first) return [];
    const { field, owner, arrival } = first;
    if (claims.every((claim) => lacks(claim.arrival, field.key))) return this.ofMissingField(claims, first);
    const parts = unanimous(claims.map((claim) => partOf(claim.arrival, field.key)));
    const declared = field.presence === 'required' ? field.shape : unionOf([field.shape, UNDEFINED]);
    // Most fields bear any use, and a key such as `id` is read in hundreds of places.
    const [part] = parts;
    if (!part) return [];
    const mayMisfit = HARSHEST_USES.some((uses) =>
      misuseOfValue(part, declared, { uses }, arrival.receiver.site),
    );
    const hasVariants = alternativesOf(part.shape).some(({ kind }) => kind === 'literal');
    for (const read of mayMisfit || hasVariants
      ? this.mentions.named(field.key, arrival.receiver.site, USE.read)
      : []) {
      const at = lineOf(read);
      if (!mayMisfit && !read.term.compared) continue;
      if (!misuseOfValue(part, declared, read.term, at) || !this.mentions.isOfField(read, field)) continue;
      const found = unanimous(parts.map((part) => misuseOfValue(part, declared, read.term, at)));
      const isConverted =
        found[0]?.kind !== 'blank' &&
        (this.isAssigned(field, arrival.receiver.site) ||
          this.isFilledIn(field, owner, arrival.receiver.site));
      if (found[0] && !isConverted && !this.isTestedByName(found[0], read.script)) return found;
    }
    return [];
  }

  private ofMissingField(claims: Claim[], { field, owner, arrival }: Claim): Misuse[] {
    const { site } = arrival.receiver;
    const meant = missingMember(arrival, field.key, owner, site)?.meant;
    const isRespelt = meant !== undefined && respelling(field.key, [meant]) !== undefined;
    if (
      meant
        ? isRespelt && fieldOf(owner, meant)
        : this.isAssigned(field, site) || this.isFilledIn(field, owner, site)
    )
      return [];
    const holder = holderOf(arrival);
    const reads = this.mentions
      .readsOf(field, site, holder, isRespelt || undefined)
      .filter((one) => !this.isSpare(one, meant));
    // A key that is computed may be any.
    const [read] =
      reads.length === 0 && isRespelt && holder ? this.mentions.named(holder, site, USE.indexed) : reads;
    return read
      ? claims.flatMap((claim) => missingMember(claim.arrival, field.key, claim.owner, lineOf(read)) ?? [])
      : [];
  }

  /** The read is only a fallback, or the spelling that is sent is read beside it. */
  private isSpare({ script, term }: Mention<MemberTerm>, meant: string | undefined): boolean {
    if ((term.uses ?? 0) & (USE.fallback | USE.testedForType)) return true;
    const others = meant === undefined ? [] : this.mentions.named(meant, script, USE.read);
    return others.some((other) => other.script === script && other.term.of === term.of);
  }

  private isAssigned(field: Field, site: FrontendSite): boolean {
    return this.mentions
      .named(field.key, site, USE.written)
      .some((write) => this.mentions.isOfField(write, field) !== false);
  }

  /** The page adds the field to a copy of such a value, or makes whole values of the type itself. */
  private isFilledIn({ key }: Field, type: ObjectShape, site: FrontendSite): boolean {
    const required = type.fields.filter(({ presence }) => presence === 'required');
    return this.mentions
      .literalsOf(key, type, site)
      .some(
        ({ term: { fields } }) =>
          fields.some((one) => one.key === undefined) ||
          required.every((one) => fields.some((given) => given.key === one.key)),
      );
  }
}
