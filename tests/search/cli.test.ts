import { describe, expect, it } from 'vitest';
import { search } from '../../src/index.js';
import { runCli } from '../support/cli.js';
import { fixturePath } from '../support/scan.js';
import { writeTree } from '../support/tree.js';
import { bundleOf, command, TOKEN } from '../meilisearch/support/documents.js';
import { repositoryWithBundle, save } from '../meilisearch/support/repository.js';
import { startStandIn } from '../meilisearch/support/stand-in.js';

describe('search', () => {
  it('answers plain words from the bundle, and says so', async () => {
    const { status, stdout, stderr } = await runCli(['search', 'save', 'note'], {
      cwd: repositoryWithBundle(),
    });
    expect(status).toBe(0);
    expect(JSON.parse(stdout).hits[0].id).toBe(save.id);
    expect(stderr).toContain('Searched the bundle in');
  });

  it('shows people the kind, the place and the chain', async () => {
    const args = ['search', 'saveNote', '--format', 'text', '--limit', '1'];
    expect((await runCli(args, { cwd: repositoryWithBundle() })).stdout).toBe(
      'save_note  tauri_command\n  src/lib.rs:7\n  Editor\\u001b[2J → save_note\n\n1 hit.\n',
    );
  });

  it.each([
    [['--filter', 'kind = a/b'], '  kind = a/b\n          ^'],
    [[], 'There is no query'],
    [['save', '--query', 'note'], 'both as --query and as words'],
    [['save', '--input', 'nowhere'], 'Run "source-map-tauri scan"'],
  ])('exits 2 for %j', async (args, message) => {
    const result = await runCli(['search', ...args], { cwd: repositoryWithBundle() });
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });

  it.each([
    ['command', 'Did you mean tauri_command?'],
    ['tauri_comand', 'Did you mean tauri_command?'],
    ['components', 'Did you mean frontend_component?'],
    ['hook', 'Did you mean frontend_hook_def or frontend_hook_use?'],
    ['zebra', 'Use: tauri_app, '],
  ])('suggests a kind for --kind %s', async (kind, words) => {
    const result = await runCli(['search', 'save', '--kind', kind], { cwd: repositoryWithBundle() });
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining(words) });
  });

  it('does not fall back to the bundle when the configured server fails', async () => {
    const env = { MEILI_HOST: (await startStandIn()).url };
    const result = await runCli(['search', 'save'], { cwd: repositoryWithBundle(), env });
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining('Run upload first') });
  });

  it('redacts what it finds, unless told not to', async () => {
    const input = bundleOf([command('leak', { comments: [TOKEN] })]);
    const found = async (options: object) =>
      JSON.stringify(await search({ input, query: 'leak', ...options }));
    expect(await found({})).toContain('["[REDACTED_SECRET]"]');
    expect(await found({ redactSecrets: false })).toContain(TOKEN);
  });

  it("finds the demo's upload permission", async () => {
    const out = writeTree();
    await runCli(['scan', '--root', fixturePath('clinic'), '--out', out, '--no-cache']);
    const { hits } = await search({ input: out, query: 'patient upload permission' });
    expect(hits[0]).toMatchObject({ kind: 'tauri_permission', name: expect.stringContaining('upload') });
  });
});
