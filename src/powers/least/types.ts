import type { Scope } from '../../acl/types.js';
import type { JsonObject } from '../../support/json.js';

/** An entry of a capability's `permissions`. */
export type Listed = string | ({ identifier: string } & Partial<Scope>);

export interface Least {
  permissions: Listed[];
  /** The same as a capability file, or as a part of Tauri 1's config. */
  config: JsonObject;
  /** The commands that the code sends and nothing grants: those that the list adds, and those that it does not. */
  added: string[];
  lacking: string[];
  remarks: string[];
}
