import artifacts from '../../schemas/artifact.schema.json' with { type: 'json' };
import edges from '../../schemas/edge.schema.json' with { type: 'json' };
import projectInfo from '../../schemas/project-info.schema.json' with { type: 'json' };
import summary from '../../schemas/summary.schema.json' with { type: 'json' };
import warnings from '../../schemas/warning.schema.json' with { type: 'json' };
import { getOrCreate } from '../support/collections.js';
import { isObject, type JsonObject, textAt } from '../support/json.js';

// Every reader checks its documents, and loading a schema library would cost more than a search.
// So this applies the published schemas itself; a test holds it to the keywords that they use.

interface Schema {
  type?: string;
  const?: string;
  enum?: string[];
  pattern?: string;
  minLength?: number;
  maxLength?: number;
  minimum?: number;
  maximum?: number;
  items?: Schema;
  required?: string[];
  properties?: Record<string, Schema>;
  propertyNames?: Schema;
  additionalProperties?: Schema | boolean;
}

const SCHEMAS = { artifacts, edges, warnings, summary, projectInfo } satisfies Record<string, Schema>;
const patterns = new Map<string, RegExp>();
const plainFieldsBySchema = new Map<Schema, Map<string, 'text' | 'texts'>>();

/** A fault reads as the path of a field and what it must be, and never quotes a value. */
type Fault = string | undefined;

function textFault(value: unknown, schema: Schema): Fault {
  if (typeof value !== 'string') return ' must be a string';
  const choices = schema.const === undefined ? schema.enum : [schema.const];
  if (choices && !choices.includes(value))
    return ` must be ${choices.length > 1 ? 'one of ' : ''}${choices.join(', ')}`;
  if (value.length < (schema.minLength ?? 0)) return ' must not be empty';
  if (value.length > (schema.maxLength ?? Infinity)) return ` must be at most ${schema.maxLength} characters`;
  const { pattern } = schema;
  if (pattern && !getOrCreate(patterns, pattern, () => new RegExp(pattern)).test(value))
    return ` must match ${pattern}`;
  return undefined;
}

function numberFault(value: unknown, { type, minimum = -Infinity, maximum = Infinity }: Schema): Fault {
  if (type === 'integer' && !Number.isInteger(value)) return ' must be a whole number';
  if (typeof value !== 'number') return ' must be a number';
  if (value < minimum) return ` must be at least ${minimum}`;
  return value > maximum ? ` must be at most ${maximum}` : undefined;
}

function listFault(value: unknown, { items = {} }: Schema): Fault {
  if (!Array.isArray(value)) return ' must be a list';
  for (let at = 0; at < value.length; at++) {
    const fault = faultIn(value[at], items);
    if (fault) return `[${at}]${fault}`;
  }
  return undefined;
}

/** Most fields are any text, or a list of any texts. Knowing which saves most of a reader's time. */
function plainFieldsOf(schema: Schema): Map<string, 'text' | 'texts'> {
  const isAnyText = (field: Schema = {}): boolean =>
    field.type === 'string' && Object.keys(field).every((key) => key === 'type' || key === 'description');
  const plain = new Map<string, 'text' | 'texts'>();
  for (const [key, field] of Object.entries(schema.properties ?? {})) {
    if (isAnyText(field)) plain.set(key, 'text');
    else if (isAnyText(field.items)) plain.set(key, 'texts');
  }
  return plain;
}

function isText(value: unknown): boolean {
  return typeof value === 'string';
}

function objectFault(value: JsonObject, schema: Schema): Fault {
  const { properties = {}, required = [], propertyNames, additionalProperties } = schema;
  const plainFields = getOrCreate(plainFieldsBySchema, schema, () => plainFieldsOf(schema));
  for (const key in value) {
    const own = value[key];
    const plain = plainFields.get(key);
    if (plain === 'text' ? typeof own === 'string' : plain && Array.isArray(own) && own.every(isText))
      continue;
    // The Rust crate writes null for what it does not know.
    if (own === null) value[key] = undefined;
    if (own == null) continue;
    const keyFault = propertyNames && faultIn(key, propertyNames);
    if (keyFault) return ` has a key that${keyFault}`;
    const field = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    const fault = typeof field === 'object' && faultIn(own, field);
    if (fault) return `.${key}${fault}`;
  }
  const missing = required.find((key) => value[key] === undefined);
  return missing && `.${missing} is missing`;
}

function faultIn(value: unknown, schema: Schema): Fault {
  switch (schema.type) {
    case 'string':
      return textFault(value, schema);
    case 'integer':
    case 'number':
      return numberFault(value, schema);
    case 'boolean':
      return typeof value === 'boolean' ? undefined : ' must be true or false';
    case 'array':
      return listFault(value, schema);
    case 'object':
      return isObject(value) ? objectFault(value, schema) : ' must be an object';
    default:
      return undefined;
  }
}

/** The Rust crate copies a capability's scoped permissions whole; we list their identifiers. */
function nameScopedPermissions(artifact: JsonObject): void {
  for (const key of ['permissions', 'plugin_permissions']) {
    const list = artifact[key];
    if (Array.isArray(list)) artifact[key] = list.map((item) => textAt(item, 'identifier') ?? item);
  }
}

/** The first way in which a parsed value breaks its schema. The Rust crate's forms become ours on the way. */
export function shapeFault(value: unknown, type: keyof typeof SCHEMAS): Fault {
  if (value === undefined) return 'the line is not valid JSON';
  if (!isObject(value)) return 'it is not a JSON object';
  if (type === 'artifacts') nameScopedPermissions(value);
  return objectFault(value, SCHEMAS[type])?.slice(1);
}
