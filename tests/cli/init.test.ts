import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { initProject } from '../../src/init/init.js';
import { loadSettings } from '../../src/workspace/settings.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';
import { CONFIG } from '../workspace/open.js';

test('writes a config that git can see, and a connect file', async () => {
  const [root, home] = [writeTree(), writeTree()];
  expect(await runCli(['init', '--root', root], { env: { HOME: home } })).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(fs.readFileSync(path.join(root, '.repo-search/tauri/.gitignore'), 'utf8')).toContain(
    '!source-map-tauri.toml',
  );
  expect(fs.readFileSync(path.join(home, '.config/meilisearch/connect.json'), 'utf8')).toContain('change-me');
});

test.each(['plain', 'a "b" \'c\' \\ 日本\n[scan]'])(
  'the config gives back the settings of repo %j',
  (repo) => {
    const overrides = { root: writeTree(), repo, includeVendor: true };
    const before = loadSettings(overrides);
    initProject(overrides);
    expect({ ...loadSettings({ root: overrides.root }), configPath: undefined, flags: before.flags }).toEqual(
      before,
    );
  },
);

test('keeps what exists', () => {
  const root = writeTree({ [CONFIG]: '# mine\n' });
  expect(initProject({ root }).map(({ created }) => created)).toEqual([false, true]);
  expect(fs.readFileSync(path.join(root, CONFIG), 'utf8')).toBe('# mine\n');
});

test('creates the file that --config names', () => {
  const root = writeTree();
  const config = path.join(root, 'tools', 'map.toml');
  initProject({ root, config, repo: 'ward' });
  expect(loadSettings({ root, config }).repo).toBe('ward');
});
