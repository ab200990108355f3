// Where Rust manages a state and where it asks for one, each with its exact type.
import { READ_STATE, TRY_STATE } from '../../../extract/rust/facts.js';
import type { CallSite, Code } from '../code.js';
import { dependsOn } from '../files.js';
import type { FunctionDefinition } from '../language/definitions.js';
import { ANY, type ExactType, mayBeSame } from '../typing/exact-types.js';
import { Inference } from '../typing/infer.js';
import { resolveType } from '../typing/resolve.js';
import type { Need } from './supply.js';

export interface Managed {
  call: CallSite;
  type: ExactType;
}

export interface Asked {
  need: Need;
  type: ExactType;
  /** The name of the command's parameter. */
  parameter?: string;
}

export interface StateSites {
  managed: Managed[];
  asked: Asked[];
}

function typeAt({ names }: Code, { module, fact: { state } }: CallSite): ExactType {
  return state ? new Inference(names, { file: module, ...state }).typeOf(state.typing) : ANY;
}

/** The `T` of `State<T>`. */
function stateIn(type: ExactType): ExactType[] {
  return type.kind === 'library' && type.path === 'tauri::State' ? type.args : [];
}

function askedByParameters({ names }: Code, command: FunctionDefinition): Asked[] {
  const { file, fact } = command;
  return (fact.declaration?.parameters ?? [])
    .filter(({ conditional }) => !conditional)
    .flatMap(({ name, written }) =>
      stateIn(resolveType(names, { file, scope: fact.scope }, written)).map((type) => ({
        need: command,
        type,
        parameter: name,
      })),
    );
}

function askedByCalls(code: Code): Asked[] {
  const tried = code.callsNamed(TRY_STATE).map((call) => ({ call, type: typeAt(code, call) }));
  // A function that tries first may only read once that has worked.
  const isTried = (need: CallSite, type: ExactType): boolean =>
    tried.some(
      (one) => code.functionAround(one.call) === code.functionAround(need) && mayBeSame(one.type, type),
    );
  const declared = code
    .callsNamed('state')
    .flatMap((need) => stateIn(typeAt(code, need)).map((type) => ({ need, type })));
  return [
    ...code.callsNamed(READ_STATE).map((need) => ({ need, type: typeAt(code, need) })),
    ...declared,
  ].filter(({ need, type }) => dependsOn(need.module, (name) => name === 'tauri') && !isTried(need, type));
}

export function findStateSites(code: Code, commands: Iterable<FunctionDefinition>): StateSites {
  const manages = code.callsNamed('manage').filter(({ fact }) => fact.state);
  return {
    managed: manages.map((call) => ({ call, type: typeAt(code, call) })),
    asked: [...[...commands].flatMap((command) => askedByParameters(code, command)), ...askedByCalls(code)],
  };
}
