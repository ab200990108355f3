import type { Platform } from '../model/basics.js';
import { type JsonValue, listAt, valueAt } from '../support/json.js';
import type { App, ConfigFile } from '../workspace/types.js';

/** A list in a config, with the file that supplies it. */
export interface ConfigList {
  file: ConfigFile;
  items: JsonValue[];
}

export function listIn(file: ConfigFile, keys: string[]): ConfigList | undefined {
  return valueAt(file.value, ...keys) === undefined
    ? undefined
    : { file, items: listAt(file.value, ...keys) };
}

/** An overlay replaces a list whole. Undefined when the platform's config has none. */
export function listFor(app: App, platform: Platform, keys: string[]): ConfigList | undefined {
  if (!Array.isArray(valueAt(app.configFor(platform), ...keys))) return undefined;
  const overlay = app.overlays[platform];
  return (overlay && listIn(overlay, keys)) ?? (app.config && listIn(app.config, keys));
}
