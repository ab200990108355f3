// The Rust crate writes two things in another form than we do. They are changed in place, before a check.
import { isObject, type JsonObject, type JsonValue, textAt } from '../support/json.js';

/** Fields such as `primary_flow` hold a list of objects, and no field is nested deeper. */
function dropNullsInside(field: JsonValue | undefined): void {
  if (isObject(field)) dropNulls(field);
  else if (Array.isArray(field)) for (const item of field) if (isObject(item)) dropNulls(item);
}

/** It writes null for what it does not know. What stands inside a field that we do not know is left alone. */
export function dropNulls(object: JsonObject, knownFields: object = {}): void {
  for (const key in object) {
    const field = object[key];
    if (field === null) Reflect.deleteProperty(object, key);
    else if (typeof field === 'object' && Object.hasOwn(knownFields, key)) dropNullsInside(field);
  }
}

/** It copies a capability's scoped permissions whole; we list their identifiers. */
export function nameScopedPermissions(artifact: JsonObject): void {
  for (const key of ['permissions', 'plugin_permissions']) {
    const list = artifact[key];
    if (Array.isArray(list)) artifact[key] = list.map((item) => textAt(item, 'identifier') ?? item);
  }
}
