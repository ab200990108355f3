import { expect, test } from 'vitest';
import { RULES } from '../../src/rules/registry.js';
import { runCli } from '../support/cli.js';

test('--help leads with the commands and examples', async () => {
  const { stdout } = await runCli(['--help']);
  expect(stdout.match(/^\w+:$/gm)).toEqual(['Commands:', 'Examples:', 'Options:']);
});

test('rules lists every rule', async () => {
  const { stdout } = await runCli(['rules']);
  expect(stdout.match(/^\w+(?= \()/gm)).toEqual(RULES.map(({ name }) => name));
  expect(JSON.parse((await runCli(['rules', '--format', 'json'])).stdout).rules).toHaveLength(RULES.length);
});

test("rules prints one rule's page, or the nearest name", async () => {
  expect((await runCli(['rules', 'unknown-command'])).stdout).toMatch(
    /^unknown_command [^]*Command X not found/,
  );
  expect(await runCli(['rules', 'unknown_comand'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean "unknown_command"?'),
  });
});
