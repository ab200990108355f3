import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { save } from '../scan/edits.js';
import { APP } from '../support/app.js';
import { BIN, runCli } from '../support/cli.js';
import { commitAll, git, hasGit } from '../support/git.js';
import { writeTree } from '../support/tree.js';

const PAGE = 'src/App.tsx';
const calling = (name: string) => String(APP[PAGE]).replace("'greet'", `'${name}'`);

function watching(root: string, format = 'json') {
  const child = spawn(process.execPath, [BIN, 'check', '--watch', '--format', format], { cwd: root });
  onTestFinished(() => void child.kill());
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  /** Reads on to the first line that is wanted. */
  async function until(isWanted: (line: string) => boolean): Promise<string> {
    const { value, done } = await lines.next();
    if (done) throw new Error('The watch has ended.');
    return isWanted(value) ? value : until(isWanted);
  }
  const clean = () => until((line) => !line.includes('"error"'));
  return { child, until, clean, showing: (text: string) => until((line) => line.includes(text)) };
}

test('it follows a save, a replaced file, a new folder and a removal', async () => {
  const root = writeTree(APP);
  const { clean, showing } = watching(root);
  expect(JSON.parse(await clean())).toEqual({ findings: [] });
  save(root, { file: PAGE, text: calling('first') });
  expect(JSON.parse(await showing('first')).findings).toContainEqual(
    expect.objectContaining({ warning_type: 'unknown_command' }),
  );

  for (const name of ['second', 'third']) {
    save(root, { file: 'src/.App.tsx.tmp', text: calling(name) });
    fs.renameSync(path.join(root, 'src/.App.tsx.tmp'), path.join(root, PAGE));
    await showing(name);
  }
  save(root, { file: PAGE, text: `import './deep/er/more';\n${APP[PAGE]}` });
  for (const name of ['fourth', 'fifth']) {
    save(root, { file: 'src/deep/er/more.tsx', text: calling(name) });
    await showing(name);
  }
  fs.rmSync(path.join(root, 'src/deep'), { recursive: true });
  await clean();
});

test.skipIf(!hasGit)('it follows a checkout, and writes nothing', async () => {
  const root = writeTree(APP);
  const sound = commitAll(root);
  save(root, { file: PAGE, text: calling('absent') });
  commitAll(root);
  const { clean, showing } = watching(root);
  await showing('absent');
  git(root, 'checkout', '--quiet', sound);
  await clean();
  expect(git(root, 'status', '--short', '--ignored')).toBe('');
});

test('a broken config is told with the last findings, and does not end it', async () => {
  const root = writeTree({ ...APP, [PAGE]: calling('absent') });
  const { clean, showing } = watching(root);
  await showing('absent');
  save(root, { file: 'source-map-tauri.toml', text: '[rules' });
  const { error, findings } = JSON.parse(await showing('"remedy"'));
  expect([error.message, findings.length > 0]).toEqual([
    expect.stringContaining('source-map-tauri.toml'),
    true,
  ]);
  save(root, { file: 'source-map-tauri.toml', text: '[rules]\nunknown_command = "off"' });
  await clean();
});

test('its text is that of check, and it ends when its reader leaves', async () => {
  const root = writeTree({ ...APP, [PAGE]: calling('absent') });
  const { child, showing } = watching(root, 'text');
  await showing('1 error');
  child.stdout.destroy();
  save(root, { file: PAGE, text: calling('other') });
  expect(await new Promise((resolve) => child.on('exit', resolve))).toBe(0);
});

test.each([
  [['--fix'], APP],
  [['--format', 'sarif'], APP],
  [[], {}],
])('it refuses %j, or a folder with no source', async (flags, files) => {
  expect((await runCli(['check', '--watch', ...flags, '--root', writeTree(files)])).status).toBe(2);
});
