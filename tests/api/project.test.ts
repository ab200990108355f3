import fs from 'node:fs';
import { inspect } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import {
  check,
  type CheckResult,
  explain,
  openProject,
  type Project,
  scan,
  UserError,
} from '../../src/index.js';
import { CONFIG, PAGE, Repository, RUST } from '../diff/repository.js';
import { valueMaker } from '../privacy/values.js';
import { APP } from '../support/app.js';

const MISSPELT = String(APP[PAGE]).replace("'greet'", "'great'");

async function opened(app = new Repository()) {
  const project = await openProject({ root: app.root });
  onTestFinished(() => project.close());
  return { app, project };
}

const errorsOf = (findings: { severity: string; warning_type: string }[] = []) =>
  findings.flatMap(({ severity, warning_type }) => (severity === 'error' ? warning_type : []));
const errors = async (project: Project) => errorsOf((await project.check()).findings);

test('it answers as the functions do, from the files as they are now, and writes nothing', async () => {
  const { app, project } = await opened();
  const { root } = app;
  expect(await project.bundle()).toBe(await project.bundle());
  app.edit(RUST, 'fn greet', 'fn salute').edit(RUST, '[greet]', '[salute]').commit();
  expect((await project.search({ query: 'salute' })).hits[0]).toMatchObject({ kind: 'tauri_command' });
  expect(await errors(project)).toContain('unknown_command');
  const ids = ({ findings }: CheckResult) => findings.map(({ id }) => id);
  expect(ids(await project.check())).toEqual(ids(await check({ root })));
  expect((await project.check({ since: 'HEAD' })).findings).toEqual([]);
  expect((await project.bundle()).edges).toHaveLength((await scan({ root, write: false })).edges.length);
  const explained = await project.explain({ target: 'salute' });
  expect(app.git('status', '--porcelain', '--ignored')).toBe('');
  expect(explained).toEqual(await explain({ root, target: 'salute' }));
});

test('a buffer stands for its file until it is dropped', async () => {
  const { app, project } = await opened();
  project.setBuffer(app.path(PAGE), MISSPELT);
  expect(await errors(project)).toEqual(['unknown_command']);
  project.setBuffer(`./${PAGE}`, undefined);
  expect(await errors(project)).toEqual([]);
  project.setBuffer('src/new/Late.tsx', 'export const Late = () => <p />;');
  expect((await project.explain({ target: 'Late' })).target.path).toBe('src/new/Late.tsx');
  for (const path of ['../other.ts', 'src', '', 'a\0b'])
    expect(() => project.setBuffer(path, '')).toThrow(UserError);
  expect(() => project.setBuffer(PAGE, 1 as never)).toThrow(UserError);
});

test('each watch yields each change, whoever sees it first, and ends with the project', async () => {
  const { app, project } = await opened();
  const watches = [project.watch()[Symbol.asyncIterator](), project.watch()[Symbol.asyncIterator]()];
  async function after(change: () => unknown) {
    const coming = Promise.all(watches.map((watch) => watch.next()));
    await change();
    const [one, other] = (await coming).map(({ value, done }) =>
      done ? 'done' : (value.error?.message ?? errorsOf(value.bundle?.warnings)),
    );
    expect(other).toEqual(one);
    return one;
  }
  expect(await after(() => {})).toEqual([]);
  expect(await after(() => app.write({ [PAGE]: MISSPELT }))).toEqual(['unknown_command']);
  expect(await after(() => (app.write({ [PAGE]: APP[PAGE]! }), project.check()))).toEqual([]);
  expect(await after(() => project.setBuffer(PAGE, MISSPELT))).toEqual(['unknown_command']);
  expect(await after(() => app.write({ [CONFIG]: 'a = 1' }))).toContain('unknown key a');
  expect(await after(() => fs.rmSync(app.path(CONFIG)))).toEqual(['unknown_command']);
  expect(await after(() => project.close())).toBe('done');
  await expect(project.bundle()).rejects.toThrow('closed');
});

test('questions at the same time get the same map', async () => {
  const { app, project } = await opened();
  await project.bundle();
  app.write({ [PAGE]: MISSPELT });
  const bundles = await Promise.all([project.bundle(), project.bundle(), project.bundle()]);
  expect(new Set(bundles).size).toBe(1);
  expect(errorsOf(bundles[0].warnings)).toEqual(['unknown_command']);
});

test('nothing that it gives or holds in sight has a secret, not even an error', async () => {
  const token = valueMaker(5).github();
  const { app, project } = await opened(new Repository().edit(RUST, '#[tauri', `/// Uses ${token}\n#[tauri`));
  const given = [
    project,
    await project.bundle(),
    await project.check(),
    await project.search({ query: 'greet' }),
    await project.explain({ target: 'greet' }),
  ];
  app.write({ [CONFIG]: `${token} = 1` });
  const error = await project.check().catch((thrown) => thrown);
  expect(error.message).toContain('unknown key [REDACTED_SECRET]');
  expect(inspect([given, error], { depth: null, maxArrayLength: null, showHidden: true })).not.toContain(
    token,
  );
});
