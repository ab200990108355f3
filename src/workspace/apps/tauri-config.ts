import { type Platform, PLATFORMS } from '../../model/basics.js';
import { isObject, type JsonObject, type JsonValue, valueAt } from '../../support/json.js';
import { keyPosition } from '../../support/key-positions.js';
import { childOf } from '../paths.js';
import type { Reader } from '../files/reader.js';
import type { App, ConfigFile, Crate } from '../types.js';

/** In Tauri's order: the first that exists wins. */
export const CONFIG_NAMES = ['tauri.conf.json', 'tauri.conf.json5', 'Tauri.toml'];

const FLAVOUR = /^(tauri[.-].*conf.*\.json5?|.+\.tauri\.conf\.json5?|Tauri\..+\.toml)$/;

/** Below these keys, names are the user's own or a plugin's. */
const VERBATIM = new Set(['plugins', 'csp', 'devCsp', 'headers', 'files', 'resources', 'permissions']);

function overlayNames(platform: Platform): string[] {
  const name = platform.toLowerCase();
  return [`tauri.${name}.conf.json`, `tauri.${name}.conf.json5`, `Tauri.${name}.toml`];
}

/** Tauri takes each key in kebab case too. */
function withCamelKeys(value: JsonValue): JsonValue {
  if (Array.isArray(value)) return value.map(withCamelKeys);
  if (!isObject(value)) return value;
  const entries = Object.entries(value).map(([key, item = null]) => {
    const camel = key
      .replace(/^macos-/, 'macOS-')
      .replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
    return [camel, VERBATIM.has(camel) ? item : withCamelKeys(item)];
  });
  return Object.fromEntries(entries) as JsonObject;
}

/** RFC 7396: objects merge, `null` removes a key, and anything else replaces. */
export function mergePatch(target: JsonValue | undefined, patch: JsonObject): JsonObject {
  const merged = new Map(Object.entries(isObject(target) ? target : {}));
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, isObject(value) ? mergePatch(valueAt(target, key), value) : value);
  }
  return Object.fromEntries(merged);
}

function acceptsJson5({ dependencies, features }: Crate): boolean {
  const enabled = [
    ...dependencies.flatMap((dependency) => dependency.features),
    ...Object.values(features).flat(),
  ];
  return enabled.some((feature) => feature.endsWith('config-json5'));
}

export function readConfigs(
  dir: string,
  crate: Crate,
  reader: Reader,
): Pick<App, 'config' | 'overlays' | 'configPaths' | 'flavours'> {
  const present = reader.names(dir);

  function read(name: string | undefined): ConfigFile | undefined {
    if (name === undefined) return undefined;
    const path = childOf(dir, name);
    const text = reader.text(path);
    if (text === undefined) return undefined;
    const isStrict = name.endsWith('.json') && !acceptsJson5(crate);
    // A comment that Tauri would refuse is reported, and the rest of the config still counts.
    const strict = isStrict ? reader.parse(path, text, 'json') : undefined;
    const value = strict ?? reader.parse(path, text, name.endsWith('.toml') ? 'toml' : 'json5');
    const positionOf: ConfigFile['positionOf'] = (...keys) => keyPosition(path, text, keys);
    const encodingFault = reader.encodingFault(path, isStrict);
    return value && { path, value: withCamelKeys(value) as JsonObject, encodingFault, positionOf };
  }
  const configPaths: string[] = [];
  function readFirst(names: string[]): ConfigFile | undefined {
    const name = names.find((one) => present.includes(one));
    if (name !== undefined) configPaths.push(childOf(dir, name));
    return read(name);
  }

  const config = readFirst(CONFIG_NAMES);
  const overlays: App['overlays'] = {};
  for (const platform of PLATFORMS) {
    const overlay = readFirst(overlayNames(platform));
    if (overlay) overlays[platform] = overlay;
  }
  const reserved = [...CONFIG_NAMES, ...PLATFORMS.flatMap(overlayNames)];
  const flavours = present.filter((name) => FLAVOUR.test(name) && !reserved.includes(name));
  return { config, overlays, configPaths, flavours: flavours.flatMap((name) => read(name) ?? []) };
}
