import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadSettings } from '../../src/workspace/settings.js';
import { writeTree } from '../support/tree.js';
import { CONFIG } from './open.js';

const load = (config: string | Uint8Array, overrides = {}) =>
  loadSettings({ root: writeTree({ [CONFIG]: config }), ...overrides });

function refusal(config: string, overrides = {}) {
  try {
    load(config, overrides);
  } catch (error: any) {
    return `${error.message} ${error.remedy}`;
  }
  return undefined;
}

test('with no config, the repo is named after its folder', () => {
  const root = path.join(writeTree({ 'Mon app (é)/a.ts': '' }), 'Mon app (é)');
  expect(loadSettings({ root })).toMatchObject({
    repo: 'Mon app (é)',
    outputDir: path.join(root, '.repo-search', 'tauri'),
    configPath: undefined,
    scan: { redactSecrets: true, detectPhi: true, failOnPhi: false },
  });
});

test('a flag beats the file only when given', () => {
  const config =
    '[project]\nrepo = "file"\n[scan]\ninclude_dist = true\ndetect_phi = false\n[rules]\nunknown_command = "off"';
  expect(load(config)).toMatchObject({
    repo: 'file',
    scan: { includeDist: true, detectPhi: false },
    rules: { unknown_command: 'off' },
  });
  expect(load(config, { repo: 'flag', detectPhi: true })).toMatchObject({
    repo: 'flag',
    scan: { includeDist: true, detectPhi: true },
  });
});

test('--index beats the file', () => {
  expect(load('[meilisearch]\nindex = "file"', { index: 'flag' }).meilisearch.index).toBe('flag');
});

test('a config saved by Windows tools loads', () => {
  const settings = load(
    Buffer.from("\ufeff[project]\r\nrepo = 'été'\r\noutput_dir = 'out\\map'\r\n", 'utf16le'),
  );
  expect([settings.repo, settings.outputDir]).toEqual(['été', path.join(settings.root, 'out', 'map')]);
});

test("the Rust crate's keys change nothing", () => {
  const settings = load(`
    [project]
    root = "/somewhere/else"
    frontend_roots = ["src"]
    tauri_root = "src-tauri"
    plugin_roots = ["plugins"]
    [frontend]
    parser = "tree-sitter"
    [tauri]
    parse_commands = false
    [meilisearch]
    url = "http://127.0.0.1:7700"
    [php_bridge]
    enabled = false`);
  fs.rmSync(settings.configPath!);
  expect({ ...settings, configPath: undefined }).toEqual(loadSettings({ root: settings.root }));
});

test.each([
  ['[scan]\nexclud = []', 'unknown key scan.exclud. Did you mean scan.exclude?'],
  ['[scna]', 'Did you mean scan?'],
  ['repo = "a"', 'Did you mean project.repo?'],
  ['[scan]\nconstructor = 1', 'unknown key scan.constructor'],
  ['scan = 1', 'scan must be a table'],
  ['[scan]\ndetect_phi = "no"', 'scan.detect_phi must be true or false'],
  ['[meilisearch]\nbatch_size = 0', 'at least 1'],
  ['[rules]\nunknown_command = "warn"', 'must be "off", "info", "warning" or "error"'],
  ['[scan]\n\nexclude = [', 'source-map-tauri.toml:3:'],
  ['[scan]\nfail_on_phi = true\ndetect_phi = false', 'would pass without looking'],
])('refuses %j', (config, words) => expect(refusal(config)).toContain(words));

test('refuses a root or config that is not there', () => {
  const root = writeTree({ 'a.txt': '' });
  expect(() => loadSettings({ root: path.join(root, 'none') })).toThrow(/none does not exist/);
  expect(() => loadSettings({ root: path.join(root, 'a.txt') })).toThrow(/is not a folder/);
  expect(() => loadSettings({ root, config: path.join(root, 'none.toml') })).toThrow(
    /none.toml does not exist/,
  );
});

describe('a repository cannot point outside itself', () => {
  test('with its config', () => {
    expect(refusal('[project]\noutput_dir = "../out"')).toContain('outside the root');
    expect(refusal(`[project]\noutput_dir = '${writeTree()}'`)).toContain('outside the root');
    expect(refusal('[sourcemaps]\npaths = ["../**/*.map"]')).toContain('outside the root');
    expect(refusal('[sourcemaps]\npaths = ["{dist,/maps}/*.map"]')).toContain('outside the root');
  });

  test('or with a link', () => {
    const root = writeTree();
    fs.symlinkSync(writeTree(), path.join(root, '.repo-search'), 'junction');
    expect(() => loadSettings({ root })).toThrow(/outside the root/);
  });

  test('but its user can', () => {
    const out = writeTree();
    expect(load('[project]\noutput_dir = "../out"', { out }).outputDir).toBe(out);
    const config = path.join(writeTree({ 'own.toml': `[project]\noutput_dir = '${out}'` }), 'own.toml');
    expect(load('', { config }).outputDir).toBe(out);
  });
});
