// The keys that belong to one call alone: no other code reads them, and no type prescribes them.
import type { ScriptCall } from '../../../extract/frontend/facts.js';
import { TERM, USE } from '../../../extract/frontend/terms/facts.js';
import type { Term, TermId, VariableTerm } from '../../../extract/frontend/terms/facts.js';
import type { Place } from '../../../model/basics.js';
import type { Script } from '../../frontend/project.js';
import type { Caller, Trace } from '../../values/trace.js';
import { type Definitions, type TermAt, termOf } from './definitions.js';

const MAX_DEPTH = 8;
const LOOKED_INTO = USE.opened | USE.indexed | USE.changed | USE.testedForType;

function isTyped({ type, hasUnreadType }: VariableTerm): boolean {
  return type !== undefined || hasUnreadType === true;
}

/** The literal itself, also through a variable that has no type and is only given to this one call. */
function ownLiteral(script: Script, id: TermId | undefined): Term | undefined {
  const term = termOf({ script, id: id ?? TERM.unknown });
  if (term.is === 'tuple' || (term.is === 'object' && !term.isChecked)) return term;
  if (term.is !== 'variable' || isTyped(term) || term.state || term.values.length !== 1) return undefined;
  const isExported = script.facts.exportedValues.some(([, exported]) => exported === id);
  const isAliased = script.facts.terms.some((other) => holds(other, id));
  if (term.uses !== (USE.read | USE.handed) || isExported || isAliased) return undefined;
  const [value = TERM.unknown] = term.values;
  return termOf({ script, id: value }).is === 'variable' ? undefined : ownLiteral(script, value);
}

/** These take a value without counting as a use of it. */
function holds(term: Term, id: TermId = TERM.unknown): boolean {
  if (term.is === 'variable') return term.values.includes(id) || term.type === id;
  if (term.is === 'function') return term.returns.includes(id);
  if (term.is === 'alias') return term.type === id;
  return (term.is === 'union' && term.options.includes(id)) || (term.is === 'orElse' && term.of === id);
}

function takesAnyKey(definitions: Definitions, type: TermAt, depth = 0): boolean {
  const at = definitions.imported(type, 'type');
  const term = termOf(at);
  const all = (...ids: TermId[]): boolean =>
    depth < MAX_DEPTH &&
    ids.every((id) => id !== TERM.unknown && takesAnyKey(definitions, { ...at, id }, depth + 1));
  switch (term.is) {
    case 'constant':
      return true;
    case 'union':
      return all(...term.options);
    case 'reference':
      return all(term.to);
    case 'variable':
      return term.values.length > 0 && all(...term.values);
    case 'alias':
      return all(term.type);
    case 'utility':
      return term.name === 'Record' && term.args[0] === TERM.string;
    case 'object':
      return term.fields.length === 0;
    default:
      return term.is === 'import' && term.name === 'InvokeArgs';
  }
}

function termsIn(definitions: Definitions, { target }: Caller<Script>): Term[] | undefined {
  const script = target.module as Script;
  const id = definitions.termOfFunction(script, target.fact);
  const term = termOf({ script, id: id ?? TERM.unknown });
  return term.is === 'function' ? script.facts.terms.slice(term.first, id) : undefined;
}

/** The wrappers pass the argument on as it is, and the outermost declares no keys for it. */
function isPassedBlindly(
  definitions: Definitions,
  { callers }: Trace<Script>,
  index: number,
  key: string,
): boolean {
  const outermost = callers.at(-1);
  if (!outermost) return true;
  const readsKey = (term: Term): boolean => term.is === 'member' && term.key === key;
  if (callers.some((caller) => termsIn(definitions, caller)?.some(readsKey) ?? true)) return false;
  const script = outermost.target.module as Script;
  const wrapper = definitions.termOfFunction(script, outermost.target.fact) ?? TERM.unknown;
  // Callers see the type of the name that holds the function, and not the function's own.
  if (
    script.facts.terms.some(
      (term) => term.is === 'variable' && isTyped(term) && term.values.includes(wrapper),
    )
  )
    return false;
  const isParameter = (id: TermId): boolean => {
    const term = termOf({ script, id });
    return term.is === 'orElse' ? isParameter(term.of) : term.is === 'parameter' && term.index === index;
  };
  const variable = termsIn(definitions, outermost)?.find(
    (term) => term.is === 'variable' && term.values.some(isParameter),
  );
  if (variable?.is !== 'variable' || variable.hasUnreadType) return false;
  return (
    !((variable.uses ?? 0) & LOOKED_INTO) &&
    takesAnyKey(definitions, { script, id: variable.type ?? TERM.unknown })
  );
}

function fieldAt(script: Script, id: TermId | undefined, [step, ...rest]: string[]): Place | undefined {
  const literal = ownLiteral(script, id);
  if (literal?.is === 'tuple') return fieldAt(script, literal.items[Number(step)], rest);
  const [field, twin] = literal?.is === 'object' ? literal.fields.filter(({ key }) => key === step) : [];
  if (!field || twin) return undefined;
  if (rest.length > 0) return fieldAt(script, field.value, rest);
  return { path: script.path, line: field.line, column: field.column };
}

export function placeOfOwnKey(
  definitions: Definitions,
  trace: Trace<Script>,
  steps: string[],
  key: string,
): Place | undefined {
  const { module: script, fact } = trace.site;
  const call = termOf({ script, id: (fact as ScriptCall).term ?? TERM.unknown });
  const places = call.is === 'call' ? call.args.map((id) => fieldAt(script, id, [...steps, key])) : [];
  const index = places.findIndex(Boolean);
  if (index < 0 || index !== places.findLastIndex(Boolean)) return undefined;
  return isPassedBlindly(definitions, trace, index, key) ? places[index] : undefined;
}
