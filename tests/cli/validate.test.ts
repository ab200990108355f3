import { expect, test } from 'vitest';
import { writeSample } from '../bundle/sample.js';
import { runCli } from '../support/cli.js';

const validate = (dir: string, ...flags: string[]) => runCli(['validate', '--input', dir, ...flags]);

test("prints the Rust crate's line for a whole bundle", async () => {
  expect(await validate(writeSample())).toEqual({ status: 0, stdout: 'validation ok\n', stderr: '' });
});

test('lists the problems and exits 1', async () => {
  const { status, stdout, stderr } = await validate(
    writeSample(({ edges }) => (edges[0].to_id = 'gone')),
    '--format',
    'json',
  );
  expect(status).toBe(1);
  expect(stderr).toContain('edges.ndjson:1: to_id gone names no artifact');
  expect(JSON.parse(stdout)).toMatchObject({ valid: false, problem_count: 1, problems: [{ line: 1 }] });
});

test('exits 2 when there is no bundle', async () => {
  expect(await runCli(['validate'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('There is no bundle'),
  });
});

test('--strict and --fail-on-phi are gates', async () => {
  const [plain, withPhi] = [
    writeSample(),
    writeSample(({ artifacts }) => (artifacts[0].contains_phi = true)),
  ];
  const runs = await Promise.all([
    validate(plain, '--strict'),
    validate(plain, '--fail-on-phi'),
    validate(withPhi, '--fail-on-phi'),
  ]);
  expect(runs.map(({ status }) => status)).toEqual([1, 0, 1]);
  expect(runs[2].stderr).toContain('a.ts');
});
