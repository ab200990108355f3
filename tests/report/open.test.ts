import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openersFor } from '../../src/report/open.js';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';

const AWKWARD_NAME = `-a b & $(touch x) %PATH% 'c' ; [d].html`;
const OPENER = process.platform === 'darwin' ? 'open' : 'xdg-open';

/** Runs `report --open` with nothing on the PATH but stand-ins, each of which records how it was started. */
async function report(standIns: Record<string, string>, out = AWKWARD_NAME, env = {}) {
  const [cwd, bin] = [writeTree(APP), writeTree()];
  const log = path.join(bin, 'log');
  fs.writeFileSync(log, '');
  for (const [name, ending] of Object.entries(standIns)) {
    const record = `{ name: '${name}', args: process.argv.slice(2), env: process.env, pid: process.pid }`;
    const source = `require('fs').appendFileSync(${JSON.stringify(log)}, JSON.stringify(${record}) + '\\n');`;
    fs.writeFileSync(path.join(bin, `${name}.cjs`), `#!${process.execPath}\n${source}\n${ending}\n`, {
      mode: 0o755,
    });
    fs.symlinkSync(`${name}.cjs`, path.join(bin, name));
  }
  const result = await runCli(['report', `--out=${out}`, '--open'], { cwd, env: { PATH: bin, ...env } });
  const started = () =>
    fs
      .readFileSync(log, 'utf8')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  const file = path.join(cwd, out);
  expect(result).toMatchObject({ status: 0, stdout: `${file}\n` });
  return { stderr: result.stderr, started, file };
}

describe.skipIf(process.platform === 'win32')('report --open', () => {
  test('hands the opener the path as one argument', async () => {
    const { started, file, stderr } = await report({ [OPENER]: '', gio: '' });
    await expect.poll(started).toMatchObject([{ name: OPENER, args: [file] }]);
    expect(stderr).not.toContain('not opened');
  });

  test('says so when there is no opener, or it fails', async () => {
    expect((await report({})).stderr).toContain(`was not opened: ${OPENER} was not found`);
    expect((await report({ [OPENER]: 'process.exit(3)' })).stderr).toContain(`${OPENER} ended with status 3`);
  });

  test('does not open a file that the system might run', async () => {
    const { started, stderr } = await report({ [OPENER]: '' }, 'map.command');
    expect(started()).toEqual([]);
    expect(stderr).toContain('does not end in .html');
  });

  describe.skipIf(process.platform !== 'linux')('on Linux', () => {
    test('leaves running an opener that becomes the browser', async () => {
      const { started, stderr } = await report({ 'xdg-open': 'setTimeout(() => {}, 100_000)' });
      await expect.poll(started).toHaveLength(1);
      const [{ pid }] = started();
      onTestFinished(() => void process.kill(pid));
      expect(process.kill(pid, 0)).toBe(true);
      expect(stderr).not.toContain('not opened');
    });

    test('asks Windows first in WSL, and then the desktop', async () => {
      const env = { WSL_DISTRO_NAME: 'Debian', WSLENV: 'OTHER/u' };
      const { started, file } = await report(
        { 'powershell.exe': 'process.exit(1)', gio: '' },
        undefined,
        env,
      );
      await expect.poll(started).toMatchObject([
        {
          name: 'powershell.exe',
          env: { SOURCE_MAP_TAURI_PAGE: file, WSLENV: 'OTHER/u:SOURCE_MAP_TAURI_PAGE/p' },
        },
        { name: 'gio', args: ['open', file] },
      ]);
    });
  });
});

test("the path is an argument on macOS, and stays out of PowerShell's script on Windows", () => {
  expect(openersFor(`/${AWKWARD_NAME}`, 'darwin', {})).toEqual([
    { program: 'open', args: [`/${AWKWARD_NAME}`] },
  ]);
  const file = `C:\\${AWKWARD_NAME}`;
  const [{ args, env }] = openersFor(file, 'win32', {}) as [any];
  expect(args.at(-1)).toBe('Invoke-Item -LiteralPath $env:SOURCE_MAP_TAURI_PAGE');
  expect(env).toEqual({ SOURCE_MAP_TAURI_PAGE: file });
});
