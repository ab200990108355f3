// A certain fault is an error where an entry point leads, and a warning elsewhere.
import { describe, expect, test } from 'vitest';
import { APP } from '../support/app.js';
import type { Files } from '../support/tree.js';
import { expectFindings, handler, LIB, page, rust } from './support.js';

const INVOKE = `import { invoke } from '@tauri-apps/api/core';`;
const WAVE = `invoke('wave')`;

/** `src/lib.ts` has the broken call on line 2. */
const withLibrary = (library: string, others: Files): Files => ({
  'src/lib.ts': `${INVOKE}\n${library}`,
  ...others,
});
const expectSeverity = (severity: string, files: Files) =>
  expectFindings(files, [`${severity} unknown_command src/lib.ts:2`]);

describe('a function', () => {
  const library = `export const wave = () => ${WAVE}; export const other = () => 1;`;

  test.each([
    ['error', 'is called', page('wave();', `import { wave } from './lib';`)],
    ['error', 'is handed over', page('setTimeout(wave);', `import { wave } from './lib';`)],
    ['error', 'is imported lazily', page(`import('./lib').then((lib) => lib.wave());`)],
    ['error', 'is in a module that is loaded for unseen code', page(`route(() => import('./lib'));`)],
    ['error', 'is in a module that is passed on', page(`import('./lib').then((lib) => register(lib));`)],
    ['error', 'is in a namespace that is passed on', page('register(lib);', `import * as lib from './lib';`)],
    ['warning', 'is not taken from a lazy import', page(`import('./lib').then(({ other }) => other());`)],
    ['warning', 'is not the member that is used', page(`(async () => (await import('./lib')).other())();`)],
    [
      'warning',
      'is only spread into an object',
      page('api.other();', `import * as lib from './lib'; const api = { ...lib };`),
    ],
    ['error', 'is in a glob', page(`import.meta.glob('./l*.ts');`)],
    ['error', 'is picked by a key', page('lib[location.hash]();', `import * as lib from './lib';`)],
    ['warning', 'is in a file that nothing loads', {}],
    ['warning', 'is imported and never used', page('', `import { wave } from './lib';`)],
    [
      'warning',
      'is named only by a barrel',
      { 'src/all.ts': `export * from './lib';`, ...page('other();', `import { other } from './all';`) },
    ],
  ])('gives %s when it %s', (severity, _, others) => expectSeverity(severity, withLibrary(library, others)));

  test('that nothing leads to is named in the message', async () => {
    const files = withLibrary(library, page('other();', `import { other } from './lib';`));
    const [finding] = await expectSeverity('warning', files);
    expect(finding?.message).toContain('Nothing that the app runs leads to wave.');
  });

  test('gives error when the page loads its code in a way that the scan cannot follow', () =>
    expectSeverity('error', withLibrary(library, { 'index.html': '<script src="/built.js"></script>' })));

  test('gives error when a framework loads its file with no import', () =>
    expectFindings(
      {
        'package.json': String(APP['package.json']).replace('"react"', '"next"'),
        'src/app/wave/page.tsx': `${INVOKE} import '../../App';\nexport default function Page() { ${WAVE}; return <p />; }`,
        'src/app/wave/old.tsx': `${INVOKE}\nexport default function Old() { ${WAVE}; return <p />; }`,
      },
      ['error unknown_command src/app/wave/page.tsx:2', 'warning unknown_command src/app/wave/old.tsx:2'],
    ));
});

describe('a method', () => {
  const using = (statements: string) =>
    page(`const api = new Api(); ${statements}`, `import { Api } from './lib';`);

  test.each([
    ['error', 'is called', 'api.wave();'],
    ['error', 'is called by a computed key', 'api[location.hash]();'],
    ['error', 'belongs to an object that unseen code holds', 'window.register(api);'],
    ['warning', 'has no caller', 'api.other();'],
  ])('gives %s when it %s', (severity, _, statements) =>
    expectSeverity(
      severity,
      withLibrary(`export class Api { wave() { ${WAVE}; } other() {} }`, using(statements)),
    ),
  );

  test('gives error when its class is passed with no name', () =>
    expectSeverity(
      'error',
      withLibrary(
        `import { plugin } from 'widgets'; export const wave = plugin(class { update() { ${WAVE}; } });`,
        page('use(wave);', `import { wave } from './lib';`),
      ),
    ));

  test("gives error when its class extends a library's", () =>
    expectSeverity(
      'error',
      withLibrary(
        `import { Widget } from 'widgets'; export class Api extends Widget { draw() { ${WAVE}; } }`,
        using(''),
      ),
    ));
});

describe('a Rust function', () => {
  const body = '(app: &tauri::AppHandle) { app.emit("bad name", ()); }';

  test.each([
    ['error', 'is called from setup', '.setup(|app| { announce(app.handle()); Ok(()) })', 'fn'],
    ['error', 'is handed over', '.setup(announce)', 'fn'],
    ['error', 'is exported to another language', '', '#[no_mangle] pub extern "C" fn'],
    ['warning', 'has no caller', '', 'fn'],
  ])('gives %s when it %s', (severity, _, calls, start) =>
    expectFindings(rust(`${calls}${handler()}`, `${start} announce${body}`), [
      `${severity} invalid_event_name ${LIB}:2`,
    ]),
  );
});

test.each([
  ['./routeTree.gen', 'error'],
  ['./messages', 'warning'],
])('a page that nothing imports, in an app that lacks %s, gives a(n) %s', (absent, severity) =>
  expectFindings(
    { ...page('', `import '${absent}';`), 'src/pages/Old.tsx': `${INVOKE}\nexport default () => ${WAVE};` },
    [`${severity} unknown_command src/pages/Old.tsx:2`],
  ),
);
