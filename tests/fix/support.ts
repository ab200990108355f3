import fs from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { counterFor } from '../../src/api/counting.js';
import { type FixOptions, fixRepository } from '../../src/cli/fixing.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { page } from '../rules/support.js';
import { APP } from '../support/app.js';
import { type Files, writeTree } from '../support/tree.js';

export const PAGE = 'src/App.tsx';
export const MINIMIZE = 'core:window:allow-minimize';
export const UNSAFE = { unsafeFixes: true };

/** A page that calls methods of its window, which `core:default` does not grant. */
export const callsWindow = (...methods: string[]): Files =>
  page(
    methods.map((method) => `getCurrentWindow().${method}();`).join('\n'),
    `import { getCurrentWindow } from '@tauri-apps/api/window';`,
  );

export const read = (root: string, name: string) => fs.readFileSync(path.join(root, name), 'utf8');

export function fixFolder(root: string, options: FixOptions = {}) {
  const settings = loadSettings({ root, repo: 'demo' });
  return fixRepository(settings, counterFor([], settings, { cache: false }), options, { cache: false });
}

/** Fixes the files laid over the minimal app, and asserts that a second run finds nothing to do. */
export async function fix(files: Files, options: FixOptions = {}) {
  const all = { ...APP, ...files };
  const root = writeTree(all);
  const { count, remarks } = await fixFolder(root, options);
  const changed = Object.entries(all)
    .filter(([name, before]) => !fs.readFileSync(path.join(root, name)).equals(Buffer.from(before)))
    .map(([name]) => [name, read(root, name)]);
  if (changed.length > 0) expect((await fixFolder(root, options)).fixed).toEqual([]);
  const left = count.counted.filter(({ severity }) => severity !== 'info').map((one) => one.warning_type);
  return { root, changed: Object.fromEntries(changed) as Record<string, string>, left, remarks };
}

/** The rule is broken, and not even an unsafe fix touches a file. */
export async function expectNoFix(files: Files, rule: string) {
  const { changed, left } = await fix(files, UNSAFE);
  expect(changed).toEqual({});
  expect(left).toContain(rule);
}

/** Only --unsafe-fixes puts the text into the file. */
export async function expectUnsafeFix(files: Files, name: string, text: string) {
  expect((await fix(files)).changed).toEqual({});
  expect((await fix(files, UNSAFE)).changed).toEqual({ [name]: expect.stringContaining(text) });
}
