import * as z from 'zod';
import {
  artifactSchema,
  edgeSchema,
  projectInfoSchema,
  summarySchema,
  warningSchema,
} from '../model/documents.js';
import { getOrCreate } from '../support/collections.js';
import { isObject } from '../support/json.js';
import { dropNulls, nameScopedPermissions } from './crate-forms.js';

const SCHEMAS = {
  artifacts: artifactSchema,
  edges: edgeSchema,
  warnings: warningSchema,
  summary: summarySchema,
  projectInfo: projectInfoSchema,
};
const compiled = new Map<z.ZodType, z.ZodType>();

const TYPE_NAMES: Record<string, string> = {
  string: 'a string',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  record: 'an object',
};

/** Our own words, because zod's may quote a key of the document. */
function wordsFor(issue: z.core.$ZodRawIssue): string {
  if (issue.input === undefined) return 'is missing';
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `must be ${issue.values.length > 1 ? 'one of ' : ''}${issue.values.join(', ')}`;
    case 'invalid_format':
      return `must match ${issue.pattern?.slice(1, -1)}`;
    case 'too_small':
      return issue.origin === 'string' ? 'must not be empty' : `must be at least ${issue.minimum}`;
    case 'too_big':
      return `must be at most ${issue.maximum}${issue.origin === 'string' ? ' characters' : ''}`;
    case 'unrecognized_keys':
      return issue.inst instanceof z.ZodRecord && issue.inst.keyType instanceof z.ZodEnum
        ? `has a key that must be one of ${issue.inst.keyType.options.join(', ')}`
        : 'has a key that is not allowed';
    default:
      return 'is not valid';
  }
}

/** As in `primary_flow[0].kind`. Using `z.core` for this would put all of zod's translations in the build. */
function fieldName(path: PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .slice(1);
}

/** The first way in which a parsed value breaks its schema. The Rust crate's forms become ours on the way. */
export function schemaFault(value: unknown, type: keyof typeof SCHEMAS): string | undefined {
  if (value === undefined) return 'the line is not valid JSON';
  if (!isObject(value)) return 'it is not a JSON object';
  const schema = SCHEMAS[type];
  dropNulls(value, schema.shape);
  if (type === 'artifacts') nameScopedPermissions(value);
  if (getOrCreate(compiled, schema, () => z.compile(schema)).validate(value)) return undefined;
  const [issue] = schema.safeParse(value, { error: wordsFor }).error?.issues ?? [];
  return issue && `${fieldName(issue.path)} ${issue.message}`;
}
