import type { NameValue, Value } from '../../extract/values.js';
import type { External, Frame, Items, Known, Module, Single } from './known.js';

/** What the evaluator leaves to TypeScript or Rust. */
export interface Language<M extends Module> {
  resolveName(module: M, name: NameValue, frame: Frame | undefined): Known;
  /** Some instance of a type: a method's `self`, or a value of which only the declared type is known. */
  instanceOf(type: Single, frame: Frame | undefined): Known | undefined;
  /** A built-in method, such as `to_string` or `bind`. Undefined means: look up the member and call it. */
  callMethod(receiver: Single, name: string, args: Items): Known | undefined;
  callExternal(callee: External, args: Items, constructs: boolean): Known;
  /** Adds to what is known of a top-level variable, whose own `value` gave `known`. */
  widenVariable?(module: M, value: Value, known: Known): Known;
}
