import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { Repository } from '../diff/repository.js';
import { addPlugin, grant, RUN_BASH } from '../diff/support.js';
import { readPage, ROOT } from '../manual/pages.js';
import { page } from '../rules/support.js';
import { APP } from '../support/app.js';
import { hasGit } from '../support/git.js';
import { type Files, writeTree } from '../support/tree.js';

const BROKEN = { ...APP, ...page(`invoke('wave');`) };
const SSN = ['412', '83', '6197'].join('-');
const PHI = { 'src/data.ts': `export const ssn = '${SSN}';` };
const GATE_IN_CONFIG = { '.repo-search/tauri/source-map-tauri.toml': '[scan]\nfail_on_phi = true\n' };

const action = parse(readPage('action.yml'));
const [buildStep, checkStep] = action.runs.steps;

interface Job {
  workspace: string;
  actionPath?: string;
  inputs?: Record<string, string>;
  env?: Record<string, string>;
}

/** As a runner does it: expressions are filled in, and the script is a file that bash gets with these flags. */
function runStep(step: any, { workspace, actionPath = ROOT, inputs = {}, env }: Job) {
  const fill = (text: string) =>
    text.replace(/\$\{\{ (\S+) \}\}/g, (_, name: string) => {
      if (name === 'github.action_path') return actionPath;
      const input = name.replace(/^inputs\./, '');
      return inputs[input] ?? action.inputs[input].default;
    });
  const temp = writeTree({ 'step.sh': step.run });
  return spawnSync('bash', ['--noprofile', '--norc', '-eo', 'pipefail', path.join(temp, 'step.sh')], {
    cwd: fill(step['working-directory'] ?? workspace),
    encoding: 'utf8',
    env: {
      PATH: process.env.PATH,
      HOME: writeTree(),
      CI: 'true',
      GITHUB_ACTIONS: 'true',
      GITHUB_WORKSPACE: workspace,
      RUNNER_TEMP: temp,
      ...env,
      ...Object.fromEntries(Object.entries<string>(step.env ?? {}).map(([name, text]) => [name, fill(text)])),
    },
  });
}

function check(files: Files, inputs: Record<string, string> = {}) {
  const workspace = writeTree(files);
  const sarif = path.join(workspace, 'reports/new/out.sarif');
  const result = runStep(checkStep, {
    workspace,
    inputs: { 'sarif-file': 'reports/new/out.sarif', ...inputs },
    env: { NODE_ENV: 'production' },
  });
  const results = fs.existsSync(sarif)
    ? JSON.parse(fs.readFileSync(sarif, 'utf8')).runs[0].results
    : undefined;
  return { ...result, results };
}

const under = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));

test('no expression stands in a script', () => {
  for (const step of action.runs.steps) expect(step.run).not.toContain('${{');
});

test("the manual's workflow may upload SARIF from a private repository", () => {
  const workflow = parse(/```yaml\n(.*?)```/s.exec(readPage('docs/ci.md'))![1]!);
  expect(workflow.permissions).toEqual({ contents: 'read', 'security-events': 'write', actions: 'read' });
});

describe.skipIf(process.platform === 'win32')('on a runner', () => {
  test('the build gets its tools under NODE_ENV=production', () => {
    const devDependencies = { builder: 'file:builder' };
    const actionPath = writeTree({
      'package.json': JSON.stringify({ devDependencies, scripts: { build: `node -e "require('builder')"` } }),
      'package-lock.json': JSON.stringify({
        lockfileVersion: 3,
        packages: {
          '': { devDependencies },
          builder: { version: '1.0.0', dev: true },
          'node_modules/builder': { resolved: 'builder', link: true },
        },
      }),
      'builder/package.json': '{ "name": "builder", "version": "1.0.0" }',
      'builder/index.js': `console.log('built');`,
    });
    const env = { NODE_ENV: 'production', npm_config_offline: 'true', npm_config_update_notifier: 'false' };
    expect(runStep(buildStep, { workspace: writeTree(), actionPath, env })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('built'),
    });
  });

  test('a correct app passes', () => expect(check(APP)).toMatchObject({ status: 0, results: [] }));

  test.each([
    ['in the workspace', { '.git/HEAD': '' }, 'my $app/desktop/'],
    ['at a path of its own', { 'my $app/.git/HEAD': '' }, 'desktop/'],
    ['within another checkout', { '.git/HEAD': '', 'my $app/desktop/.git': 'gitdir: x' }, ''],
    ['that is a download', {}, 'my $app/desktop/'],
  ])('paths start at the top of a checkout %s', (_, git, prefix) => {
    const root = 'my $app/desktop';
    const { status, stdout, results } = check({ ...under(root, BROKEN), ...git }, { root });
    const file = `${prefix}src/App.tsx`;
    expect(status).toBe(1);
    expect(stdout).toContain(
      `::error file=${file},line=2,col=1,title=unknown_command::${file}:2:1: unknown_command: `,
    );
    expect(decodeURIComponent(results[0].locations[0].physicalLocation.artifactLocation.uri)).toBe(file);
  });

  test.each([
    ['the input', {}, 'true'],
    ['the config', GATE_IN_CONFIG, 'false'],
    ['both', GATE_IN_CONFIG, 'true'],
  ])('PHI fails the step by %s, and leaves SARIF and annotations', (_, config, gate) => {
    const { status, stdout, stderr, results } = check({ ...APP, ...PHI, ...config }, { 'fail-on-phi': gate });
    expect(status).toBe(1);
    expect(results).toMatchObject([{ ruleId: 'phi_literal' }]);
    expect(stdout).toContain('::error file=src/data.ts');
    expect(stderr).toContain('Found protected health information');
    expect(stdout + stderr + JSON.stringify(results)).not.toContain(SSN);
  });

  test('the gate reads what a plain scan leaves out', () => {
    const { status, results } = check({ ...APP, '.notes/people.csv': `ssn\n${SSN}\n` });
    expect(status).toBe(1);
    expect(results).toMatchObject([{ ruleId: 'phi_literal' }]);
  });

  test.each([
    [{ baseline: 'absent.json' }, 'absent.json does not exist'],
    [{ root: 'absent' }, 'absent does not exist'],
  ])('a wrong input %j is named, and leaves no empty SARIF file', (inputs, words) => {
    expect(check(APP, inputs)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
      results: undefined,
    });
  });

  describe.skipIf(!hasGit)('on a pull request', () => {
    const withOldError = () =>
      addPlugin(new Repository(), 'shell').call(`invoke('wave');`).commit().branch('topic');

    function review({ root }: Repository, inputs: Record<string, string>) {
      const file = path.join(writeTree({ summary: 'Earlier.\n' }), 'summary');
      const result = runStep(checkStep, { workspace: root, inputs, env: { GITHUB_STEP_SUMMARY: file } });
      return { ...result, summary: fs.readFileSync(file, 'utf8') };
    }

    test('only new findings count, and the summary is written when they fail', () => {
      const repository = withOldError();
      expect(review(repository, { since: 'main' })).toMatchObject({ status: 0, summary: 'Earlier.\n' });
      const result = review(repository.call(`invoke('bow');`).commit(), { since: 'main', diff: 'main...' });
      expect(result).toMatchObject({ status: 1, summary: expect.stringMatching(/^Earlier\.\n## .*"bow"/s) });
      expect(result.stdout.match(/^::error .*/gm)).toEqual([expect.stringContaining('"bow"')]);
      expect(repository.git('status', '--short', '--ignored')).toBe('');
    });

    test.each([
      ['false', 0],
      ['true', 1],
    ])('with fail-on-widening %s it exits %i, after the check', (flag, status) => {
      const inputs = { since: 'main', diff: 'main...', 'fail-on-widening': flag };
      expect(review(grant(withOldError(), RUN_BASH).commit(), inputs)).toMatchObject({
        ...{ status, stdout: expect.stringContaining('validation ok') },
        summary: expect.stringMatching(/\*\*widens\*\*.*bash/),
      });
    });

    test.each([
      [{ diff: '--help $(touch ran)' }, 'has no commit "--help $(touch ran)"'],
      [{ since: '--help $(touch ran)' }, 'has no commit "--help $(touch ran)"'],
      [{ 'fail-on-widening': 'true' }, 'Set the input diff'],
    ])('a wrong input %j is named', (inputs, words) => {
      const repository = withOldError();
      expect(review(repository, inputs)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
      expect(repository.git('status', '--short')).toBe('');
    });
  });

  test.each([
    ['a package that npm lacks', '', 1, 'Publish the first version by hand'],
    ['the version that was published by hand', '1.0.0', 0, 'is published already'],
    ['a new version', '0.9.0', 0, 'npm publish --provenance'],
  ])('a release of %s', (_, published, status, words) => {
    const workspace = writeTree({
      'package.json': '{ "name": "tool" }',
      npm: `#!/bin/sh
if [ "$1" != view ]; then echo "npm $*"; exit; fi
case "$2" in ${published ? `tool | tool@${published}` : 'nothing'}) echo found ;; *) exit 1 ;; esac`,
    });
    fs.chmodSync(path.join(workspace, 'npm'), 0o755);
    const step = parse(readPage('.github/workflows/release.yml')).jobs.publish.steps.at(-1);
    const env = { PATH: `${workspace}:${process.env.PATH}`, GITHUB_REF_NAME: 'v1.0.0' };
    expect(runStep(step, { workspace, env })).toMatchObject({
      status,
      stdout: expect.stringContaining(words),
    });
  });
});
