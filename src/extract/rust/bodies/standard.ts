// What is known of the standard library by name alone. Leaving its calls out keeps the facts small.
import { nameSet } from '../paths.js';

/** Methods whose result stands for their receiver. */
export const PASSING_METHODS =
  nameSet(`clone cloned copied to_owned into_owned to_vec as_slice unwrap expect ok
  ok_or ok_or_else map_err inspect_err context with_context ok_or_eyre wrap_err wrap_err_with unwrap_or_default as_deref as_mut borrow borrow_mut
  deref lock iter iter_mut into_iter filter collect parse try_into upgrade dyn_into dyn_ref
  unchecked_into unchecked_ref as_path to_path_buf to_str to_string_lossy display`);

/** Methods that pass their receiver on, unless its type defines them. */
export const CONVERTING_METHODS = nameSet('as_str as_ref into to_string inner get read write take');

/** Methods that take a value out of a store by its type, as in `state::<Shed>()`. */
export const TAKEN_BY_TYPE = nameSet(
  'state try_state get try_get get_mut downcast downcast_ref downcast_mut',
);

export const TEXT_METHODS =
  nameSet(`replace to_lowercase to_uppercase to_ascii_lowercase to_ascii_uppercase trim
  trim_end trim_start trim_matches trim_end_matches trim_start_matches`);

export const JOINING_METHODS = nameSet('join concat set_path');

export const URL_PARSERS = nameSet('Url::parse Url::parse_with_params Url::from_str');

/** Methods after which a list no longer holds what it was given. */
export const MUTATING_METHODS = nameSet('push extend extend_from_slice append insert retain clear');

/** Functions whose result stands for their argument. */
export const PASSING_FUNCTIONS =
  nameSet(`Some Ok String::from Cow::Borrowed Cow::Owned Cow::from PathBuf::from
  Path::new Box::new Box::pin Box::leak Arc::new Arc::clone Arc::from Rc::new Mutex::new RwLock::new Lazy::new
  LazyLock::new Vec::from JsValue::from
  JsValue::from_str JsString::from Function::from`);

const OTHER_METHODS =
  nameSet(`abs all and_then any as_array as_bool as_bytes as_f64 as_i64 as_millis as_object
  as_ptr as_secs as_secs_f64 as_u64 bytes ceil chain chars checked_add checked_sub chunks clamp cmp
  contains contains_key count dedup drain elapsed ends_with entry enumerate eq eq_ignore_ascii_case exists
  extension file_name filter_map find find_map first flat_map flatten floor fold for_each get_mut is_dir
  is_empty is_err is_file is_none is_none_or is_ok is_some is_some_and join keys last len lines map map_or
  map_or_else max min next or or_default or_else or_insert or_insert_with parent partial_cmp pop position push_str
  rev round saturating_add saturating_mul saturating_sub skip sort sort_by sort_by_key split split_once
  split_whitespace sqrt starts_with strip_prefix strip_suffix sum then then_some
  transpose unwrap_err unwrap_or unwrap_or_else values values_mut zip`);

export const DIVERGING_MACROS = nameSet('panic unreachable todo unimplemented bail');

/** Macros that give no name. Their arguments are still read. */
export const SILENT_MACROS =
  nameSet(`println eprintln print eprint writeln trace debug info warn error log assert
  assert_eq assert_ne debug_assert debug_assert_eq ensure anyhow matches cfg env select join try_join dbg`);

const STANDARD_METHODS = new Set(
  [OTHER_METHODS, PASSING_METHODS, CONVERTING_METHODS, TEXT_METHODS, MUTATING_METHODS].flatMap((set) => [
    ...set,
  ]),
);

export function isStandardMethod(name: string): boolean {
  return STANDARD_METHODS.has(name);
}
