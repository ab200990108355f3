import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { hasGit } from '../support/git.js';
import { writeTree } from '../support/tree.js';
import { readPage } from '../manual/pages.js';
import { PAGE, Repository } from './repository.js';
import { addCommand, addPlugin, grant, RUN_BASH } from './support.js';

const diff = ({ root }: { root: string }, ...args: string[]) => runCli(['diff', ...args], { cwd: root });

/** Every file and folder, `.git` too, with the time of its last change. */
function stateOf(root: string): string[] {
  const names = fs.readdirSync(root, { recursive: true, encoding: 'utf8' });
  return names.map((name) => `${name} ${fs.lstatSync(path.join(root, name)).ctimeMs}`);
}

describe.skipIf(!hasGit)('diff', () => {
  test('widening fails only when asked to', async () => {
    const repository = grant(addPlugin(new Repository(), 'shell'), RUN_BASH);
    const [json, markdown] = await Promise.all([
      diff(repository, 'HEAD', '--format', 'json'),
      diff(repository, 'HEAD', '--format', 'markdown', '--fail-on-widening'),
    ]);
    expect(json.status).toBe(0);
    expect(JSON.parse(json.stdout)).toMatchObject({
      ...{ widens: true, before: { name: 'HEAD', commit: repository.git('rev-parse', 'HEAD') } },
      changes: expect.arrayContaining([expect.objectContaining({ subject: 'power', window: 'main' })]),
    });
    expect(markdown).toMatchObject({ status: 1, stdout: expect.stringContaining('### Window `main`') });
  });

  test('a new error fails only with --strict, also from a folder of the app', async () => {
    const inside = { root: new Repository().call(`invoke('wave');`).path('src') };
    const results = await Promise.all([
      diff(inside, 'HEAD', '--fail-on-widening'),
      diff(inside, 'HEAD', '--strict'),
    ]);
    expect(results.map(({ status }) => status)).toEqual([0, 1]);
    expect(results[0].stdout).toContain(`error unknown_command (${PAGE}:4)`);
  });

  test('it prints what the manual shows', async () => {
    const repository = addCommand(
      grant(addPlugin(new Repository(), 'shell'), RUN_BASH),
      'weed_bed',
      '(depth: u8) {}',
    );
    const { stdout } = await diff(repository, 'main...');
    const id = repository.git('rev-parse', 'HEAD').slice(0, 7);
    expect(readPage('docs/review.md')).toContain(
      `$ source-map-tauri diff main...\n${stdout.replace(id, '1a2b3c4')}\`\`\``,
    );
  });

  test.each(['gone', '--output=out', '--output=out...', 'HEAD..-p'])(
    '%s is named, and is no option',
    async (ref) => {
      const repository = new Repository();
      expect(await diff(repository, '--', ref)).toMatchObject({
        ...{ status: 2, stdout: '' },
        stderr: expect.stringMatching(/has no commit "(gone|--output=out|-p)"\.\n.*fetch-depth: 0/),
      });
      expect(repository.git('status', '--short')).toBe('');
    },
  );

  test('a folder without git is refused', async () => {
    const { status, stderr } = await diff({ root: writeTree(APP) }, 'HEAD');
    expect([status, stderr]).toEqual([2, expect.stringContaining('not a git repository')]);
  });

  test.skipIf(process.platform === 'win32')(
    "it writes nothing, and runs none of the repository's programs",
    async () => {
      const repository = new Repository({ ...APP, '.gitattributes': '*.tsx filter=own diff=own\n' });
      const programs = writeTree();
      const witness = path.join(programs, 'post-index-change');
      fs.writeFileSync(witness, `#!/bin/sh\n: > '${programs}/ran'\n`, { mode: 0o755 });
      repository.git('config', 'core.hooksPath', programs);
      for (const key of ['core.fsmonitor', 'filter.own.clean', 'filter.own.smudge', 'diff.own.textconv'])
        repository.git('config', key, witness);
      // Git would refresh its index for a file that is only touched.
      repository.call(`invoke('wave');`).write({ 'index.html': APP['index.html']!, 'src/new.tsx': '' });

      const state = stateOf(repository.root);
      expect((await diff(repository, 'main...')).stdout).toContain('unknown_command');
      expect(stateOf(repository.root)).toEqual(state);
      expect(fs.readdirSync(programs)).toEqual(['post-index-change']);
      repository.git('status');
      expect(fs.readdirSync(programs)).toContain('ran');
    },
  );
});
