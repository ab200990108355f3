import fs from 'node:fs';
import { expect, test } from 'vitest';
import { isOwnCommand } from '../../src/report/page/commands.js';
import { matricesOf } from '../../src/report/page/matrix.js';
import { APP } from '../support/app.js';
import { fixturePath, scanFolder } from '../support/scan.js';
import { type Files, writeTree } from '../support/tree.js';
import { callingEach, capability, explainApp, explainer } from './support.js';

const CLOSE = 'plugin:window|close';

async function rulings(command: string, files: Files) {
  const { access } = (await explainApp({ ...callingEach([command]), ...files })).of(command);
  return access[0]?.rulings.map(({ verdict, windows, permission, capability, why }) =>
    [verdict, windows.map(({ name }) => name).join(), permission?.name, capability?.name, why]
      .filter(Boolean)
      .join(' / '),
  );
}

const granting = (permission: string, fields = {}) =>
  capability('extra', { windows: ['main'], permissions: [permission], ...fields });

test.each<[string, string, Files, string]>([
  [
    'an app command without a manifest',
    'greet',
    {},
    "allowed / main / the app's own commands need no permission",
  ],
  ['a grant', CLOSE, granting('core:window:allow-close'), 'allowed / main / core:window:allow-close / extra'],
  ['a grant through a set', 'plugin:event|emit', {}, 'allowed / main / core:default / default'],
  [
    'no grant',
    CLOSE,
    {},
    'not_granted / main / no capability of the window lists a permission that allows it',
  ],
  [
    'a grant for one platform',
    CLOSE,
    granting('core:window:allow-close', { platforms: ['macOS'] }),
    'allowed / main / core:window:allow-close / extra / only on macOS',
  ],
  [
    'a grant for remote pages',
    CLOSE,
    granting('core:window:allow-close', { local: false, remote: { urls: ['https://a.example'] } }),
    'remote / main / core:window:allow-close / extra / only for pages from https://a.example',
  ],
  [
    'a deny',
    'plugin:event|emit',
    granting('core:event:deny-emit'),
    'denied / main / core:event:deny-emit / extra / a deny binds every window',
  ],
  [
    'a plugin whose permissions are not at hand',
    'plugin:rare|go',
    {
      ...granting('rare:default'),
      'src-tauri/Cargo.toml': `${APP['src-tauri/Cargo.toml']}tauri-plugin-rare = "1"\n`,
    },
    'unknown / main / rare:default / extra / what the permission allows is not known',
  ],
  [
    'a command in no handler list',
    'greet',
    { 'src-tauri/src/lib.rs': String(APP['src-tauri/src/lib.rs']).replace('![greet]', '![]') },
    'unregistered / it is in no handler list that takes effect',
  ],
  ['a command that nothing defines', 'gret', {}, 'unregistered / no Rust command of this name was found'],
])('%s', async (_, command, files, expected) => {
  expect(await rulings(command, files)).toEqual([expected]);
});

test('in Tauri 1 the allowlist rules, and a plugin is open', async () => {
  const source = `import { invoke, fs, clipboard } from '@tauri-apps/api';
    export function Tools() { clipboard.writeText('a'); fs.readDir('b'); invoke('plugin:store|get'); return <p />; }`;
  const root = writeTree({ 'src/Tools.jsx': source });
  fs.cpSync(fixturePath('tauri1'), root, { recursive: true });
  const { access } = explainer(await scanFolder(root)).of('Tools');
  expect(access.map(({ command, rulings }) => `${command}: ${rulings[0]?.why}`).sort()).toEqual([
    'clipboard > writeText: the allowlist enables it',
    'fs > readDir: the allowlist does not enable it',
    'plugin:store|get: in Tauri 1 a command needs no permission',
  ]);
});

test('in the matrix, like windows share a column and remote origins come last', async () => {
  const { graph, targets } = await explainApp({
    ...capability('default', { windows: ['main', 'second'], permissions: ['core:event:default'] }),
    ...capability('web', {
      windows: ['main'],
      local: false,
      remote: { urls: ['https://a.example'] },
      permissions: ['core:window:allow-close'],
    }),
  });
  const { columns, own, external } = matricesOf(graph, targets.filter(isOwnCommand))[0]!;
  expect(
    columns.map(({ windows, urls, allowed }) => [
      windows.map(({ name }) => name).sort(),
      urls,
      allowed.has(CLOSE),
    ]),
  ).toEqual([
    [['main', 'second'], undefined, false],
    [['main'], ['https://a.example'], true],
  ]);
  expect([...own, ...external].map(({ plugin }) => plugin)).toEqual([undefined, 'event', 'window']);
});
