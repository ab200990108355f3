import { describe, expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import { capability, expectFindings, handler, LIB, localPlugin, page, rust } from './support.js';

test('a correct app has no finding at all', async () => {
  expect((await scanFiles(APP)).warnings).toEqual([]);
});

describe('unknown_command', () => {
  test('suggests the nearest name and shows the line', async () => {
    const [found] = await expectFindings(page(`invoke('grete');`), ['error unknown_command src/App.tsx:2']);
    expect(found).toMatchObject({
      excerpt: `invoke('grete');`,
      remediation: expect.stringContaining('Did you mean "greet"?'),
    });
    expect(found!.related_id).toContain('tauri_invoke');
  });

  test("stands at the wrapper's caller", () =>
    expectFindings(
      page(`const send = (name) => invoke(name);\nsend('wave');`),
      ['error unknown_command src/App.tsx:3'],
      ['dynamic_invoke'],
    ));

  test('points to a definition that no module reaches', async () => {
    const files = { ...page(`invoke('wave');`), 'src-tauri/src/old.rs': '#[tauri::command] fn wave() {}' };
    const [found] = await expectFindings(files, ['error unknown_command src/App.tsx:2']);
    expect(found!.remediation).toContain('src-tauri/src/old.rs');
  });

  test('is silent when the handler list cannot be read', () =>
    expectFindings({ ...page(`invoke('wave');`), ...rust('.invoke_handler(other_crate::all!())') }, [
      `info dynamic_handler ${LIB}:1`,
    ]));

  test('is silent outside Tauri', () =>
    expectFindings(
      page(`if (!isTauri()) invoke('wave');`, `import { isTauri } from '@tauri-apps/api/core';`),
      [],
    ));

  test('is silent in a project that is no part of the app', () =>
    expectFindings(
      {
        'site/package.json': '{ "name": "site" }',
        'site/main.ts': `import { invoke } from '@tauri-apps/api/core';\ninvoke('wave');`,
      },
      [],
    ));

  test("is a warning in a library's code that the app does not use", () =>
    expectFindings(
      {
        ...page('used();', `import { used } from '../kit/index';`),
        'kit/package.json': '{ "name": "kit" }',
        'kit/index.ts': `import { invoke } from '@tauri-apps/api/core';
export function used() { invoke('wave'); }
export function idle() { invoke('bow'); invoke('plugin:fs|remove'); }`,
      },
      ['error unknown_command kit/index.ts:2', 'warning unknown_command kit/index.ts:3'],
    ));

  test('leaves a command to the native code of a mobile plugin', () =>
    expectFindings(
      {
        ...localPlugin(['ring', 'mute', 'buzz']),
        ...capability(['bell:allow-buzz']),
        ...page(`invoke('plugin:bell|buzz');`),
        'bell/android/src/main/java/Bell.kt': 'class Bell',
      },
      [],
    ));

  test("covers Tauri's own commands", async () => {
    const found = await expectFindings(page(`invoke('plugin:app|versoin');`), [
      'error unknown_command src/App.tsx:2',
      'error permission_not_granted src/App.tsx:2',
    ]);
    expect(found.map(({ remediation }) => remediation).join()).toContain(
      'Did you mean "plugin:app|version"?',
    );
  });

  test("covers a local plugin's commands", () =>
    expectFindings(
      {
        ...localPlugin(['ring', 'mute', 'buzz']),
        ...capability(['bell:allow-buzz']),
        ...page(`invoke('plugin:bell|buzz');`),
      },
      ['error unknown_command src/App.tsx:2'],
    ));
});

describe('registration', () => {
  const items = '#[tauri::command] fn wave() {}\n#[tauri::command] fn bow() {}';

  test('an unlisted command is an error at its call, or else an info at its definition', () =>
    expectFindings({ ...page(`invoke('wave');`), ...rust(handler(), items) }, [
      'error unregistered_command src/App.tsx:2',
      `info unregistered_command ${LIB}:3`,
    ]));

  test('a second handler list loses the first', () =>
    expectFindings({ ...page(`invoke('wave');`), ...rust(handler('wave') + handler('bow'), items) }, [
      `error handler_overwritten ${LIB}:1`,
      'error unregistered_command src/App.tsx:2',
    ]));

  test('a release build drops a renamed command, although it is granted', () =>
    expectFindings(
      {
        ...rust(handler('wave'), '#[tauri::command(rename = "salute")] fn wave() {}'),
        ...capability(['allow-both']),
        'src-tauri/permissions/both.toml':
          '[[permission]]\nidentifier = "allow-both"\ncommands.allow = ["greet", "salute"]',
        'src-tauri/tauri.conf.json':
          '{ "build": { "frontendDist": "../dist", "removeUnusedCommands": true }, "app": { "windows": [{}] } }',
      },
      [`warning unregistered_command ${LIB}:2`],
    ));

  test('a listed command that nothing calls is unused', () =>
    expectFindings(rust(handler('wave'), items), [`info unused_command ${LIB}:2`]));

  test('a listed command that a macro makes is not judged', () =>
    expectFindings(rust(handler('wave'), 'other::endpoints!();'), [], ['unused_command']));

  test('a name with a run-time part may be the caller', () =>
    expectFindings(
      {
        ...page("invoke('greet', { name: 'a' });\ninvoke(`wa${location.hash}`);"),
        ...rust(handler('wave'), items),
      },
      ['info dynamic_invoke src/App.tsx:3'],
      ['unused_command'],
    ));
});

describe('argument_mismatch', () => {
  const book = rust(
    handler('book'),
    '#[tauri::command] fn book(app: tauri::AppHandle, deck_no: u8, seat_row: Option<u8>) {}',
  );
  const calling = (args: string) => ({ ...book, ...page(`invoke('book'${args});`) });

  test.each([
    [', { deck_no: 1 }', 'error', 'Rename "deck_no" to "deckNo"'],
    ['', 'error', 'Send "deckNo"'],
    [', { deckNo: 1, seat_row: 2 }', 'warning', 'Rename "seat_row" to "seatRow"'],
    [', { deckNo: 1, luggage: 2 }', 'warning', 'Remove "luggage"'],
  ])("invoke('book'%s) is of %s severity", async (args, severity, remedy) => {
    const [found] = await expectFindings(calling(args), [`${severity} argument_mismatch src/App.tsx:2`]);
    expect(found!.remediation).toContain(remedy);
  });

  test.each([', { deckNo: 1 }', ', { ...history.state }', ', history.state'])(
    "invoke('book'%s) is fine",
    (args) => expectFindings(calling(args), []),
  );

  test('a spare key that a wrapper adds is an info', () =>
    expectFindings(
      page(
        `const send = (name, args) => invoke(name, { ...args, traceId: 1 });\nsend('greet', { name: 'a' });`,
      ),
      ['info argument_mismatch src/App.tsx:3'],
    ));

  test("accepts the keys of either platform's twin", () =>
    expectFindings(
      {
        ...page(`invoke('beep', { pitch: 1 });`),
        ...rust(
          handler('beep'),
          '#[cfg(windows)] #[tauri::command] fn beep(pitch: u8) {}\n#[cfg(not(windows))] #[tauri::command] fn beep(device: u8) {}',
        ),
      },
      [],
    ));
});

describe('risky commands', () => {
  const launch = '#[tauri::command] fn launch() { std::process::Command::new("ls").spawn(); }';

  test('with no manifest and no test, two infos say so', () =>
    expectFindings(rust(handler('launch'), launch), [
      `info command_without_permission_evidence ${LIB}:2`,
      `info missing_related_test ${LIB}:2`,
    ]));

  test('a test settles one of them', () =>
    expectFindings(
      rust(
        handler('launch'),
        `${launch}\n#[cfg(test)] mod tests { use super::*; #[test] fn starts() { launch(); } }`,
      ),
      [],
      ['missing_related_test'],
    ));
});
