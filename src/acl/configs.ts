import type { Platform } from '../model/basics.js';
import { type JsonObject, type JsonValue, listAt, valueAt } from '../support/json.js';
import { oncePer, oncePerObject } from '../support/once.js';
import { mergePatch } from '../workspace/apps/tauri-config.js';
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

/** A config as a build may have it, and the files that it is merged from, the strongest first. */
export interface BuildConfig {
  value: JsonObject;
  files: ConfigFile[];
}

const buildConfigsOf = oncePerObject((app: App) =>
  oncePer((platform: Platform): BuildConfig[] => {
    if (!app.config) return [];
    const overlay = app.overlays[platform];
    const plain = { value: app.configFor(platform), files: overlay ? [overlay, app.config] : [app.config] };
    const flavoured = app.flavours.map((flavour) => ({
      value: mergePatch(plain.value, flavour.value),
      files: [flavour, ...plain.files],
    }));
    return [plain, ...flavoured];
  }),
);

/** The platform's own, and then one for each config that a build may pass. None when the config could not be read. */
export function buildConfigs(app: App, platform: Platform): BuildConfig[] {
  return buildConfigsOf(app)(platform);
}

/** The file that gives a setting, or that would. */
export function fileWith({ files }: BuildConfig, keys: string[]): ConfigFile | undefined {
  return files.find(({ value }) => valueAt(value, ...keys) !== undefined) ?? files.at(-1);
}

/** Every config that a build may end up with, on any platform. */
export function configsOf(app: App): JsonObject[] {
  return app.platforms.flatMap((platform) => buildConfigs(app, platform).map(({ value }) => value));
}
