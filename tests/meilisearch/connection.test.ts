import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { type ConnectFile, createConnectFile, readConnectFile } from '../../src/meilisearch/connect-file.js';
import { type ConnectionOptions, resolveConnection } from '../../src/meilisearch/connection.js';
import { explainFailure } from '../../src/search/search.js';
import { chooseSource } from '../../src/search/source.js';
import { UserError } from '../../src/support/errors.js';
import { DEFAULT_CONFIG_PATH, DEFAULT_MEILI_URL, loadSettings } from '../../src/workspace/settings.js';
import { writeTree } from '../support/tree.js';
import { bundleOf } from './support/documents.js';

interface Situation {
  flags?: ConnectionOptions;
  env?: Record<string, string>;
  file?: ConnectFile;
  config?: string;
}

const PLACEHOLDERS = { host: DEFAULT_MEILI_URL, apiKey: 'change-me', searchKey: 'change-me' };
const REPO_HOST = 'url = "https://repo.example"';

function resolve(
  { flags = {}, env = {}, file = {}, config = '' }: Situation,
  purpose: 'search' | 'write' = 'write',
) {
  const settings = loadSettings({ root: writeTree({ [DEFAULT_CONFIG_PATH]: `[meilisearch]\n${config}\n` }) });
  return resolveConnection(flags, settings, purpose, { env, connectFile: file });
}

describe('the host', () => {
  const file = { host: 'https://file.example/meili/' };
  const env = { MEILI_HOST: 'host.example:7700' };

  it.each<[Situation, string]>([
    [
      { flags: { meiliUrl: 'https://flag.example' }, env: { MEILI_URL: 'url.example' } },
      'https://flag.example',
    ],
    [{ env: { ...env, MEILI_URL: 'url.example' } }, 'http://url.example'],
    [{ env, file }, 'http://host.example:7700'],
    [{ env: { MEILI_HOST: '' }, file, config: REPO_HOST }, 'https://file.example/meili'],
    [{ file: PLACEHOLDERS, config: REPO_HOST }, 'https://repo.example'],
    [{ env: { MEILI_MASTER_KEY: 'key' } }, DEFAULT_MEILI_URL],
    [{ flags: { index: 'team' } }, DEFAULT_MEILI_URL],
    [{ config: 'index = "team"' }, DEFAULT_MEILI_URL],
  ])('of %j is %s', (situation, url) => {
    expect(resolve(situation)).toMatchObject({ url, configured: true });
  });

  it('is not configured by what init writes', () => {
    expect(resolve({ file: PLACEHOLDERS, config: `url = "${DEFAULT_MEILI_URL}"` })).toEqual({
      url: DEFAULT_MEILI_URL,
      index: 'tauri_source_map',
      configured: false,
    });
  });
});

describe('the key', () => {
  const env = { MEILI_MASTER_KEY: 'env-master', MEILI_SEARCH_KEY: 'env-search' };
  const file = { apiKey: 'file-master', searchKey: 'file-search' };

  it.each<[Situation, string | undefined, string | undefined]>([
    [{ flags: { meiliKey: 'flag' }, env, file }, 'flag', 'flag'],
    [{ env, file }, 'env-master', 'env-search'],
    [{ env: { MEILI_MASTER_KEY: 'env-master\n' }, file }, 'env-master', 'env-master'],
    [{ file }, 'file-master', 'file-search'],
    [{ file: { ...PLACEHOLDERS, apiKey: 'file-master' } }, 'file-master', 'file-master'],
    [{ env: { TEAM: 'team' }, config: 'master_key_env = "TEAM"' }, 'team', 'team'],
    [{ config: 'master_key_env = "constructor"' }, undefined, undefined],
    [{ flags: { meiliKey: 'change-me' }, file: PLACEHOLDERS }, undefined, undefined],
  ])('of %j is %s to write and %s to search', (situation, write, search) => {
    expect([resolve(situation).key, resolve(situation, 'search').key]).toEqual([write, search]);
  });

  it.each([{ env }, { file }])("is kept from a host that only the repository's config names", (situation) => {
    const connection = resolve({ ...situation, config: REPO_HOST });
    expect(connection.key).toBeUndefined();
    expect(connection.withheldKeyNote).toContain('https://repo.example');
  });

  it('goes to that host when the user gives the host or the key', () => {
    expect(resolve({ env, config: REPO_HOST, flags: { meiliUrl: 'https://repo.example' } }).key).toBe(
      'env-master',
    );
    expect(resolve({ env, config: REPO_HOST, flags: { meiliKey: 'flag' } }).key).toBe('flag');
  });

  it('goes to the host of a config outside the repository, but not of one inside it', () => {
    const folder = writeTree({ 'own.toml': `[meilisearch]\n${REPO_HOST}\n` });
    const keyWith = (root: string) =>
      resolveConnection({}, loadSettings({ root, config: path.join(folder, 'own.toml') }), 'write', {
        env,
        connectFile: {},
      }).key;
    expect([keyWith(writeTree()), keyWith(folder)]).toEqual(['env-master', undefined]);
  });
});

it.each<[ConnectionOptions, string]>([
  [{ meiliUrl: 'ftp://private.example' }, 'not an http or https URL'],
  [{ meiliUrl: 'private words' }, 'not an http or https URL'],
  [{ meiliUrl: ['https://me', 'private@host.example'].join(':') }, 'user name or password'],
  [{ meiliKey: 'private\nkey' }, 'cannot be sent'],
  [{ index: '../private' }, 'not a valid index name'],
])('refuses %j without quoting it', (flags, message) => {
  expect(() => resolve({ flags })).toThrow(message);
  expect(() => resolve({ flags })).not.toThrow('private');
});

describe('connect.json', () => {
  const fileWith = (text: string) => path.join(writeTree({ 'connect.json': text }), 'connect.json');

  it('is read in every spelling', () => {
    const text = '{"url":"a","connection":{"masterKey":"b"},"meilisearch":{"searchKey":"c"}}';
    expect(readConnectFile(fileWith(text))).toEqual({ host: 'a', apiKey: 'b', searchKey: 'c' });
  });

  it.each(['{"api_key": private}', '["private"]'])('is named, not quoted, when it is %s', (text) => {
    expect(() => readConnectFile(fileWith(text))).toThrow('connect.json');
    expect(() => readConnectFile(fileWith(text))).not.toThrow('"private');
  });

  it('is created for its owner alone, and never replaced', () => {
    const file = path.join(writeTree(), 'new', 'connect.json');
    expect(createConnectFile(file).created).toBe(true);
    expect(readConnectFile(file)).toEqual(PLACEHOLDERS);
    if (process.platform !== 'win32') expect(fs.statSync(file).mode & 0o777).toBe(0o600);
    fs.writeFileSync(file, '{}');
    expect(createConnectFile(file).created).toBe(false);
    expect(readConnectFile(file)).toEqual({});
  });
});

describe('the source of a search', () => {
  const nothing = { env: {}, connectFile: PLACEHOLDERS };
  const configured = { env: { MEILI_HOST: 'https://team.example' }, connectFile: {} };

  it('is the given bundle, then a configured server, then the bundle of the repository', () => {
    const settings = loadSettings({ root: writeTree() });
    const [own, input] = [bundleOf([], settings.outputDir), bundleOf([])];
    expect(chooseSource({ input }, settings, configured)).toEqual({ dir: input });
    expect(chooseSource({}, settings, configured)).toMatchObject({
      connection: { url: 'https://team.example' },
    });
    expect(chooseSource({}, settings, nothing)).toEqual({ dir: own });
  });

  it('is the default host at last, and its failure says to scan', () => {
    const settings = loadSettings({ root: writeTree() });
    const source = chooseSource({}, settings, nothing);
    const failure = new UserError('Cannot reach it.');
    expect(source).toMatchObject({ connection: { url: DEFAULT_MEILI_URL } });
    expect(explainFailure(failure, source, settings)).toMatchObject({
      remedy: expect.stringContaining('scan'),
    });
    expect(explainFailure(failure, chooseSource({}, settings, configured), settings)).toBe(failure);
  });
});
