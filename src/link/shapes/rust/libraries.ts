// The shapes of the standard library's types, and of those of common crates.
import { firstSegment, lastSegment, nameSet } from '../../../extract/rust/paths.js';
import { listOf, mapOf, objectOf, optionOf } from '../../../shapes/make.js';
import { ANY, BOOLEAN, NULL, NUMBER, OPAQUE, STRING } from '../../../shapes/shape.js';
import type { Direction, EnumShape, Shape } from '../../../shapes/shape.js';
import type { RustFile } from '../../rust/files.js';

export interface LibraryUse {
  /** Its type argument; opaque if it has none there. */
  at(index: number): Shape;
  direction: Direction;
  /** The features that the repository's crates ask of a package. */
  featuresOf(packageName: string): string[];
}

type Row = [packages: string, names: string, shape: Shape | ((use: LibraryUse) => Shape)];

function integer(name: string): Shape {
  const bits = BigInt(/\d+/.exec(name)?.[0] ?? 64);
  const half = 1n << (bits - 1n);
  return {
    kind: 'number',
    expected: name,
    range: name.startsWith('u') ? [0n, 2n * half - 1n] : [-half, half - 1n],
  };
}

const text = (expected: string): Shape => ({ kind: 'string', expected });

function struct(name: string, fields: Record<string, Shape>, refusesUnknown = true): Shape {
  return { ...objectOf(fields), expected: `struct ${name}`, refusesUnknown };
}

function tagged(name: string, data: Record<string, Shape>, { direction }: LibraryUse): EnumShape {
  const variants = Object.entries(data).map(([key, shape]) => ({
    name: key,
    aliases: [],
    data: shape,
    form: 'newtype' as const,
  }));
  return { kind: 'enum', name, tagging: { style: 'external' }, variants, isInput: direction === 'input' };
}

function decimal({ direction, featuresOf }: LibraryUse): Shape {
  const features = featuresOf('rust_decimal');
  if (features.some((feature) => /^serde-arbitrary/.test(feature))) return OPAQUE;
  if (direction === 'output') return features.includes('serde-float') ? NUMBER : STRING;
  return {
    kind: 'union',
    options: [STRING, NUMBER],
    expected: 'a Decimal type representing a fixed-point number',
  };
}

const STD = 'std core alloc';
const INTEGERS = 'u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize'.split(' ');
const [U32, U64] = [integer('u32'), integer('u64')];
const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);
const inner = (use: LibraryUse): Shape => use.at(0);

const ROWS: Row[] = [
  ...INTEGERS.map((name): Row => [
    STD,
    `${name} NonZero${capitalized(name)} Atomic${capitalized(name)}`,
    integer(name),
  ]),
  [STD, 'f32', { kind: 'number', expected: 'f32' }],
  [STD, 'f64', { kind: 'number', expected: 'f64' }],
  [STD, 'bool AtomicBool', BOOLEAN],
  [STD, 'String str', STRING],
  [STD, 'char', text('a character')],
  [STD, 'Path PathBuf', text('path string')],
  [STD, 'IpAddr Ipv4Addr Ipv6Addr SocketAddr SocketAddrV4 SocketAddrV6', STRING],
  [STD, 'PhantomData', NULL],
  [STD, 'Option', (use) => optionOf(use.at(0))],
  [STD, 'Box Arc Rc Cow Cell RefCell Mutex RwLock Wrapping Reverse', inner],
  [
    `${STD} indexmap`,
    'Vec VecDeque LinkedList BinaryHeap HashSet BTreeSet IndexSet',
    (use) => listOf(use.at(0)),
  ],
  [
    `${STD} indexmap hashbrown dashmap`,
    'HashMap BTreeMap IndexMap DashMap',
    (use) => mapOf(use.at(1), use.at(0)),
  ],
  [STD, 'Result', (use) => tagged('Result', { Ok: use.at(0), Err: use.at(1) }, use)],
  [
    STD,
    'OsString OsStr',
    (use) => tagged('OsString', { Unix: listOf(NUMBER), Windows: listOf(NUMBER) }, use),
  ],
  [STD, 'Duration', struct('Duration', { secs: U64, nanos: U32 })],
  [STD, 'SystemTime', struct('SystemTime', { secs_since_epoch: U64, nanos_since_epoch: U32 })],
  [STD, 'Range RangeInclusive', (use) => struct('Range', { start: use.at(0), end: use.at(0) })],
  ['serde_json', 'Value', ANY],
  ['serde_json', 'Map', mapOf(ANY)],
  ['serde_json', 'Number', { kind: 'number', expected: 'a JSON number' }],
  ['chrono', 'DateTime', text('an RFC 3339 formatted date and time string')],
  ['chrono', 'NaiveDate', text('a formatted date string')],
  ['chrono', 'NaiveTime', text('a formatted time string')],
  ['chrono', 'NaiveDateTime', text('a formatted date and time string')],
  ['jiff', 'Timestamp Zoned Date DateTime Time', STRING],
  ['uuid sea_orm sqlx', 'Uuid', text('a formatted UUID string')],
  ['url tauri reqwest', 'Url', text('a string representing an URL')],
  ['semver', 'Version VersionReq', STRING],
  ['camino', 'Utf8Path Utf8PathBuf', STRING],
  ['smol_str compact_str smartstring', 'SmolStr CompactString SmartString String', STRING],
  ['rust_decimal', 'Decimal', decimal],
  [
    'tauri',
    'PhysicalPosition LogicalPosition',
    (use) => struct('Position', { x: use.at(0), y: use.at(0) }, false),
  ],
  [
    'tauri',
    'PhysicalSize LogicalSize',
    (use) => struct('Size', { width: use.at(0), height: use.at(0) }, false),
  ],
];

const BY_PATH = new Map<string, Row[2]>(
  ROWS.flatMap(([packages, names, shape]) =>
    packages
      .split(' ')
      .flatMap((from) => names.split(' ').map((name) => [`${from}::${name}`, shape] as const)),
  ),
);

/** The names that need no import. */
export const PRELUDE = nameSet(`${INTEGERS.join(' ')} f32 f64 bool char str String Option Result Vec Box`);

/** The library type that a name can only mean after an import such as `chrono::prelude::*`. */
export function throughGlob({ facts }: RustFile, name: string): string | undefined {
  const globs = facts.uses.filter((use) => use.name === '*' && /::(?:prelude|collections)$/.test(use.path));
  const isCollection = (path: string): boolean =>
    !path.startsWith('std::') || /(?:Map|Set|Deque|List|Heap)$/.test(name);
  return globs
    .map(({ path }) => `${firstSegment(path)}::${name}`)
    .find((path) => BY_PATH.has(path) && isCollection(path));
}

/** `path` starts with the package's name. */
export function libraryShape(path: string, use: LibraryUse): Shape {
  const shape = BY_PATH.get(`${firstSegment(path)}::${lastSegment(path)}`);
  return typeof shape === 'function' ? shape(use) : (shape ?? OPAQUE);
}
