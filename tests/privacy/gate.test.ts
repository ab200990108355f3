import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import type { Bundle } from '../../src/model/documents.js';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { commitAll, git, hasGit } from '../support/git.js';
import { scanFiles, scanFolder } from '../support/scan.js';
import { type Files, writeTree } from '../support/tree.js';
import { zip } from './binary-files.js';
import { patientOf } from './record-formats.js';
import { valueMaker } from './values.js';

const { mrn, last, first } = patientOf(9);
const RECORD = `mrn,last_name,first_name\n${mrn},${last},${first}\n`;
const TOKEN = valueMaker(9).github();
const PICTURE = Buffer.from([0x89, 1, 2, 3, 0, 0]);
const CONFIG = 'source-map-tauri.toml';
const ALL = { readAllFiles: true };

const flagged = ({ warnings }: Bundle, rule = 'phi_literal') =>
  [...new Set(warnings.flatMap((each) => (each.warning_type === rule ? each.source_path : [])))].sort();
const records = (...paths: string[]): Files => Object.fromEntries(paths.map((file) => [file, RECORD]));
const gate = (root: string, ...flags: string[]) =>
  runCli(['scan', '--root', root, '--fail-on-phi', ...flags]);

afterEach(() => vi.unstubAllEnvs());

test('the gate reads what a plain scan leaves out, and maps the same', async () => {
  const hidden = ['.github/a.csv', 'dist/a.csv', 'picture.png', 'vendor/a.csv'];
  const bulk = JSON.stringify([...Array(30_000).fill({ bed: 1 }), { mrn }]);
  const huge = `// MRN ${mrn}\n${' '.repeat(6_000_000)}`;
  const root = writeTree({
    ...APP,
    ...records(...hidden, 'node_modules/a/a.csv'),
    'all.json': bulk,
    'src/huge.ts': huge,
    'vendor/key.js': `'${TOKEN}'`,
  });
  const [plain, all] = [await scanFolder(root), await scanFolder(root, ALL)];
  expect(flagged(plain)).toEqual([]);
  expect(flagged(all)).toEqual([...hidden, 'all.json', 'src/huge.ts'].sort());
  expect(flagged(all, 'secret_literal')).toEqual([]);
  expect(all.edges.map(({ id }) => id)).toEqual(plain.edges.map(({ id }) => id));
});

test('scan.exclude and privacy.allow_paths hold under the gate', async () => {
  const config =
    '[scan]\nexclude = [".old/"]\n[privacy]\nallow_paths = ["vendor/"]\nfail_on_unread = ["image"]';
  const root = writeTree({
    ...APP,
    ...records('.old/a.csv', 'vendor/a.csv'),
    'vendor/a.zip': 'PK\x03\x04',
    'vendor/a.png': PICTURE,
    [CONFIG]: config,
  });
  expect(await gate(root)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^The PHI gate read \d+ files\.\n$/),
  });
});

test('what was not read is counted in the last line, listed with --verbose, and fails if the config says so', async () => {
  const root = writeTree({ ...APP, 'a.png': PICTURE, 'b.png': PICTURE, 'letter.pdf': '%PDF-1.4' });
  expect((await gate(root)).stderr).toMatch(/Not read: 1 PDF, 2 images \(--verbose lists them\)\.\n$/);
  expect(await gate(root, '--verbose')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('Not read (image): b.png'),
  });
  fs.writeFileSync(path.join(root, CONFIG), '[privacy]\nfail_on_unread = ["pdf"]');
  expect(await gate(root)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('letter.pdf: privacy.fail_on_unread'),
  });
  fs.writeFileSync(path.join(root, CONFIG), '[privacy]\nfail_on_unread = ["pdfs"]');
  expect(await gate(root)).toMatchObject({ status: 2, stderr: expect.stringContaining('"pdf", "image"') });
});

test('a file or folder that cannot be read fails the gate, also from a bundle and with the rule off', async () => {
  const deep = `${'d/'.repeat(101)}a.txt`;
  const root = writeTree({
    ...APP,
    'a.zip': zip({ 'b.zip': zip({ c: '' }) }),
    [deep]: '',
    [CONFIG]: '[rules]\nfile_skipped = "off"',
  });
  expect((await runCli(['scan', '--root', root, '--read-all-files'])).status).toBe(0);
  const { status, stderr } = await runCli([
    'check',
    '--root',
    root,
    '--input',
    path.join(root, '.repo-search/tauri'),
    '--fail-on-phi',
  ]);
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /could not read 2 files:\n.*nested deeper.*\n {2}a\.zip: .*archive within.*privacy\.allow_paths/,
  );
});

test('on the bundle of a plain scan, the gate says what it cannot vouch for', async () => {
  const root = writeTree({ ...APP, ...records('.github/a.csv') });
  await runCli(['scan', '--root', root]);
  expect(await runCli(['validate', '--root', root, '--fail-on-phi'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('cannot vouch for dot folders'),
  });
});

test('a scan says when it finds more values than it remembers', async () => {
  const rows = Array.from({ length: 50_001 }, (_, at) => Number(mrn) + at);
  const root = writeTree({ ...APP, 'a.csv': `mrn\n${rows.join('\n')}` });
  expect((await runCli(['scan', '--root', root])).stderr).toContain('more than 50,000 values');
  expect(fs.readFileSync(path.join(root, '.repo-search/tauri/warnings.ndjson'), 'utf8')).toMatch(
    /leaves out 499\d\d more values/,
  );
});

test.each([
  `Fails for MRN ${patientOf(10).mrn}, seen with Vestrine on Monday`,
  `Fails for ${last}, ${first}, seen with Vestrine`,
  `Ask ${last} and Vestrine`,
])('a comment with a part of a record is withheld: %#', async (comment) => {
  const hook = `// ${comment}\n// and Vestrine again\nexport const useChart = () => fetch('/chart');`;
  const bundle = await scanFiles({ ...APP, ...records('a.csv'), 'src/chart.ts': hook });
  expect(bundle.artifacts.find(({ kind }) => kind === 'frontend_hook_def')?.comments).toEqual([
    '[REDACTED_PHI]',
  ]);
  expect(JSON.stringify(bundle)).not.toMatch(/vestrine/i);
});

describe.skipIf(!hasGit)('with git', () => {
  function committed(files: Files, later: Files): string {
    const root = writeTree(files);
    commitAll(root);
    for (const [file, content] of Object.entries(later)) fs.writeFileSync(path.join(root, file), content);
    return root;
  }

  test('no pattern hides a tracked file, and one that is not tracked stays hidden', async () => {
    const root = committed(
      {
        ...APP,
        ...records('out/a.csv', 'node_modules/a/a.csv'),
        '.env.local': `KEY=${TOKEN}`,
        '.gitignore': 'out/\n*.local\nnode_modules',
      },
      { ...records('out/b.csv', 'node_modules/a/b.csv'), '.env.other.local': `KEY=${TOKEN}` },
    );
    const plain = await scanFolder(root);
    expect([flagged(plain), flagged(plain, 'secret_literal')]).toEqual([['out/a.csv'], ['.env.local']]);
    expect(flagged(await scanFolder(root, ALL))).toEqual(['node_modules/a/a.csv', 'out/a.csv']);
    vi.stubEnv('PATH', writeTree());
    expect(flagged(await scanFolder(root, ALL))).toEqual(['out/a.csv', 'out/b.csv']);
  });

  test('patterns above the root count, unless they hide the root itself', async () => {
    const inApp = Object.entries({ ...APP, ...records('a.csv', 'b.dump', 'c.dump') }).map(
      ([file, content]) => [`apps/one/${file}`, content],
    );
    const top = writeTree({
      ...Object.fromEntries(inApp),
      '.gitignore': '*.dump\n/a.csv',
      'apps/.gitignore': '!/one/c.dump',
    });
    git(top, 'init');
    const found = async () => flagged(await scanFolder(path.join(top, 'apps/one')));
    expect(await found()).toEqual(['a.csv', 'c.dump']);
    fs.writeFileSync(path.join(top, '.gitignore'), '*');
    expect(await found()).toEqual(['a.csv', 'b.dump', 'c.dump']);
  });

  test('a tracked file that is not on the disk is counted', async () => {
    const root = committed({ ...APP, ...records('a.csv') }, {});
    fs.rmSync(path.join(root, 'a.csv'));
    expect((await scanFolder(root, ALL)).summary.phi_search?.not_read).toEqual([
      { type: 'missing', count: 1, paths: ['a.csv'] },
    ]);
  });
});
