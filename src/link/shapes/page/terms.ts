// Works out the shape of a script's terms, on demand and across files.
import { CONSTANTS } from '../../../extract/frontend/terms/facts.js';
import type { ObjectTerm, Term, TermId, Used } from '../../../extract/frontend/terms/facts.js';
import { deferred, doubted, listOf, literalOf, mapOf, objectOf } from '../../../shapes/make.js';
import { BOOLEAN, NULL, NUMBER, OPAQUE, STRING, UNDEFINED } from '../../../shapes/shape.js';
import type { ObjectShape, Shape } from '../../../shapes/shape.js';
import { oncePer } from '../../../support/once.js';
import type { Script } from '../../frontend/project.js';
import { Calling } from './calling.js';
import { Claims } from './claims.js';
import { memberOf, withField, withSpread } from './data.js';
import { termOf } from './definitions.js';
import type { Definitions, TermAt } from './definitions.js';
import { frameAround } from './frames.js';
import type { Frame } from './frames.js';
import { either, hold, holds } from './held.js';
import type { Received } from './held.js';
import { utilityShape } from './utilities.js';
import { afterTests, orElse, variableShape } from './variables.js';

/** A term that holds a received value, or is a member of one. */
export interface Sighting extends TermAt {
  value?: Received;
  owner?: Received;
}

const MAX_DEPTH = 150;
/** `Date.now()` has been greater since 2001. */
const NOW: Shape = { kind: 'number', above: 1e12 };
const FIXED = {
  unknown: OPAQUE,
  undefined: UNDEFINED,
  null: NULL,
  boolean: BOOLEAN,
  number: NUMBER,
  string: STRING,
  now: NOW,
};
/** Tauri 1 does not turn bytes into a list. */
const BYTES = { 1: mapOf(NUMBER), 2: listOf(NUMBER) };

export class Terms {
  readonly claims = new Claims();
  readonly sightings: Sighting[] = [];
  readonly calling: Calling;
  private readonly settled = oncePer(({ facts }: Script) => new Array<Shape | undefined>(facts.terms.length));
  private readonly visited = new Set<Script>();
  private depth = 0;

  constructor(readonly definitions: Definitions) {
    this.calling = new Calling(this);
  }

  shapeOf(script: Script, id: TermId, outer?: Frame): Shape {
    const constant = CONSTANTS[id];
    if (constant) return constant === 'bytes' ? BYTES[script.apps[0]?.tauriMajor ?? 2] : FIXED[constant];
    const frame = frameAround(script, id, outer);
    const settled = frame ? undefined : this.settled(script);
    const known = frame ? frame.known.get(id) : settled?.[id];
    const term = script.facts.terms[id];
    if (known || !term || this.depth > MAX_DEPTH) return known ?? OPAQUE;
    // A value that depends on itself meets this mark.
    if (settled) settled[id] = OPAQUE;
    else frame?.known.set(id, OPAQUE);
    this.depth++;
    let shape = this.compute(script, id, term, frame);
    this.depth--;
    if ((term as Used).uses) {
      // A wrapper treats the results of all commands alike.
      if (holds(shape, 'received') && !frame?.site) this.sightings.push({ script, id, value: shape });
      shape = afterTests(shape, term as Used);
    }
    if (settled) settled[id] = shape;
    else frame?.known.set(id, shape);
    return shape;
  }

  /** Works out every term of a file or a frame that can hold a received value, so that its uses are seen. */
  visit(script: Script, frame?: Frame): void {
    const { terms } = script.facts;
    if (!frame && this.visited.size === this.visited.add(script).size) return;
    for (let id = frame?.first ?? 0, last = frame?.last ?? terms.length; id < last; id++) {
      const is = terms[id]?.is;
      if (is === 'function') this.calling.resultOf({ script, id }, frame);
      else if (is === 'member' || is === 'call' || is === 'variable' || is === 'cast')
        this.shapeOf(script, id, frame);
    }
  }

  private compute(script: Script, id: TermId, term: Term, frame?: Frame): Shape {
    const of = (part: TermId): Shape => this.shapeOf(script, part, frame);
    switch (term.is) {
      case 'literal':
        return literalOf(term.value);
      case 'list':
        return listOf(of(term.item));
      case 'tuple':
        return { kind: 'tuple', items: term.items.map(of) };
      case 'object':
        return this.object(script, term, of);
      case 'union':
        return either(term.options.map(of));
      case 'orElse':
        return orElse(of(term.of), of(term.otherwise));
      case 'import': {
        const found = this.definitions.imported({ script, id }, 'value');
        return termOf(found).is === 'import' ? OPAQUE : this.shapeOf(found.script, found.id);
      }
      case 'reference':
        return deferred(() => this.namedType({ script, id: term.to }, term.args.map(of), frame));
      case 'utility':
        return utilityShape(term.name, term.args.map(of), { path: script.path, line: term.line, column: 1 });
      case 'typeParameter':
      case 'parameter':
      case 'restParameter':
        return this.calling.argument(term, frame);
      case 'variable':
        return variableShape(this.claims, term, term.values.map(of), of(term.type ?? 0));
      case 'member': {
        const owner = of(term.of);
        if (holds(owner, 'received') && !frame?.site) this.sightings.push({ script, id, owner });
        return memberOf(owner, term.key);
      }
      case 'item':
        return memberOf(of(term.of));
      case 'cast':
        return this.cast(of(term.of), of(term.type));
      case 'function':
        return hold('function', { script, id, frame });
      case 'call':
        return this.calling.call({ script, id }, term, frame);
      case 'box':
        return hold('box', { key: term.key, content: of(term.of) });
      case 'channel':
        return hold('channel', { script, term, frame });
      default:
        return OPAQUE;
    }
  }

  /** A cast of a known value changes nothing about it, and one of an unknown value is only a hope. */
  private cast(value: Shape, type: Shape): Shape {
    return value === OPAQUE
      ? doubted(type, { isClaimed: true, mayChange: true })
      : this.claims.assume(value, type);
  }

  private object({ path }: Script, term: ObjectTerm, of: (part: TermId) => Shape): Shape {
    const build = (): Shape => {
      const line = term.fields.find((field) => field.line > 0)?.line;
      const place = line === undefined ? undefined : { path, line, column: 1 };
      let object: ObjectShape = { kind: 'object', fields: [], isDeclared: term.isType, place };
      for (const { key, value, optional, line, column } of term.fields) {
        const shape = of(value);
        if (key === undefined) object = withSpread(object, shape);
        else
          withField(object, {
            key,
            shape,
            presence: optional ? 'optional' : 'required',
            place: { path, line, column },
          });
      }
      if (term.rest !== undefined) object.rest = of(term.rest);
      // An intersection with what is no object, such as a branded string, may be anything.
      const isVague =
        term.isType &&
        (term.fields.length === 0
          ? term.rest === undefined
          : object.rest && term.fields.some(({ key }) => key === undefined));
      return isVague ? OPAQUE : object;
    };
    return term.isType ? deferred(build) : build();
  }

  private namedType(start: TermAt, types: Shape[], outer?: Frame): Shape {
    const { script, id } = this.definitions.imported(start, 'type');
    const term = termOf({ script, id });
    if (term.is === 'import' && term.name === 'Event' && term.from?.startsWith('@tauri-apps/'))
      return { ...objectOf({ payload: types[0] ?? OPAQUE }), rest: OPAQUE };
    // Declarations of one name merge.
    const [last, other] = term.is === 'variable' ? term.values : [];
    const alias = termOf({ script, id: last ?? 0 });
    if (alias.is !== 'alias' || last === undefined || other !== undefined) return OPAQUE;
    if (types.length === 0) return this.shapeOf(script, alias.type, outer);
    const frame: Frame = {
      script,
      first: alias.first,
      last,
      args: [],
      isOpen: true,
      types,
      outer,
      depth: 0,
      known: new Map(),
    };
    return this.shapeOf(script, alias.type, frame);
  }
}
