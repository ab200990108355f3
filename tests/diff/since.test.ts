import { describe, expect, test } from 'vitest';
import { findingsSince, type SinceOptions } from '../../src/diff/since.js';
import { valueMaker } from '../privacy/values.js';
import { APP } from '../support/app.js';
import { hasGit } from '../support/git.js';
import { scanFolder } from '../support/scan.js';
import { CONFIG, PAGE, Repository } from './repository.js';

const WAVE = `invoke('wave');`;

async function since({ root }: Repository, ref = 'HEAD', options: SinceOptions = {}) {
  const { bundle, fresh, remarks } = await findingsSince(ref, { root, cache: false, ...options });
  const counted = bundle.warnings.filter(({ id, severity }) => fresh.has(id) && severity !== 'info');
  const places = counted.map((one) => `${one.warning_type} ${one.source_path}:${one.line_start}`);
  return { places, remarks, bundle };
}

describe.skipIf(!hasGit)('the findings that a merge base lacks', () => {
  test('an old finding does not count, and the same fault above it does', async () => {
    const repository = new Repository().call(WAVE).commit();
    expect(await since(repository)).toMatchObject({ places: [], remarks: [] });
    repository.edit(PAGE, WAVE, `void ${WAVE}\n  ${WAVE}`);
    expect((await since(repository)).places).toEqual([`unknown_command ${PAGE}:4`]);
  });

  test('what the base has mended meanwhile is not blamed on the branch', async () => {
    const repository = new Repository().call(WAVE).commit().branch('topic');
    repository.checkout('main').edit(PAGE, WAVE, '').commit().checkout('topic');
    expect((await since(repository, 'main')).places).toEqual([]);
    repository.call(`invoke('bow');`).commit();
    expect((await since(repository, 'main')).places).toEqual([`unknown_command ${PAGE}:5`]);
  });

  test('a finding follows a renamed file whose line is edited too', async () => {
    const repository = new Repository().call(WAVE).commit();
    repository.edit(PAGE, WAVE, `void ${WAVE}`).move(PAGE, 'src/pages/Home.tsx');
    repository.edit('src/main.tsx', './App', './pages/Home');
    expect((await since(repository)).places).toEqual([]);
  });

  test('a finding follows its code into another file, but a copy is new', async () => {
    const repository = new Repository().call(WAVE).commit();
    repository.write({ 'src/wave.ts': `import { invoke } from '@tauri-apps/api/core';\n${WAVE}\n` });
    repository.edit('src/main.tsx', 'import App', `import './wave';\nimport App`);
    expect((await since(repository)).places).toEqual(['unknown_command src/wave.ts:2']);
    expect((await since(repository.edit(PAGE, WAVE, ''))).places).toEqual([]);
  });

  test('a finding that grows graver counts', async () => {
    const repository = new Repository().edit(PAGE, 'export', `function wave() { ${WAVE} }\nexport`).commit();
    expect((await since(repository.call('wave();'))).places).toEqual([`unknown_command ${PAGE}:3`]);
  });

  test('with no app in the merge base, all count', async () => {
    const repository = new Repository({ 'README.md': 'Soon.' }).write(APP).call(WAVE);
    expect((await since(repository)).places).toEqual([`unknown_command ${PAGE}:4`]);
  });

  test('it judges a bundle that it is given', async () => {
    const repository = new Repository().call(WAVE).commit().call(`invoke('bow');`);
    const bundle = await scanFolder(repository.root);
    const { fresh } = await findingsSince('HEAD', { root: repository.root }, bundle);
    expect(bundle.warnings.filter(({ id }) => fresh.has(id))).toMatchObject([{ line_start: 5 }]);
  });

  test("it searches the merge base as far as the bundle's scan has", async () => {
    const { root } = new Repository({ ...APP, '.notes/people.csv': `ssn\n${valueMaker(3).ssn()}\n` });
    const bundle = await scanFolder(root, { readAllFiles: true });
    expect(bundle.warnings).toContainEqual(expect.objectContaining({ warning_type: 'phi_literal' }));
    expect((await findingsSince('HEAD', { root }, bundle)).fresh.size).toBe(0);
  });

  test('a rule that is raised makes no old finding new', async () => {
    const repository = new Repository().write({ [CONFIG]: '[rules]\nmissing_related_test = "error"\n' });
    expect(await since(repository)).toMatchObject({
      places: [],
      remarks: [expect.stringContaining('rules.missing_related_test')],
    });
  });

  test.each([
    ['[rules]\nunknown_command = "off"\n', 'rules.unknown_command'],
    ['[scan]\nexclude = ["src/App.tsx"]\n', 'scan.exclude'],
  ])('what the edit %j of the config hides is told', async (config, key) => {
    const { places, remarks } = await since(new Repository().call(WAVE).write({ [CONFIG]: config }));
    expect(places.join()).not.toContain('unknown_command');
    expect(remarks).toEqual([expect.stringContaining(key), `  error unknown_command ${PAGE}:4:3`]);
  });

  test('that holds for a config that is given by its path', async () => {
    const repository = new Repository({ ...APP, '.github/map.toml': '' }).call(WAVE);
    repository.write({ '.github/map.toml': '[rules]\nunknown_command = "off"\n' });
    const { remarks } = await since(repository, 'HEAD', { config: repository.path('.github/map.toml') });
    expect(remarks).toContain(`  error unknown_command ${PAGE}:4:3`);
  });
});
