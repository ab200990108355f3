// Exact types. A `Value` takes wrappers such as `Arc` off, but Tauri's state tells `T` from `Arc<T>`.

/** A type as it is written, without lifetimes. */
export interface WrittenType {
  /** Or one of the marks below. */
  path: string;
  args?: WrittenType[];
}

export const ANY_TYPE = '_';
export const REFERENCE = '&';
export const TUPLE = '()';
/** Its one argument is the trait. */
export const TRAIT_OBJECT = 'dyn';

/** What gives an expression its type, as far as one file shows. */
export type Typing =
  | { by: 'type'; type: WrittenType }
  /** A call of a function or constructor. With no `args`, a struct literal, a unit struct or a constant. */
  | { by: 'path'; path: string; args?: Typing[]; isGeneric?: true }
  /** `isGeneric`: it is given a type or a closure, which may decide its result. `?` is `unwrap`, and `*` is `*`. */
  | { by: 'method'; of: Typing; name: string; isGeneric?: true }
  | { by: 'field'; of: Typing; name: string }
  /** The compiler's own types, such as `Vec` for `vec![]`. */
  | { by: 'parts'; path: string; parts: Typing[] }
  /** The arms of an `if` or a `match`, which all have one type. */
  | { by: 'arms'; options: Typing[] }
  /** A variable. Under `cfg`s, one name may stand for several, each with a type of its own. */
  | { by: 'variable'; options: Typing[] }
  /** A number with no suffix: of this type, unless another use of it decides. */
  | { by: 'number'; path: 'i32' | 'f64' }
  | { by: 'unknown' };

export const UNTYPED: Typing = { by: 'unknown' };
