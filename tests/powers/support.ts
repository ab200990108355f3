import { FolderSource } from '../../src/file-source/folder.js';
import { powerText } from '../../src/model/powers.js';
import { comparePowers } from '../../src/powers/compare.js';
import { LiveMap } from '../../src/scan/scan.js';
import { oncePer } from '../../src/support/once.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { dependencies, handler, rust } from '../rules/support.js';
import { APP } from '../support/app.js';
import { ofKind, scanFiles } from '../support/scan.js';
import { type Files, writeTree } from '../support/tree.js';

const NAMES = ['fs', 'http', 'opener', 'shell', 'upload', 'dialog', 'os'];

export function plugins(commands: string[] = [], items = '', more = ''): Files {
  return {
    ...dependencies(NAMES.map((name) => `tauri-plugin-${name} = "2.3"`).join('\n') + `\n${more}`),
    ...rust(
      NAMES.map((name) => `.plugin(tauri_plugin_${name}::init())`).join('') + handler(...commands),
      items,
    ),
  };
}

export function config(
  rest: object = {},
  security: object = {},
  windows: object[] = [{ label: 'main' }],
): Files {
  const app = { windows, security: { csp: "default-src 'self'", ...security } };
  return { 'src-tauri/tauri.conf.json': JSON.stringify({ identifier: 'org.example.demo', app, ...rest }) };
}

export function tauri1(allowlist: object, rest: object = {}): Files {
  return {
    'package.json': JSON.stringify({ dependencies: { '@tauri-apps/api': '^1' } }),
    'src-tauri/Cargo.toml': APP['src-tauri/Cargo.toml']!.replaceAll('"2"', '"1"'),
    'src-tauri/tauri.conf.json': JSON.stringify({ tauri: { allowlist, windows: [{}], ...rest } }, null, 2),
    'src-tauri/capabilities/default.json': '[]',
    'src-tauri/src/lib.rs': APP['src-tauri/src/lib.rs']!,
  };
}

export function withBase(files: Files): Files {
  return { ...APP, ...plugins(), ...config(), ...files };
}

export async function windowOf(files: Files, label = 'main') {
  const bundle = await scanFiles(withBase(files));
  return ofKind(bundle, 'tauri_capability_effective').find(({ name }) => name === label)!;
}

/** Each as `danger text`, less the harmless commands and a CSP that is sound. */
export async function powersOf(files: Files, label = 'main'): Promise<string[]> {
  const { powers = [] } = await windowOf(files, label);
  return powers
    .filter(({ kind, danger }) => danger !== 'low' || (kind !== 'other' && kind !== 'csp'))
    .map((power) => `${power.danger} ${powerText(power)}`);
}

const snapshotOf = oncePer((files: string) => {
  const root = writeTree(withBase(JSON.parse(files)));
  return new LiveMap(new FolderSource(root), () => loadSettings({ root }), { cache: false }).current();
});

/** `+` widens, `~` is gained and does not, `-` is lost. */
export async function changesOf(before: Files, after: Files): Promise<string[]> {
  return comparePowers(await snapshotOf(JSON.stringify(before)), await snapshotOf(JSON.stringify(after))).map(
    ({ window, change, widens, power }) =>
      `${change === 'lost' ? '-' : widens ? '+' : '~'} ${window}: ${powerText(power)}`,
  );
}

export const scoped = (identifier: string, allow: unknown[], deny?: unknown[]) => ({
  identifier,
  allow,
  deny,
});
export const write = (...paths: string[]) =>
  scoped(
    'fs:allow-write-text-file',
    paths.map((path) => ({ path })),
  );
export const run = (cmd: string, args?: unknown) =>
  scoped('shell:allow-execute', [{ name: 'tool', cmd, args }]);
export const request = (...urls: string[]) =>
  scoped(
    'http:allow-fetch',
    urls.map((url) => ({ url })),
  );
