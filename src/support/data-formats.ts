import { createRequire } from 'node:module';
import type * as Json5 from 'json5';
import type * as Jsonc from 'jsonc-parser';
import type * as SmolToml from 'smol-toml';
import type { Position, Problem } from '../model/basics.js';
import { UserError } from './errors.js';
import type { JsonValue } from './json.js';
import { LineIndex } from './lines.js';

/** `json` is strict; `jsonc` also allows comments and trailing commas, as tsconfig.json does. */
export type DataFormat = 'json' | 'jsonc' | 'json5' | 'toml';

/** The limit of the JSON parser that Tauri uses. */
const MAX_NESTING = 128;
const START: Position = { line: 1, column: 1 };

// Each parser takes milliseconds to load, and most runs need few of them.
const load = createRequire(import.meta.url);

/** A syntax error. The message never quotes the input, which may hold secrets. */
export class DataError extends Error {
  override readonly name = 'DataError';

  constructor(
    message: string,
    readonly position: Position,
  ) {
    super(message);
  }

  toProblem(path: string): Problem {
    const message = `The file is ${this.message}.`;
    return { rule: 'parse_error', path, ...this.position, message, remedy: 'Mend the syntax at this place.' };
  }

  toUserError(file: string): UserError {
    const { line, column } = this.position;
    return new UserError(`${file}:${line}:${column}: ${this.message}.`, 'Mend the syntax at this place.');
  }
}

function tooDeep(): DataError {
  return new DataError(`nested deeper than the limit of ${MAX_NESTING} levels`, START);
}

function parseJson(text: string, lenient: boolean): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The second parser accepts comments, and says where an error is on every Node version.
  }
  const jsonc = load('jsonc-parser') as typeof Jsonc;
  const errors: Jsonc.ParseError[] = [];
  const options = { disallowComments: !lenient, allowTrailingComma: lenient, allowEmptyContent: lenient };
  const tree = jsonc.parseTree(text, errors, options);
  const [first] = errors;
  if (lenient && !first) return tree ? plain(jsonc.getNodeValue(tree)) : {};
  const offset = first?.offset ?? 0;
  throw new DataError(
    `not valid JSON${first ? `: ${jsonCause(text, offset, jsonc.printParseErrorCode(first.error))}` : ''}`,
    new LineIndex(text).positionAt(offset),
  );
}

function jsonCause(text: string, offset: number, code: string): string {
  if (text.trim() === '') return 'it is empty';
  if (offset >= text.trimEnd().length) return 'it ends too early';
  if (code === 'InvalidCommentToken') return 'comments are not allowed';
  if (/[\]}]/.test(text.charAt(offset)) && text.slice(0, offset).trimEnd().endsWith(',')) {
    return 'a trailing comma is not allowed';
  }
  return code.replace(/\B[A-Z]/g, ' $&').toLowerCase();
}

function parseJson5(text: string): unknown {
  try {
    return (load('json5') as typeof Json5).parse(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const { lineNumber = 1, columnNumber = 1 } = error as { lineNumber?: number; columnNumber?: number };
    const cause = error.message.includes('end of input') ? 'it ends too early' : 'unexpected character';
    throw new DataError(`not valid JSON5: ${cause}`, { line: lineNumber, column: Math.max(1, columnNumber) });
  }
}

function parseToml(text: string): unknown {
  // Unlike @iarna/toml it reads TOML 1.1, as Cargo does, and it is several times faster.
  const toml = load('smol-toml') as typeof SmolToml;
  try {
    return plain(toml.parse(text, { integersAsBigInt: 'asNeeded' }));
  } catch (error) {
    if (!(error instanceof toml.TomlError)) throw error;
    // The lines after the first quote the input.
    const cause = error.message.split('\n', 1)[0]?.replace('Invalid TOML document: ', '');
    if (cause?.includes('nested')) throw tooDeep();
    throw new DataError(`not valid TOML: ${cause}`, { line: error.line, column: error.column });
  }
}

/** Drops what parsers add: dates, big integers, marker symbols and null prototypes. */
function plain(value: unknown): unknown {
  if (typeof value === 'bigint') return Number(value);
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return value.map(plain);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plain(item)]));
}

function isTooDeep(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth > MAX_NESTING || Object.values(value).some((item) => isTooDeep(item, depth + 1));
}

/** Parses decoded text. Throws `DataError`. */
export function parseData(text: string, format: DataFormat): JsonValue {
  let value: unknown;
  try {
    if (format === 'toml') value = parseToml(text);
    else if (format === 'json5') value = parseJson5(text);
    else value = parseJson(text, format === 'jsonc');
  } catch (error) {
    throw error instanceof RangeError ? tooDeep() : error;
  }
  if (isTooDeep(value, 1)) throw tooDeep();
  return value as JsonValue;
}

/** As `parseData`, for a file that the command cannot do without. Throws `UserError`. */
export function parseDataFile(file: string, text: string, format: DataFormat): JsonValue {
  try {
    return parseData(text, format);
  } catch (error) {
    throw error instanceof DataError ? error.toUserError(file) : error;
  }
}

/** Where a member of valid JSON stands, or else the start of the text. */
export function positionInJson(text: string, ...keys: (string | number)[]): Position {
  const jsonc = load('jsonc-parser') as typeof Jsonc;
  const tree = jsonc.parseTree(text);
  return new LineIndex(text).positionAt((tree && jsonc.findNodeAtLocation(tree, keys))?.offset ?? 0);
}
