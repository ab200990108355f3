import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { LOCK_FILE } from '../../src/bundle/lock.js';
import { readBundle } from '../../src/bundle/read.js';
import { validateBundle } from '../../src/bundle/validate.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';
import { tauriCrate } from '../workspace/open.js';

const stagingIn = (dir: string) => fs.readdirSync(dir).filter((name) => name.includes('.tmp-'));

test('scans that reach one folder at the same moment do not mix', async () => {
  const [root, out] = [writeTree(tauriCrate()), writeTree()];
  const repos = ['one', 'two', 'three'];
  const lock = path.join(out, LOCK_FILE);
  fs.writeFileSync(lock, '1 another-machine');
  const scans = Promise.all(
    repos.map((repo) => runCli(['scan', '--root', root, '--out', out, '--repo', repo, '--no-cache'])),
  );

  // The lock is kept fresh until every scan waits for it, then left to look abandoned.
  const allWait = () => {
    fs.utimesSync(lock, new Date(), new Date());
    return stagingIn(out).length;
  };
  await expect.poll(allWait, { timeout: 100_000 }).toBe(repos.length);
  expect(fs.existsSync(path.join(out, 'artifacts.ndjson'))).toBe(false);
  fs.utimesSync(lock, 0, 0);

  expect((await scans).map(({ status }) => status)).toEqual([0, 0, 0]);
  expect(validateBundle(out).problems).toEqual([]);
  const { summary, projectInfo } = readBundle(out);
  expect(projectInfo.repo).toBe(summary.repo);
  expect(fs.readdirSync(out)).toHaveLength(6);
});
