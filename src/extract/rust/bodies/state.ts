// The calls that give Tauri a state, or ask it for one.
import type { Value } from '../../values.js';
import { READ_STATE, TRY_STATE } from '../facts.js';
import type { RustCall } from '../facts.js';
import type { Reader } from '../reader.js';
import type { Cursor } from '../tokens/cursor.js';
import type { Typing } from '../typing/facts.js';
import { Locals } from '../typing/locals.js';
import { readWrittenType } from '../typing/written.js';

const READS = new Map([
  ['state', READ_STATE],
  ['try_state', TRY_STATE],
]);

function note({ context: { scope, impl } }: Reader, call: RustCall | undefined, typing: Typing): void {
  if (call) call.state = { typing, scope, ...(impl !== undefined && { impl }) };
}

function written(type: Cursor): Typing {
  return { by: 'type', type: readWrittenType(type) };
}

/** After `method::<type>()`. */
export function noteStateRead(reader: Reader, method: string, type: Cursor, offset: number): void {
  const name = READS.get(method);
  if (name === undefined) return;
  reader.call({ kind: 'name', name }, [], offset);
  note(reader, reader.facts.calls.at(-1), written(type));
}

/** In `let shed: State<Shed> = app.state()`, the variable says what is asked for. */
export function noteDeclaredRead(reader: Reader, value: Value, type: Cursor): void {
  const call =
    typeof value === 'object' && value.kind === 'call' ? reader.facts.calls[value.call] : undefined;
  const method = typeof call?.callee === 'object' && call.callee.kind === 'member' && call.callee.key;
  if (method === 'state' && call?.args.length === 0) note(reader, call, written(type));
}

/** After a call of `manage`, whose last argument is the state. */
export function noteManaged(reader: Reader, list: Cursor, type?: Cursor): void {
  const state = list.split().at(-1);
  const { locals = new Locals(reader.variables) } = reader.context;
  if (state) note(reader, reader.facts.calls.at(-1), type ? written(type) : locals.typingOf(state));
}
