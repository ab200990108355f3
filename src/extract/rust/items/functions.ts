import { oneOf, UNKNOWN } from '../../values.js';
import type { Value } from '../../values.js';
import { docComments, isTestOnly, readPreamble, visibilityAt } from './attributes.js';
import type { Preamble } from './attributes.js';
import { readBlock } from '../bodies/blocks.js';
import { Cursor } from '../tokens/cursor.js';
import type { ParameterFact, RustFunction, TypeFact } from '../facts.js';
import { lastSegment, nameSet } from '../paths.js';
import { bindPattern } from '../bodies/patterns.js';
import type { Reader } from '../reader.js';
import { isTestFunction, readTestFunction } from './tests.js';
import { readTypePaths, SCALARS } from './type-paths.js';
import { Locals } from '../typing/locals.js';
import { readWrittenType } from '../typing/written.js';
import { describeParameter, noteVariable, readJsonResult } from '../wire/written.js';

export interface Parameter {
  pattern: Cursor;
  type: Cursor;
  conditional: boolean;
}

const DECLARING = nameSet('use fn const static struct enum type');
/** Attribute macros that neither make a command nor an import. */
const OBSERVING = nameSet('instrument async_trait main mobile_entry_point');

/** Reads a function, from its name. `start` is the first token of its signature. */
export function readFunction(reader: Reader, cursor: Cursor, preamble: Preamble, start: number): void {
  const name = cursor.word();
  const generics = cursor
    .generics()
    .split()
    .map((generic) => generic.peek());
  const parameters = readParameters(cursor.group());
  const returnType = cursor.eat('->') ? cursor.typeUntil('{', 'where') : undefined;
  const signature = new Cursor(cursor.tokens, start, cursor.at);
  cursor.typeUntil('{');
  const hasBody = cursor.peek() === '{';
  const body = cursor.group();
  const endOffset = cursor.tokens.starts[body.end] ?? signature.offset;
  if (isTestFunction(preamble) || isTestOnly(reader.context.cfg)) {
    readTestFunction(reader, { name, preamble, body, offset: signature.offset, endOffset });
    return;
  }

  const { scope, impl, fn: parent } = reader.context;
  const fact: RustFunction = {
    name,
    ...reader.positionAt(signature.offset),
    scope,
    parameters: parameters.map(({ pattern }) => nameOf(pattern)),
    ...reader.conditional,
  };
  const comments = docComments(cursor, preamble);
  if (comments.length > 0) fact.comments = comments;
  if (hasBody) fact.endLine = reader.positionAt(endOffset).line;
  if (impl !== undefined && parent === undefined) fact.impl = impl;
  const typeParameters = generics.filter((generic) => !generic.startsWith("'"));
  if (typeParameters.length > 0) fact.generics = typeParameters;
  if (returnType) fact.returnType = returnType.text();
  if (writesCommand(body)) fact.writesCommand = true;
  if (signature.some((text) => text === 'extern')) fact.isExtern = true;
  if (
    signature
      .copy()
      .until('fn')
      .some((text) => text === 'async')
  )
    fact.isAsync = true;
  if (returnType && mayHoldName(returnType)) fact.resultType = readWrittenType(returnType);
  const mayBeCommand = preamble.attributes.some(({ path }) => !OBSERVING.has(lastSegment(path)));
  if (mayBeCommand || isProcedure(reader, fact) || returnType?.some((text) => text === 'TauriPlugin')) {
    fact.declaration = {
      ...visibilityAt(cursor, start),
      attributes: preamble.attributes,
      signature: signature.text(),
      parameters: parameters.map(describe),
      ...(returnType && { result: readWrittenType(returnType) }),
    };
    if (returnType?.some((text) => text.endsWith('Value'))) fact.returnsJson = readJsonResult(reader, body);
  }

  const variables = reader.newVariables();
  const context = {
    scope: body.some((text) => DECLARING.has(text)) ? reader.newScope() : scope,
    variables,
    branches: [],
    deferred: undefined,
    guarded: false,
    locals: body.some((text) => text === 'manage') ? new Locals(variables) : undefined,
  };
  reader.within(context, () => {
    const value = readBody(reader, fact, parameters, () => {
      // What `fmt` writes to its formatter is treated as a text that it builds and returns.
      if (name === 'fmt') reader.variables.declare(fact.parameters[1] ?? '', '');
      declareGenericTypes(reader, fact, parameters, generics);
      return body.done ? UNKNOWN : readBlock(reader, body);
    });
    if (returnType && mayHoldName(returnType))
      fact.returns = reader.typed(value, name === 'fmt' ? undefined : readTypePaths(returnType).core);
  });
}

/** Adds a function or closure, and gives all that its body can return. */
export function readBody(
  reader: Reader,
  fact: RustFunction,
  parameters: Parameter[],
  read: () => Value,
): Value {
  const fn = reader.facts.functions.push(fact) - 1;
  const returns: Value[] = [];
  reader.within({ fn, returns }, () =>
    reader.variables.scoped(() => {
      parameters.forEach(({ pattern, type }, index) => {
        const core = fact.parameters[index] === 'self' ? 'Self' : readTypePaths(type).core;
        const value = SCALARS.has(type.peek())
          ? UNKNOWN
          : reader.typed({ kind: 'parameter', fn, index }, core);
        bindPattern(reader, pattern.copy(), value);
        reader.context.locals?.declare(pattern, { type });
        if (fact.name) noteVariable(reader, pattern, () => describeParameter(reader, type, index));
      });
      returns.push(read());
    }),
  );
  return oneOf(returns);
}

/** What `E::NAME` is depends on the argument of type `E`, so `E::` becomes a variable that holds that argument. */
function declareGenericTypes(
  reader: Reader,
  fact: RustFunction,
  parameters: Parameter[],
  generics: string[],
): void {
  const open = new Set(traitAround(reader, fact) ? [...generics, 'Self'] : generics);
  if (open.size === 0) return;
  parameters.forEach(({ type }, index) => {
    const name = fact.parameters[index] ?? '';
    const core = name === 'self' ? 'Self' : (readTypePaths(type).core ?? '');
    if (open.has(core)) reader.variables.declare(`${core}::`, reader.variables.valueOf(name) ?? UNKNOWN);
  });
}

export function readParameters(list: Cursor): Parameter[] {
  return list.split().map((type) => {
    const conditional = readPreamble(type).cfg.length > 0;
    const pattern = type.until(':');
    type.eat(':');
    return { pattern, type, conditional };
  });
}

/** The variable that a pattern binds, or the type that it takes apart. */
export function nameOf(pattern: Cursor): string {
  const cursor = pattern.copy();
  while (/^(?:&|mut$|ref$|')/.test(cursor.peek())) cursor.next();
  return lastSegment(cursor.path());
}

function writesCommand(body: Cursor): boolean {
  const { texts } = body.tokens;
  return body.some((text, at) => text === 'command' && texts[at - 1] === '::' && texts[at - 2] === 'tauri');
}

function traitAround({ facts }: Reader, { impl }: RustFunction): TypeFact | undefined {
  const type = facts.types.at(-1);
  return type?.kind === 'trait' && facts.impls[impl ?? -1]?.type === type.name ? type : undefined;
}

/** A method of a TauRPC trait is a command without an attribute of its own. */
function isProcedure(reader: Reader, fact: RustFunction): boolean {
  return (
    traitAround(reader, fact)?.attributes?.some(({ path }) => lastSegment(path) === 'procedures') ?? false
  );
}

function describe({ pattern, type, conditional }: Parameter): ParameterFact {
  const { outer } = readTypePaths(type);
  return {
    name: nameOf(pattern),
    type: type.text(),
    ...(outer && { outer }),
    written: readWrittenType(type),
    ...(conditional && { conditional }),
  };
}

/** False for numbers and for `()`, also inside a `Result` or an `Option`. */
function mayHoldName(type: Cursor): boolean {
  const cursor = type.copy();
  if (/(?:Result|Option)$/.test(cursor.path()) && cursor.eat('<')) return !isBlank(cursor);
  return !isBlank(type);
}

function isBlank(type: Cursor): boolean {
  return SCALARS.has(type.peek()) || (type.peek() === '(' && type.peek(1) === ')');
}
