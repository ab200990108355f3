// The Cargo features that Tauri's config itself needs.
import { configsOf } from '../../acl/configs.js';
import { type JsonObject, textsAt, valueAt } from '../../support/json.js';
import { dependencyOn } from '../../workspace/cargo/crates.js';
import type { App } from '../../workspace/types.js';
import { causeOf } from '../causes.js';
import type { Report } from '../rule.js';

/** The features that must mirror a key of the config. */
const MIRRORED: [feature: string, keys: string[], value: unknown][] = [
  ['protocol-asset', ['app', 'security', 'assetProtocol', 'enable'], true],
  ['macos-private-api', ['app', 'macOSPrivateApi'], true],
  ['isolation', ['app', 'security', 'pattern', 'use'], 'isolation'],
];

function placeOfKey(app: App, keys: string[]): Report['at'] {
  const files = [...(app.config ? [app.config] : []), ...Object.values(app.overlays)];
  const file = files.find(({ value }) => valueAt(value, ...keys) !== undefined);
  return file ? { path: file.path, ...file.positionOf(...keys) } : { path: app.crate.manifestPath };
}

/** Tauri's CLI keeps these features in step with the config, except in a dependency from the workspace. */
export function unmirroredFeatures(app: App): Report[] {
  const tauri = dependencyOn(app.crate, 'tauri');
  if (!tauri?.inherited || !app.config || app.tauriMajor !== 2) return [];
  return MIRRORED.flatMap(([feature, keys, value]) => {
    const isOn = tauri.features.includes(feature);
    // TOML spells `macOSPrivateApi` as `macos-private-api`.
    const wants = (config: JsonObject): boolean =>
      [keys, keys.map((key) => key.replace('OS', 'os'))].some((path) => valueAt(config, ...path) === value);
    if (configsOf(app).some((config) => wants(config) === isOn)) return [];
    const key = keys.join('.');
    return {
      at: isOn ? { path: app.crate.manifestPath } : placeOfKey(app, keys),
      message: isOn
        ? `tauri has the feature "${feature}", but the config does not ask for it with ${key}, so the build stops.`
        : `${key} needs the feature "${feature}" of tauri, so the build stops.`,
      remedy: `${isOn ? 'Remove the feature, or set that key' : `Add it to tauri's features in ${app.crate.manifestPath}`}. Tauri's CLI does not rewrite a dependency with workspace = true.`,
      identity: ['config', feature],
      cause: causeOf('missing feature', app, 'tauri', feature),
      otherPaths: [app.crate.manifestPath, ...app.configPaths],
    };
  });
}

/** The URL schemes of the databases that the SQL plugin opens as the app starts. */
export function preloadedSchemes(app: App): { scheme: string; at: Report['at'] }[] {
  const keys = ['plugins', 'sql', 'preload'];
  const urls = app.platforms.flatMap((platform) => textsAt(app.configFor(platform), ...keys));
  const schemes = new Set(urls.map((url) => url.split(':')[0] ?? ''));
  return [...schemes].map((scheme) => ({ scheme, at: placeOfKey(app, keys) }));
}
