// Calls of the page's own functions, and the calls that receive a value from Rust.
import type { CallTerm, FunctionTerm, ParameterTerm, Term } from '../../../extract/frontend/terms/facts.js';
import type { CallFact } from '../../../extract/values.js';
import { doubted, listOf } from '../../../shapes/make.js';
import { OPAQUE, UNDEFINED } from '../../../shapes/shape.js';
import type { Shape } from '../../../shapes/shape.js';
import type { Script } from '../../frontend/project.js';
import type { Arrival } from './arrivals.js';
import { termOf } from './definitions.js';
import type { TermAt } from './definitions.js';
import type { Frame } from './frames.js';
import { either, holds, received } from './held.js';
import type { Terms } from './terms.js';

/** An invoke, by the call that names the command. */
export interface Source {
  /** The calls from there down to Tauri's own `invoke`, which is the last. */
  way: CallFact[];
  arrival: Arrival;
}

type Target = TermAt & { frame?: Frame };
type Given = Pick<Frame, 'args' | 'isOpen' | 'types' | 'site'>;

const MAX_FRAMES_DEEP = 12;
/** How far a received value is followed into the functions that it is given to. */
const MAX_HANDINGS = 3;
const MAX_VISITED_TERMS = 400_000;

export class Calling {
  readonly sources = new Map<CallFact, Source[]>();
  private readonly results = new Map<Term, Shape>();
  private handings = 0;
  private visitedTerms = 0;

  constructor(private readonly terms: Terms) {}

  /** A function that is nested in the frame's own has parameters too, which the frame does not fill. */
  argument(term: ParameterTerm, frame?: Frame): Shape {
    if (frame?.first !== term.first) return OPAQUE;
    if (term.is === 'typeParameter') return frame.types[term.index] ?? OPAQUE;
    if (term.is === 'parameter') return frame.args[term.index] ?? (frame.isOpen ? OPAQUE : UNDEFINED);
    return frame.isOpen ? listOf(OPAQUE) : { kind: 'tuple', items: frame.args.slice(term.index) };
  }

  /** The calls of an Angular template are read without their arguments. */
  given(script: Script, { args, types = [], spread }: CallTerm, frame?: Frame): Given {
    const of = (id: number): Shape => this.terms.shapeOf(script, id, frame);
    return { args: args.map(of), types: types.map(of), isOpen: spread === true || script.host !== undefined };
  }

  enter({ script, id, frame }: Target, given: Given, depth = 0): Frame | undefined {
    const term = termOf({ script, id });
    if (term.is !== 'function' || depth > MAX_FRAMES_DEEP) return undefined;
    const types = term.inferred?.map((at, index) => given.types[index] ?? given.args[at] ?? OPAQUE) ?? [];
    const site = given.site ?? frame?.site;
    return {
      ...given,
      types,
      site,
      script,
      first: term.first,
      last: id,
      outer: frame,
      depth,
      known: new Map(),
    };
  }

  /** Runs a function with a received value, to see what it does with it. */
  hand(target: Target, given: Given): Frame | undefined {
    const frame = this.enter(target, given);
    if (!frame || this.handings >= MAX_HANDINGS || this.visitedTerms > MAX_VISITED_TERMS) return undefined;
    this.visitedTerms += frame.last - frame.first;
    this.handings++;
    this.terms.visit(target.script, frame);
    this.handings--;
    return frame;
  }

  /** Without a frame, what the function gives whatever its arguments are. */
  resultOf({ script, id }: TermAt, frame?: Frame): Shape {
    const term = termOf({ script, id }) as FunctionTerm;
    const known = frame ? undefined : this.results.get(term);
    if (known) return known;
    const of = (part: number): Shape => this.terms.shapeOf(script, part, frame);
    const type = of(term.type ?? 0);
    const values = term.returns.map((value) => this.terms.claims.assume(of(value), type));
    // Its callers may know which `return` it takes.
    const any = either(values);
    const result = values.length > 1 && any.kind === 'union' ? doubted(any, { isNarrowed: true }) : any;
    if (!frame) this.results.set(term, result);
    return result;
  }

  call(at: TermAt, term: CallTerm, frame?: Frame): Shape {
    const { script } = at;
    const fact = this.terms.definitions.callAt(at);
    const site = fact && this.sources.has(fact) ? fact : frame?.site;
    const sources = (site && this.sources.get(site))?.filter(({ way }) => fact && way.includes(fact)) ?? [];
    const arrived = sources.flatMap(({ way, arrival }) => (way.at(-1) === fact ? arrival : []));
    if (arrived.length > 0)
      return this.terms.claims.assume(
        received(arrived, OPAQUE),
        this.terms.shapeOf(script, term.types?.[0] ?? 0, frame),
      );

    const callee = this.terms.shapeOf(script, term.callee, frame);
    if (holds(callee, 'box')) return callee.key === '()' ? callee.content : OPAQUE;
    const targets: Target[] = holds(callee, 'function')
      ? [callee]
      : fact
        ? this.terms.definitions.targetsOf(script, fact)
        : [];
    if (targets.length === 0) return OPAQUE;
    const given = { ...this.given(script, term, frame), site: sources.length > 0 ? site : undefined };
    const isHanded = given.args.some((argument) => holds(argument, 'received'));
    const depth = (frame?.depth ?? 0) + 1;
    return either(
      targets.map((target) => {
        const needsFrame = given.site !== undefined || given.types.length > 0 || target.frame !== undefined;
        const inner =
          (isHanded ? this.hand(target, given) : undefined) ??
          (needsFrame ? this.enter(target, given, depth) : undefined);
        return this.resultOf(target, inner);
      }),
    );
  }
}
