import { expect, test } from 'vitest';
import { open } from './open.js';

const API = '@tauri-apps/api';
const manifest = JSON.stringify({ name: 'ui', dependencies: { [API]: '^2' } });

test.each([
  [
    'package-lock.json',
    JSON.stringify({
      packages: {
        [`node_modules/${API}`]: { version: '1.0.0' },
        [`ui/node_modules/${API}`]: { version: '2.3.4' },
      },
    }),
  ],
  ['package-lock.json', JSON.stringify({ dependencies: { [API]: { version: '2.3.4' } } })],
  [
    'pnpm-lock.yaml',
    `importers:\n\n  .:\n    dependencies:\n      '${API}':\n        version: 1.0.0\n\n  ui:\n    dependencies:\n      '${API}':\n        specifier: ^2\n        version: 2.3.4(peer@1.0.0)\n\npackages:\n`,
  ],
  [
    'ui/pnpm-lock.yaml',
    `lockfileVersion: '6.0'\ndevDependencies:\n  '${API}':\n    specifier: ^2\n    version: 2.3.4\n`,
  ],
  [
    'ui/pnpm-lock.yaml',
    `lockfileVersion: 5.4\nspecifiers:\n  '${API}': ^2\ndependencies:\n  '${API}': 2.3.4_abc\n`,
  ],
  ['yarn.lock', `"${API}@^1":\n  version "1.0.0"\n\n"${API}@2.3", "${API}@^2":\n  version "2.3.4"\n`],
  ['yarn.lock', `"${API}@npm:2.3, ${API}@npm:^2":\n  version: 2.3.4\n`],
  ['bun.lock', `{ "packages": { "${API}": ["${API}@1.0.0"], "ui/${API}": ["${API}@2.3.4", ""], }, }`],
])('reads the locked version from %s (%#)', (name, text) => {
  const ui = open({ 'ui/package.json': manifest, [name]: text }).packageOf('ui/src/main.ts')!;
  expect(ui.lockedVersion(API)).toBe('2.3.4');
  expect(ui.lockedVersion('constructor')).toBeUndefined();
});

test('a broken lock file gives no version', () => {
  const { packages } = open({ 'package.json': manifest, 'package-lock.json': '<<<<<<< HEAD' });
  expect(packages[0]!.lockedVersion(API)).toBeUndefined();
});

test('a broken package.json is a problem, and still marks a package', () => {
  const workspace = open({ 'package.json': manifest, 'ui/package.json': '{\n"name" 1}' });
  expect(workspace.problems).toMatchObject([{ rule: 'parse_error', path: 'ui/package.json', line: 2 }]);
  expect(['ui/a.ts', 'uix/a.ts'].map((path) => workspace.packageOf(path)!.dir)).toEqual(['ui', '']);
});
