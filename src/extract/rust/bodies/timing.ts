// Which closures and `async` blocks run at once, and which are put off to another time or thread.
import { deferralBy } from '../facts.js';
import { lastSegment, nameSet } from '../paths.js';
import type { Reader } from '../reader.js';
import { isStandardMethod, MUTATING_METHODS } from './standard.js';

/** On the main thread, `run_on_main_thread` calls its closure before it returns. */
const RUN_AT_ONCE = nameSet(
  'block_on block_in_place catch_unwind try_for_each inspect get_or_insert_with run_on_main_thread',
);

/** Reads code that runs later, if at all. */
export function readDeferred<T>(reader: Reader, read: () => T): T {
  const { taker, deferred = '' } = reader.context;
  const own = taker ? deferralBy(taker.name, reader.positionAt(taker.offset)) : '/';
  return reader.within({ deferred: deferred + own, guarded: false, taker: undefined }, read);
}

/** Reads the arguments of a call, and tells the closures among them who takes them. */
export function readHandedTo<T>(reader: Reader, callee: string, offset: number, read: () => T): T {
  const { context } = reader;
  const [outer, name] = [context.taker, lastSegment(callee)];
  context.taker = { name, offset };
  // The call of an `async fn` that is spawned runs later too.
  const result = name.startsWith('spawn') ? readDeferred(reader, read) : read();
  context.taker = outer;
  return result;
}

/** Reads a closure or an `async` block. */
export function readBodyHandedOver<T>(reader: Reader, read: () => T): T {
  const name = reader.context.taker?.name ?? '';
  const isAtOnce = RUN_AT_ONCE.has(name) || (isStandardMethod(name) && !MUTATING_METHODS.has(name));
  return isAtOnce ? reader.within({ taker: undefined }, read) : readDeferred(reader, read);
}
