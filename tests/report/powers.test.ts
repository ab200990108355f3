import { describe, expect, test } from 'vitest';
import type { Bundle } from '../../src/model/documents.js';
import type { Power } from '../../src/model/powers.js';
import { splitAround } from '../../src/report/page/powers.js';
import { printable } from '../../src/support/terminal.js';
import { capability, HOSTILE_NAMES } from '../explain/support.js';
import { APP } from '../support/app.js';
import { ofKind, scanFiles } from '../support/scan.js';
import { executablePath, useChromium } from './chromium.js';

const RUN_BASH = { identifier: 'shell:allow-execute', allow: [{ name: 'tidy', cmd: 'bash', args: true }] };
const writing = (path: string, fields = {}) => ({
  identifier: 'fs:allow-write-text-file',
  allow: [{ path }],
  ...fields,
});

/** `main` may run bash, `left` and `right` write to one folder, and `aside` to another. */
async function scanApp(): Promise<Bundle> {
  const config = JSON.parse(String(APP['src-tauri/tauri.conf.json']));
  config.app.windows = ['left', 'main', 'right', 'aside'].map((label) => ({ label }));
  const bundle = await scanFiles({
    ...APP,
    'src/run.ts': "import { Command } from '@tauri-apps/plugin-shell';\nCommand.create('tidy').execute();",
    'src-tauri/tauri.conf.json': JSON.stringify(config),
    'src-tauri/Cargo.toml': `${APP['src-tauri/Cargo.toml']}tauri-plugin-shell = "2"\ntauri-plugin-fs = "2"\n`,
    'src-tauri/src/lib.rs': String(APP['src-tauri/src/lib.rs']).replace(
      '.invoke_handler',
      '.plugin(tauri_plugin_shell::init()).plugin(tauri_plugin_fs::init()).invoke_handler',
    ),
    ...capability('tools', { windows: ['main'], permissions: [RUN_BASH] }),
    ...capability('notes', {
      windows: ['left', 'right'],
      platforms: ['linux'],
      permissions: [writing('$APPDATA/notes/**', { deny: [{ path: '$APPDATA/notes/keep/**' }] })],
    }),
    ...capability('web', {
      windows: ['aside'],
      local: false,
      remote: { urls: ['https://a.example'] },
      permissions: [writing('$APPDATA/web/*')],
    }),
  });
  bundle.projectInfo.repo_path = '/r';
  return bundle;
}

const windowsOf = (bundle: Bundle) => ofKind(bundle, 'tauri_capability_effective');

test('a sentence is split at whole terms, the longest first', () => {
  expect(splitAround('Read /a, /a b, /ab and x/a', ['/a', '', '/a b'])).toEqual([
    'Read ',
    '/a',
    ', ',
    '/a b',
    ', /ab and x/a',
  ]);
});

describe.skipIf(!executablePath)('in Chromium', () => {
  const { open } = useChromium();

  test('Access opens with the most dangerous window, and windows that can do the same share an entry', async () => {
    const { page, texts, hrefs, heading } = await open(await scanApp());
    expect((await texts('.power'))[0]).toMatch(/^criticalRun bash.*In main$/);
    await page.getByRole('link', { name: 'See what each window can do' }).click();
    await heading('What each window can do');
    expect((await texts('.holder .labels')).toSorted()).toEqual(['aside', 'leftright', 'main']);
    expect((await texts('.holder .power'))[0]).toMatch(
      /^criticalRun bash.*Given by shell:allow-execute tools.json:1$/,
    );
    expect((await hrefs('.grant .source'))[0]).toBe('vscode://file/r/src-tauri/capabilities/tools.json:1');
    expect(await texts('.holder:has-text("left") .power')).toContainEqual(
      expect.stringMatching(/\$APPDATA\/notes\/\*\*.*Except \$APPDATA\/notes\/keep\/\*\*.*Only on linux/),
    );
    expect(await texts('.holder:has-text("aside") .power')).toContainEqual(
      expect.stringMatching(/\$APPDATA\/web\/\*.*Only for pages from https:\/\/a.example/),
    );
    await page.locator('.grant .name').first().click();
    await heading('shell:allow-execute');
  });

  test('a dangerous command shows its danger and its scope, and never a tick', async () => {
    const { page, texts, heading } = await open(await scanApp(), '#access');
    expect(await texts('tr:has(button:text-is("shell")) .share')).toEqual(['1 of 1 critical']);
    await page.getByRole('searchbox').fill('write_text_file');
    const row = 'tr:has(a:has-text("write_text_file"))';
    expect(await texts(`${row} .local .term`)).toEqual(['$APPDATA/notes/**', '$APPDATA/notes/keep/**']);
    expect(await texts(`${row} .remote .term`)).toEqual(['$APPDATA/web/*']);
    await page.getByRole('searchbox').fill('shell execute');
    expect(await texts('tr:has(a:text-is("execute")) td')).toEqual([
      expect.stringMatching(/^criticalbash/),
      '–',
      '–',
      '–',
    ]);
    await page.locator('.matrix').getByRole('link', { name: 'execute' }).click();
    await heading('plugin:shell|execute');
    expect((await texts('.ruling'))[0]).toMatch(/^allowed: criticalmain.*bash/);
    expect(await page.locator('.badge.allowed').count()).toBe(0);
  });

  test('a command that is granted and never called has a page too', async () => {
    const { page, texts, heading } = await open(await scanApp(), '#access');
    await page.getByRole('searchbox').fill('write_text_file');
    await page.locator('.matrix').getByRole('link', { name: 'text_' }).click();
    await heading('plugin:fs|write_text_file');
    await page.reload();
    expect(await texts('.ruling')).toContainEqual(expect.stringMatching(/leftright.*APPDATA\/notes/));
  });

  test('an entry folds what was said above, but nothing critical', async () => {
    const bundle = await scanApp();
    const power = (danger: Power['danger'], text: string): Power => ({
      kind: 'other',
      danger,
      text,
      scope: [],
      except: [],
      commands: [],
      grants: [],
    });
    const shared = [power('critical', 'A'), power('high', 'B'), power('medium', 'C'), power('low', 'D')];
    for (const window of windowsOf(bundle))
      window.powers = [...shared, window.name === 'main' ? power('medium', 'E') : power('low', 'F')];
    const { page, texts } = await open(bundle, '#access');
    expect((await texts('.power p:visible')).join('')).toBe('ABCDEAF');
    await page.locator('summary').click();
    expect((await texts('.power p:visible')).join('')).toBe('ABCDEAFBCD');
  });

  test("a window's page opens with its powers, and its least permissions can be copied", async () => {
    const bundle = await scanApp();
    const permissions = ['clipboard-read', 'clipboard-write'];
    const { page, texts } = await open(bundle, '#flows?target=window:main', { permissions });
    expect((await texts('.detail h2')).slice(0, 2)).toEqual([
      expect.stringMatching(/^Powers/),
      'Least permissions',
    ]);
    const main = windowsOf(bundle).find(({ name }) => name === 'main')!;
    expect(await texts('.least li')).toEqual(main.least_permissions_unseen);
    await page.getByRole('button', { name: 'Copy', exact: true }).click();
    await page.getByRole('button', { name: 'Copied' }).waitFor();
    expect(JSON.parse(await page.evaluate('navigator.clipboard.readText()'))).toEqual(main.least_config);
  });

  test('a bundle without powers says so, and calls nothing harmless', async () => {
    const bundle = await scanApp();
    for (const artifact of bundle.artifacts)
      Object.assign(artifact, { powers: undefined, least_permissions: undefined, least_config: undefined });
    const { page, texts, go, heading } = await open(bundle);
    const notice = () => page.getByText('A new scan would show their powers').waitFor();
    await notice();
    await go('Access', 'What each window may call');
    await notice();
    await page.getByRole('searchbox').fill('shell execute');
    await page.locator('.matrix').getByRole('link', { name: 'execute' }).click();
    await heading('plugin:shell|execute');
    expect(await texts('.ruling .badge.low')).toEqual(['allowed']);
    await page.locator('.ruling').getByRole('link', { name: 'main' }).click();
    await notice();
    expect(await page.locator('.least').count()).toBe(0);
  });

  test('hostile text in a power stays text', async () => {
    const bundle = await scanApp();
    const main = windowsOf(bundle).find(({ name }) => name === 'main')!;
    const powers = HOSTILE_NAMES.map((text): Power => ({
      ...{
        kind: text,
        danger: 'critical',
        text: `Run ${text}`,
        scope: [text],
        except: [text],
        condition: `if ${text}`,
      },
      ...{ commands: ['plugin:shell|execute'], platforms: [text], remote_urls: [text] },
      grants: [{ name: text, capability: text, source_path: `javascript:${text}` }],
    }));
    Object.assign(main, {
      powers,
      least_config: { permissions: HOSTILE_NAMES },
      least_permissions_unseen: HOSTILE_NAMES,
    });
    const shown = HOSTILE_NAMES.map(printable);
    const { page, texts, hrefs, go, heading } = await open(bundle);
    const expectNoMarkup = async () => {
      expect(await page.locator('img, [onerror]').count()).toBe(0);
      expect((await hrefs('a[href]')).filter((href) => !/^(#|vscode:\/\/file\/r\/)/.test(href!))).toEqual([]);
    };
    expect((await texts('.power p'))[0]).toBe(`Run ${shown[0]}`);
    await expectNoMarkup();

    await go('Access', 'What each window can do');
    await page.getByRole('searchbox').fill('shell execute');
    await page.locator('.scopes button').first().click();
    expect((await texts('.scopes .term')).slice(0, shown.length)).toEqual(shown);
    expect((await texts('.grant .name')).slice(0, shown.length)).toEqual(shown);
    await expectNoMarkup();

    await page.locator('.holder').getByRole('link', { name: 'main' }).click();
    await heading('Least permissions');
    expect(await texts('.power p')).toEqual(shown.map((text) => `Run ${text}`));
    expect(await texts('.least li')).toEqual(shown);
    expect(JSON.parse((await texts('.least pre'))[0]!)).toEqual({ permissions: HOSTILE_NAMES });
    await expectNoMarkup();
  });
});
