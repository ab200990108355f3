// What a command takes and gives.
import type { ParameterFact } from '../../../extract/rust/facts.js';
import { resolved } from '../../../shapes/inspect.js';
import { OPAQUE } from '../../../shapes/shape.js';
import type { Field, ObjectShape, Shape } from '../../../shapes/shape.js';
import type { FunctionDefinition } from '../../rust/language/definitions.js';
import type { RustCommand } from '../../rust/types.js';
import type { Payloads } from './payloads.js';
import type { RustTypes, TypeScope } from './types.js';

export interface CommandShapes {
  /** One field for each key that the page may send. */
  args: ObjectShape;
  result: Shape;
}

export const UNKNOWN_COMMAND: CommandShapes = {
  args: { kind: 'object', fields: [], rest: OPAQUE },
  result: OPAQUE,
};

function parameterShape(
  types: RustTypes,
  { type: text }: ParameterFact,
  isChannel: boolean,
  at: TypeScope,
): Shape {
  const type = types.parse(text);
  if (!isChannel) return types.shapeOf(type, at);
  const [message] = type.is === 'path' && type.path.endsWith('Channel') ? type.args : [];
  return {
    kind: 'channel',
    message: message ? types.shapeOf(message, { ...at, direction: 'output' }) : OPAQUE,
  };
}

export function commandShapes(
  types: RustTypes,
  payloads: Payloads,
  { file, fact }: FunctionDefinition,
  command: RustCommand,
): CommandShapes {
  const { declaration, scope, returnType = '()', returnsJson } = fact;
  if (!declaration) return UNKNOWN_COMMAND;
  if (command.isRewritten)
    return { ...UNKNOWN_COMMAND, result: payloads.ofConvertedResult({ kind: 'function', file, fact }) };
  const place = { path: command.path, line: command.line, column: command.column };
  const fields = command.parameters.flatMap(({ key, role }, index): Field[] => {
    const parameter = declaration.parameters[index];
    if (key === undefined || !parameter) return [];
    const shape = parameterShape(types, parameter, role === 'channel', { file, scope, direction: 'input' });
    const presence = parameter.conditional ? 'unsure' : role === 'required' ? 'required' : 'byType';
    return [{ key, shape, presence, place }];
  });
  const declared = types.successOf(types.parse(returnType), { file, scope, direction: 'output' });
  const isJson = returnsJson && resolved(declared).kind === 'any';
  return {
    args: { kind: 'object', fields, rest: command.parametersKnown ? undefined : OPAQUE, place },
    result: isJson ? payloads.shapeOf(returnsJson, file) : declared,
  };
}
