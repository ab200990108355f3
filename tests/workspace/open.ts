import { openWorkspace } from '../../src/workspace/open.js';
import { loadSettings, type SettingsOverrides } from '../../src/workspace/settings.js';
import { type Files, writeTree } from '../support/tree.js';

export const CONFIG = '.repo-search/tauri/source-map-tauri.toml';

export const openRoot = (root: string, overrides: SettingsOverrides = {}) =>
  openWorkspace(loadSettings({ root, ...overrides }));

export const open = (files: Files, overrides?: SettingsOverrides) => openRoot(writeTree(files), overrides);

export const cargo = (name: string, rest = '') => `[package]\nname = "${name}"\n${rest}\n`;

/** The files of a Tauri crate in a folder. */
export function tauriCrate(dir = 'src-tauri', config: object = {}, dependencies = 'tauri = "2"'): Files {
  return {
    [`${dir}/Cargo.toml`]: cargo('app', `[dependencies]\n${dependencies}`),
    [`${dir}/src/main.rs`]: '',
    [`${dir}/tauri.conf.json`]: JSON.stringify(config),
  };
}

export const empty = (...paths: string[]): Files => Object.fromEntries(paths.map((path) => [path, '']));
