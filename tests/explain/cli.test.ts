import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeBundle } from '../../src/bundle/write.js';
import { artifact, sampleBundle } from '../bundle/sample.js';
import { valueMaker } from '../privacy/values.js';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';

test('explain scans first if there is no bundle, and then reads it', async () => {
  const header = 'export function Header() { return <p />; }';
  const cwd = writeTree({ ...APP, 'src/a.tsx': header, 'src/b.tsx': header });
  const first = await runCli(['explain', 'greet'], { cwd });
  expect(first).toMatchObject({ status: 0, stderr: expect.stringContaining('Scanning') });
  expect(first.stdout).toContain('component App  src/App.tsx:3');

  const [again, file, ambiguous, unknown] = await Promise.all([
    runCli(['explain', 'greet'], { cwd }),
    runCli(['explain', './App.tsx', '--root', '..', '--format', 'json'], { cwd: path.join(cwd, 'src') }),
    runCli(['explain', 'Header'], { cwd }),
    runCli(['explain', 'gret'], { cwd }),
  ]);
  expect(again).toEqual({ ...first, stderr: '' });
  expect(JSON.parse(file.stdout).target).toMatchObject({ kind: 'file', name: 'src/App.tsx' });
  expect(ambiguous).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('component:Header@src/b.tsx'),
  });
  expect(unknown).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Did you mean:\n  command:greet'),
  });
});

test("the Rust crate's bundle is linked by name, and redacted", async () => {
  const secret = valueMaker(3).github();
  const named = { name: 'greet', invoke_key: 'greet' };
  const artifacts = [
    artifact('tauri_command', 1, { ...named, comments: [`Uses ${secret}`] }),
    artifact('tauri_invoke', 2, { ...named, source_path: `src/${secret}.ts` }),
  ];
  const bundle = sampleBundle({ artifacts, edges: [], warnings: [] });
  const input = writeTree();
  writeBundle({ ...bundle, projectInfo: { ...bundle.projectInfo, format_version: undefined } }, input);

  const [text, json, suggestion, report] = await Promise.all(
    [['explain', 'greet'], ['explain', 'greet', '--format', 'json'], ['explain', 'src/'], ['report']].map(
      (args) => runCli([...args, '--input', input]),
    ),
  );
  expect(text?.stdout).toMatch(/invoke greet .*\(a guess\)/);
  expect(text?.stderr).toContain('Rust crate');
  for (const output of [
    text!.stdout,
    json!.stdout,
    suggestion!.stderr,
    fs.readFileSync(report!.stdout.trim(), 'utf8'),
  ]) {
    expect(output).toContain('[REDACTED_SECRET]');
    expect(output).not.toContain(secret);
  }
});
