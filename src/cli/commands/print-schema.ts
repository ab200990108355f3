import { jsonSchemaOf, type SchemaKind } from '../../model/json-schemas.js';
import type { ExitCode } from '../options.js';
import { printJson } from '../output.js';

export function run({ kind }: { kind: SchemaKind }): ExitCode {
  printJson(jsonSchemaOf(kind));
  return 0;
}
