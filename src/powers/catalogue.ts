// What the commands of Tauri and its official plugins can do to the machine.
import type { RiskLevel } from '../model/basics.js';
import type { PowerKind } from '../model/powers.js';
import type { Effect } from '../model/effects.js';

export type ScopeForm = 'path' | 'program' | 'request' | 'link' | 'origin' | 'shell target' | 'csp source';

export interface Ability {
  kind: PowerKind;
  /** Abilities with the same `object` share a sentence: "Read and list files in …". */
  verb: string;
  object: string;
  /** With a scope, that of an entry which is neither narrow nor wide. */
  danger: RiskLevel;
  scope?: ScopeForm;
  /** Set for a command of the app. */
  effect?: Effect;
}

/** These stand in a power's `commands` for what no command gives. */
export const ASSET_PROTOCOL = 'asset protocol';
export const SIDECARS = 'shell > sidecar';

type Row = [
  keys: string[],
  kind: PowerKind,
  danger: RiskLevel,
  verb: string,
  object: string,
  scope?: ScopeForm,
];

/** Tauri 2's invoke keys, and the entries of Tauri 1's allowlist. */
function of(plugin: string, commands: string, ...entries: string[]): string[] {
  return [...commands.split(' ').map((command) => `plugin:${plugin}|${command}`), ...entries];
}

// prettier-ignore
const ROWS: Row[] = [
  [of('shell', 'execute spawn', 'shell > execute', SIDECARS), 'program', 'high', 'run', '', 'program'],
  [of('shell', 'open', 'shell > open'), 'open', 'low', 'open', '', 'shell target'],
  [of('opener', 'open_url'), 'open', 'low', 'open', 'links in another program:', 'link'],
  [of('opener', 'open_path'), 'open', 'high', 'open or start', 'files in', 'path'],

  [of('fs', 'create truncate write write_file write_text_file copy_file', 'fs > writeFile', 'fs > copyFile'), 'write_files', 'high', 'write', 'files in', 'path'],
  [of('fs', 'rename', 'fs > renameFile'), 'write_files', 'high', 'move', 'files in', 'path'],
  [of('fs', 'remove', 'fs > removeFile', 'fs > removeDir'), 'write_files', 'high', 'delete', 'files in', 'path'],
  [of('fs', 'mkdir', 'fs > createDir'), 'write_files', 'low', 'make', 'folders in', 'path'],
  [of('fs', 'open read_file read_text_file read_text_file_lines', 'fs > readFile'), 'read_files', 'medium', 'read', 'files in', 'path'],
  [of('fs', 'read_dir exists stat lstat size watch', 'fs > readDir', 'fs > exists'), 'read_files', 'low', 'list', 'files in', 'path'],
  [[ASSET_PROTOCOL], 'read_files', 'medium', 'read', 'files through the asset protocol in', 'path'],

  [of('http', 'fetch', 'http > request'), 'network', 'medium', 'send', 'requests, whatever the CSP says, to', 'request'],
  // These plugins have no scope.
  [of('upload', 'download'), 'write_files', 'critical', 'download', 'any URL to any path'],
  [of('upload', 'upload'), 'read_files', 'high', 'upload', 'any file to any host'],
  [of('websocket', 'connect'), 'network', 'medium', 'open', 'a WebSocket to any host, whatever the CSP says'],
  [of('sql', 'load select execute'), 'database', 'medium', 'run', 'SQL on a database of its choice'],
  [of('store', 'load create_store'), 'database', 'medium', 'open', 'a JSON file of its choice as a store'],
  [of('stronghold', 'initialize get_store_record execute_procedure'), 'secrets', 'medium', 'use', 'a Stronghold vault whose password it knows'],
  [of('updater', 'install download_and_install'), 'update', 'medium', 'install', "an update that is signed with the app's key"],

  [of('clipboard-manager', 'read_text read_image', 'clipboard > readText'), 'device', 'medium', 'read', 'the clipboard'],
  [of('clipboard-manager', 'write_text write_image write_html write_secret clear', 'clipboard > writeText'), 'device', 'low', 'write', 'the clipboard'],
  [of('global-shortcut', 'register register_all', 'globalShortcut > all'), 'device', 'medium', 'take', 'keyboard shortcuts from every program'],
  [of('autostart', 'enable'), 'device', 'medium', 'start', 'the app at login'],
  [of('deep-link', 'register'), 'device', 'medium', 'take', 'the links of any URL scheme'],
  [of('geolocation', 'get_current_position watch_position'), 'device', 'medium', 'read', "the device's location"],
  [of('barcode-scanner', 'scan'), 'device', 'medium', 'scan', 'codes with the camera'],
  [of('nfc', 'scan write'), 'device', 'medium', 'use', 'NFC tags'],
  [[...of('webview', 'create_webview create_webview_window', 'window > create'), ...of('window', 'create')], 'other', 'medium', 'open', 'new windows, with a label and an address of its choice'],
  [[...of('process', 'exit', 'process > exit'), ...of('app', 'exit')], 'other', 'low', 'quit', 'the app'],
  [of('process', 'restart', 'process > relaunch'), 'other', 'low', 'restart', 'the app'],
];

export const ABILITIES: ReadonlyMap<string, Ability> = new Map(
  ROWS.flatMap(([keys, kind, danger, verb, object, scope]) => {
    const ability = { kind, danger, verb, object, scope };
    return keys.map((key) => [key, ability] as const);
  }),
);

/** What a page has with no command, or with one that does not reach beyond the app. */
export const CSP: Ability = { kind: 'csp', danger: 'low', verb: 'load', object: '', scope: 'csp source' };
export const REMOTE_PAGES: Ability = {
  kind: 'remote_origin',
  danger: 'medium',
  verb: 'take',
  object: 'commands from pages at',
  scope: 'origin',
};
export const WEBSITE: Ability = {
  kind: 'remote_origin',
  danger: 'low',
  verb: 'show',
  object: "a website in place of the app's pages:",
  scope: 'origin',
};
export const SERVED_PAGES: Ability = {
  kind: 'remote_origin',
  danger: 'high',
  verb: 'load',
  object: "the app's own pages, with no CSP, from",
  scope: 'origin',
};
export const PLAIN_COMMAND: Ability = { kind: 'other', danger: 'low', verb: 'call', object: '' };

const REACHES_OUT = /^plugin:(?:shell|fs|http|upload|websocket|opener|sql|stronghold|updater)\|/;

/** Whether an official command reaches programs, files, the network or a private part of the device. */
export function grantsPower(invokeKey: string): boolean {
  return REACHES_OUT.test(invokeKey) || (ABILITIES.get(invokeKey)?.danger ?? 'low') !== 'low';
}
