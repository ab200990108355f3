import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { DEFAULT_CONFIG_PATH } from '../../src/workspace/settings.js';
import { bundleOf, command, SSN } from '../meilisearch/support/documents.js';
import { repositoryWithBundle, save } from '../meilisearch/support/repository.js';
import { startStandIn } from '../meilisearch/support/stand-in.js';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';

const PROJECTS = '.config/meilisearch/project.json';

describe('upload', () => {
  it("prints the crate's line, lists the project and never shows the key", async () => {
    const { url } = await startStandIn({ master: 'open-sesame' });
    const projects = [
      { name: 'app', repo_path: 'old' },
      { name: 'zoo', repo_path: 'zoo', extra: 1 },
    ];
    const HOME = writeTree({ [PROJECTS]: JSON.stringify({ projects }) });
    const options = {
      cwd: repositoryWithBundle(),
      env: { HOME, MEILI_HOST: url, MEILI_MASTER_KEY: 'open-sesame' },
    };

    const uploaded = await runCli(['upload', '--index', 'map', '--wait', '--verbose'], options);
    expect(uploaded).toMatchObject({ status: 0, stdout: 'upload complete index=map\n' });
    const listed = fs.readFileSync(path.join(HOME, PROJECTS), 'utf8');
    expect(JSON.parse(listed).projects).toMatchObject([
      { name: 'app', index_uid: 'map', meili_host: `${url}/` },
      projects[1],
    ]);

    const found = await runCli(['search', 'saveNote', '--index', 'map'], options);
    expect(JSON.parse(found.stdout).hits[0].id).toBe(save.id);
    expect(found.stderr).toContain(`Searched Meilisearch at ${url}`);
    expect(JSON.stringify([uploaded, found, listed])).not.toContain('open-sesame');
  });

  it('leaves a broken list of projects as it is', async () => {
    const env = { HOME: writeTree({ [PROJECTS]: '{' }), MEILI_HOST: (await startStandIn()).url };
    const result = await runCli(['upload'], { cwd: repositoryWithBundle(), env });
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining('was not updated') });
    expect(fs.readFileSync(path.join(env.HOME, PROJECTS), 'utf8')).toBe('{');
  });

  it("sends no key to a host that only the repository's config names", async () => {
    const standIn = await startStandIn({ master: 'open-sesame' });
    const cwd = repositoryWithBundle({ [DEFAULT_CONFIG_PATH]: `[meilisearch]\nurl = "${standIn.url}"\n` });
    const result = await runCli(['upload'], { cwd, env: { MEILI_MASTER_KEY: 'open-sesame' } });
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('--meili-url') });
    expect(new Set(standIn.requests.map(({ key }) => key))).toEqual(new Set([undefined]));
  });

  it('sends nothing of a bundle that is cut short or fails the PHI gate', async () => {
    const standIn = await startStandIn();
    const send = (...args: string[]) => runCli(['upload', '--meili-url', standIn.url, '--input', ...args]);
    const cut = path.join(bundleOf([save]), 'artifacts.ndjson');
    fs.writeFileSync(cut, '');
    expect(await send(cut)).toMatchObject({ status: 1, stderr: expect.stringContaining('not valid') });

    const gated = await send(bundleOf([command('admit', { comments: [`SSN ${SSN}`] })]), '--fail-on-phi');
    expect(gated).toMatchObject({ status: 1, stderr: expect.not.stringContaining(SSN) });
    expect(standIn.requests).toEqual([]);
  });
});

it('reindex leaves nothing of a command that was renamed', async () => {
  const standIn = await startStandIn();
  const cwd = writeTree(APP);
  const reindex = async () => {
    expect((await runCli(['reindex', '--meili-url', standIn.url], { cwd })).status).toBe(0);
    return JSON.stringify([...standIn.indexes.get('tauri_source_map')!.documents.values()]);
  };
  expect(await reindex()).toContain('"greet"');
  for (const file of ['src/App.tsx', 'src-tauri/src/lib.rs']) {
    fs.writeFileSync(path.join(cwd, file), String(APP[file]).replaceAll('greet', 'welcome'));
  }
  const renamed = await reindex();
  expect(renamed).toContain('"welcome"');
  expect(renamed).not.toContain('greet');
});
