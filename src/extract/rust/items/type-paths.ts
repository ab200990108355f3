import type { Cursor } from '../tokens/cursor.js';
import type { TypePaths } from '../facts.js';
import { lastSegment, nameSet } from '../paths.js';

const PREFIXES = nameSet('& && * mut const dyn impl');
/** Types through which a value's methods are reached, or that merely hold it. */
const WRAPPERS =
  nameSet(`Arc Rc Box Pin Weak Option Result State Mutex RwLock RefCell Cell OnceCell OnceLock Lazy
  LazyLock Cow MutexGuard RwLockReadGuard RwLockWriteGuard Into AsRef Extension`);
const MAX_WRAPPERS = 8;

export const SCALARS = nameSet('bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize');
export const PLAIN_TYPES =
  nameSet(`str String Vec VecDeque HashMap HashSet BTreeMap BTreeSet Path PathBuf OsString
  Duration`);

export function readTypePaths(type: Cursor): TypePaths {
  let cursor = type.copy();
  let outer: string | undefined;
  for (let depth = 0; depth < MAX_WRAPPERS; depth++) {
    while (PREFIXES.has(cursor.peek()) || cursor.peek().startsWith("'")) cursor.next();
    const path = cursor.path();
    if (!path) break;
    outer ??= path;
    const name = lastSegment(path);
    const inner = WRAPPERS.has(name) ? cursor.generics().split().find(isType) : undefined;
    if (!inner) return SCALARS.has(name) || PLAIN_TYPES.has(name) ? { outer } : { outer, core: path };
    cursor = inner;
  }
  return outer === undefined ? {} : { outer };
}

function isType(argument: Cursor): boolean {
  return !argument.peek().startsWith("'");
}
