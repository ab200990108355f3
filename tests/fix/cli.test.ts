import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { CAPABILITY, CONFIG, handler, page, rust, withPlugin } from '../rules/support.js';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { commitAll, git, hasGit } from '../support/git.js';
import { type Files, writeTree } from '../support/tree.js';
import { callsWindow, MINIMIZE, PAGE, read } from './support.js';

const BROKEN = { ...APP, ...callsWindow('minimize') };
const WEED = rust(handler('weed'), '#[tauri::command] fn weed(bed_name: String) {}');
const WRONG_KEY = `invoke('weed', { bed_name: 'a' });`;
const check = (cwd: string, ...flags: string[]) => runCli(['check', ...flags], { cwd });

test('text marks what is fixable, and --fix exits by what is left', async () => {
  const calls = `invoke('plugin:window|minimize');\ninvoke('plugin:upload|download');`;
  const root = writeTree({ ...APP, ...withPlugin('upload'), ...page(calls) });
  const plain = await check(root);
  expect(plain.stdout).toContain('\n  fixable with --fix\n');
  expect(plain.stdout).toContain('\n  fixable with --fix --unsafe-fixes: it grants a power\n');
  expect(plain.stdout).toContain('. 1 fixable with --fix, and 1 more with --unsafe-fixes.\n');

  const safe = await check(root, '--fix');
  expect(safe.status).toBe(1);
  expect(safe.stdout).toContain(
    `fixed permission_not_granted: Add "${MINIMIZE}" to ${CAPABILITY}.\nMade 1 fix in 1 file.`,
  );
  expect(safe.stdout).toMatch(/\n1 error, .* 1 fixable with --fix --unsafe-fixes\.\n/);

  const rest = await check(root, '--fix', '--unsafe-fixes', '--format', 'json');
  expect(rest.status).toBe(0);
  expect(JSON.parse(rest.stdout).fixed).toMatchObject([{ fix: { safety: 'unsafe' } }]);
});

test('JSON and SARIF hold the edits', async () => {
  const root = writeTree({ ...BROKEN, [CAPABILITY]: String(APP[CAPABILITY]).replaceAll('\n', '\r\n') });
  const { findings } = JSON.parse((await check(root, '--format', 'json')).stdout);
  const description = `Add "${MINIMIZE}" to ${CAPABILITY}`;
  const place = { line_start: 7, column_start: 19, line_end: 7, column_end: 19 };
  expect(findings[0].fix).toEqual({
    description,
    safety: 'safe',
    edits: [{ path: CAPABILITY, ...place, text: `,\n    "${MINIMIZE}"` }],
  });
  const { runs } = JSON.parse((await check(root, '--format', 'sarif')).stdout);
  expect(runs[0].results[0].fixes).toEqual([
    {
      description: { text: description },
      properties: { safety: 'safe' },
      artifactChanges: [
        {
          artifactLocation: { uri: CAPABILITY, uriBaseId: '%SRCROOT%' },
          replacements: [
            {
              deletedRegion: { startLine: 7, startColumn: 19, endLine: 7, endColumn: 19 },
              insertedContent: { text: `,\r\n    "${MINIMIZE}"` },
            },
          ],
        },
      ],
    },
  ]);
});

test.each([
  [['--dry-run'], /--dry-run does nothing without --fix/],
  [['--unsafe-fixes'], /--unsafe-fixes does nothing without --fix/],
  [['--fix', '--input', 'bundle'], /--fix needs a fresh scan/],
  [['--fix', '--baseline', 'b.json', '--update-baseline'], /cannot be used together/],
  [['--fix', '--dry-run', '--format', 'sarif'], /--format sarif cannot hold/],
])('%j is refused', async (flags, message) => {
  expect(await check(writeTree(BROKEN), ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

describe('--fix leaves alone what is left out', () => {
  async function expectLeft(root: string, ...flags: string[]) {
    expect((await check(root, '--fix', ...flags)).status).toBe(0);
    expect(read(root, CAPABILITY)).toBe(APP[CAPABILITY]);
  }

  test('by the paths', () => expectLeft(writeTree({ ...BROKEN, 'src/other.ts': '' }), 'src/other.ts'));

  test('by the config', () =>
    expectLeft(writeTree({ ...BROKEN, [CONFIG]: '[rules]\npermission_not_granted = "off"' })));

  test('by a comment', () =>
    expectLeft(
      writeTree({
        ...APP,
        ...page(`invoke('plugin:window|minimize'); // source-map-tauri-ignore permission_not_granted`),
      }),
    ));

  test('by the baseline', async () => {
    const root = writeTree(BROKEN);
    await check(root, '--baseline', 'b.json', '--update-baseline');
    await expectLeft(root, '--baseline', 'b.json');
  });
});

describe.skipIf(!hasGit)('--since', () => {
  test('counts and fixes only what the ref lacks', async () => {
    const root = writeTree(BROKEN);
    commitAll(root);
    const same = await check(root, '--since', 'HEAD');
    expect(same.status).toBe(0);
    expect(same.stdout).toMatch(/^No findings; \d+ more already in HEAD\.\n/);

    fs.writeFileSync(path.join(root, PAGE), callsWindow('hide', 'minimize')[PAGE]!);
    const added = await check(root, '--since', 'HEAD', '--format', 'json');
    expect(added.status).toBe(1);
    expect(JSON.parse(added.stdout).findings).toMatchObject([{ message: expect.stringContaining('hide') }]);
    expect((await check(root, '--since', 'HEAD', '--fix')).status).toBe(0);
    expect(JSON.parse(read(root, CAPABILITY)).permissions).toEqual([
      'core:default',
      'core:window:allow-hide',
    ]);
  });

  test('names a ref that is unknown, and fixes nothing', async () => {
    const root = writeTree(BROKEN);
    commitAll(root);
    expect(await check(root, '--since', 'absent', '--fix')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('absent'),
    });
    expect(git(root, 'status', '--short')).toBe('');
  });
});

describe.skipIf(!hasGit)('--dry-run', () => {
  const dryRun = (files: Files) => check(writeTree({ ...APP, ...WEED, ...files }), '--fix', '--dry-run');
  const TOKEN = ['ghp', 'Zk3vQ8xLr2TnB7yWm5HcJ9dFa4SgE6uPo1Ri'].join('_');
  const SSN = ['412', '83', '6197'].join('-');

  test('prints a patch that git apply takes to the same result, and exits as a check does', async () => {
    const odd = 'src/é b.ts';
    const files = Object.entries({
      ...BROKEN,
      ...WEED,
      [CAPABILITY]: String(APP[CAPABILITY]).replaceAll('\n', '\r\n'),
      [odd]: `\ufeffimport { invoke } from '@tauri-apps/api/core';\n// é\n${WRONG_KEY}`,
    });
    const top = writeTree(Object.fromEntries(files.map(([name, text]) => [`app/${name}`, text])));
    const root = path.join(top, 'app');
    commitAll(top);
    const { status, stdout, stderr } = await check(root, '--fix', '--dry-run');
    expect([status, git(top, 'status', '--short')]).toEqual([1, '']);
    expect(stderr).toContain('The patch makes 2 fixes in 2 files.');
    const patch = path.join(writeTree({ 'fix.patch': stdout }), 'fix.patch');
    git(root, 'apply', patch);
    const patched = [read(root, CAPABILITY), read(root, odd)];
    git(top, 'checkout', '.');
    await check(root, '--fix');
    expect([read(root, CAPABILITY), read(root, odd)]).toEqual(patched);
    expect(patched.join()).toMatch(/allow-minimize[^]*bedName/);
  });

  test.each([
    ['a secret two lines away', `const token = '${TOKEN}';\n\n${WRONG_KEY}`, /^(?![^]*git apply)/],
    ['a secret in the next line', `${WRONG_KEY}\nconst token = '${TOKEN}';`, /needs --unidiff-zero/],
    ['a secret in the same line', `${WRONG_KEY} const token = '${TOKEN}';`, /has redacted text/],
    [
      "the rest of a patient's record",
      `const ssn = '${SSN}';\n\n\n\nconst who = 'Quillfeather';\n${WRONG_KEY}`,
      /needs --unidiff-zero/,
    ],
    ['a control character', `${WRONG_KEY} // \u001b[2J`, /has redacted text/],
  ])('does not show %s', async (_, statements, remark) => {
    const { stdout, stderr } = await dryRun(page(statements));
    expect(stdout).toMatch(/^\+.*bedName/m);
    for (const hidden of [TOKEN, SSN, 'Quillfeather', '\u001b'])
      expect(stdout + stderr).not.toContain(hidden);
    expect(stderr).toMatch(remark);
  });

  test('says that git cannot take a patch of UTF-16', async () => {
    const { stdout, stderr } = await dryRun({
      [PAGE]: Buffer.from(`\ufeff${page(WRONG_KEY)[PAGE]}`, 'utf16le'),
    });
    expect(stdout).toContain(`+invoke('weed', { bedName: 'a' });`);
    expect(stderr).toContain(`${PAGE} is shown as UTF-8`);
  });

  test('a fix in a file with a private name is left out', async () => {
    const name = `src/${TOKEN}.ts`;
    const root = writeTree({
      ...APP,
      ...WEED,
      [name]: `import { invoke } from '@tauri-apps/api/core'; ${WRONG_KEY}`,
    });
    const { stdout } = await check(root, '--format', 'json');
    expect(stdout).toContain('argument_mismatch');
    expect(stdout).not.toMatch(new RegExp(`${TOKEN}|"fix"`));
  });
});
