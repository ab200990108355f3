// Where the page reads or gives a key. Most values reach their readers through props, stores and libraries,
// where only their declared type, or the key's name, tells what they are.
import { TERM, USE } from '../../../extract/frontend/terms/facts.js';
import type { MemberTerm, ObjectTerm } from '../../../extract/frontend/terms/facts.js';
import { alternativesOf, fieldOf, isUnknown } from '../../../shapes/inspect.js';
import type { Field, ObjectShape, Shape } from '../../../shapes/shape.js';
import { addTo } from '../../../support/collections.js';
import { splitWords } from '../../../support/words.js';
import { shareApp } from '../../frontend/project.js';
import type { Script } from '../../frontend/project.js';
import type { FrontendSite } from '../../frontend/types.js';
import type { Line } from '../types.js';
import { identityOf } from './claims.js';
import { termOf } from './definitions.js';
import { holds } from './held.js';
import type { Terms } from './terms.js';

export interface Mention<T> {
  script: Script;
  term: T;
}

export function lineOf({ script, term }: Mention<{ line?: number }>): Line {
  return { path: script.path, line: term.line ?? 1 };
}

export class Mentions {
  private readonly members = new Map<string, Mention<MemberTerm>[]>();
  private readonly objects = new Map<string, Mention<ObjectTerm>[]>();
  private readonly castTexts = new Set<unknown>();

  constructor(
    scripts: Script[],
    private readonly terms: Terms,
  ) {
    for (const script of scripts) {
      for (const term of script.facts.terms) {
        if (term.is === 'member') addTo(this.members, term.key, { script, term });
        const cast = term.is === 'cast' ? script.facts.terms[term.of] : undefined;
        if (cast?.is === 'literal') this.castTexts.add(cast.value);
        if (term.is !== 'object') continue;
        for (const { key, value } of term.fields)
          if (key !== undefined && (term.isType || value > TERM.null || value === TERM.unknown))
            addTo(this.objects, key, { script, term });
      }
    }
  }

  named(key: string, { apps }: Pick<FrontendSite, 'apps'>, uses: number): Mention<MemberTerm>[] {
    return (this.members.get(key) ?? []).filter(
      ({ script, term }) => (term.uses ?? 0) & uses && shareApp(script, { apps }),
    );
  }

  /** Whether the member's owner has the declared field. Undefined when the owner's type is not known. */
  isOfField({ script, term }: Mention<MemberTerm>, field: Field): boolean | undefined {
    const owner = this.terms.shapeOf(script, term.of);
    const options = alternativesOf(holds(owner, 'received') ? owner.declared : owner);
    if (options.some(isUnknown)) return holds(owner, 'received') ? false : undefined;
    return options.some((option) => {
      const own = option.kind === 'object' ? fieldOf(option, field.key) : undefined;
      return own !== undefined && identityOf(own) === identityOf(field);
    });
  }

  /** The reads of a declared field. `holder` is the key under which its owner arrives. */
  readsOf(
    field: Field,
    site: FrontendSite,
    holder: string | undefined,
    isTelling = this.isTelling(field, site),
  ): Mention<MemberTerm>[] {
    const reads = this.named(field.key, site, USE.read);
    const typed = reads.filter((read) => this.isOfField(read, field));
    const isMeant = (read: Mention<MemberTerm>): boolean => {
      const owner = termOf({ script: read.script, id: read.term.of });
      return (
        this.isOfField(read, field) === undefined &&
        (isTelling || (owner.is === 'member' && owner.key === holder))
      );
    };
    return [...typed, ...reads.filter(isMeant)];
  }

  /** The object literals that give a key a value, and have no key that the type lacks. */
  literalsOf(key: string, type: ObjectShape, site: FrontendSite): Mention<ObjectTerm>[] {
    return (this.objects.get(key) ?? []).filter(
      ({ script, term }) =>
        !term.isType &&
        shareApp(script, site) &&
        term.fields.every((one) => one.key === undefined || fieldOf(type, one.key)),
    );
  }

  /** What the page's types declare under a key. */
  declaredShapesOf(key: string): Shape[] {
    return (this.objects.get(key) ?? []).flatMap(({ script, term }) =>
      term.fields.flatMap((field) =>
        term.isType && field.key === key ? this.terms.shapeOf(script, field.value) : [],
      ),
    );
  }

  /** The page forces this text into some type, which so cannot be trusted. */
  isCast(text: string): boolean {
    return this.castTexts.has(text);
  }

  /** The key has several words, and no other type of the page has it. */
  isTelling({ key }: Field, site: FrontendSite): boolean {
    const types = this.objects.get(key)?.filter(({ script, term }) => term.isType && shareApp(script, site));
    return splitWords(key).length > 1 && types?.length === 1;
  }
}
