import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';

test('a given folder without a bundle is an error, and not a scan', async () => {
  const cwd = writeTree(APP);
  expect(await runCli(['report', '--input', 'nowhere'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('There is no bundle'),
  });
  expect(fs.existsSync(path.join(cwd, '.repo-search'))).toBe(false);
});

test('report replaces its own page and no other file', async () => {
  const cwd = writeTree(APP);
  const page = path.join(cwd, 'out', 'map.html');
  // The page is a new file of the repository, so the next report scans again.
  const env = { SOURCE_DATE_EPOCH: '1' };
  expect(await runCli(['report', '--out', 'out/map.html'], { cwd, env })).toMatchObject({
    status: 0,
    stdout: `${page}\n`,
  });
  const html = fs.readFileSync(page, 'utf8');

  const [again, beside, taken, folder] = await Promise.all(
    [['--out', 'out/map.html'], [], ['--out', 'index.html'], ['--out', 'src']].map((flags) =>
      runCli(['report', ...flags], { cwd, env }),
    ),
  );
  expect(again?.status).toBe(0);
  expect(fs.readdirSync(path.dirname(page))).toEqual(['map.html']);
  expect(beside?.stdout.trim()).toBe(path.join(cwd, '.repo-search', 'tauri', 'report.html'));
  expect(fs.readFileSync(beside!.stdout.trim(), 'utf8')).toBe(html);
  expect(taken).toMatchObject({ status: 2, stderr: expect.stringContaining('is not a report') });
  expect(fs.readFileSync(path.join(cwd, 'index.html'), 'utf8')).toBe(APP['index.html']);
  expect(folder).toMatchObject({ status: 2, stderr: expect.stringContaining('is a folder') });
});
