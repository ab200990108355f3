import { expect, it } from 'vitest';
import { extractTest, isTestFile } from '../../src/extract/frontend/tests/extract.js';
import { linkTests } from '../../src/link/frontend/tests/link.js';
import { openTree, tauriCrate } from './project.js';

const MOCKS = "import { mockIPC } from '@tauri-apps/api/mocks';\n";

it.each([
  ['src/a.test.tsx', '', true],
  ['src/A.stories.svelte', '', true],
  ['src/__mocks__/a.ts', '', true],
  ['e2e/pages/login.ts', '', true],
  ['src/testing/helper.ts', "import {\n  vi,\n} from 'vitest';", true],
  ['src/fake.ts', MOCKS, true],
  ['src/test/a.js', "describe('a', () => {});", true],
  ['src/main.ts', `${MOCKS}createApp(App);`, false],
  ['src/routes/test/+page.svelte', '', false],
  ['src/speed_test.ts', 'export const run = () => 1;', false],
  ['src/a.ts', "// import { vi } from 'vitest';", false],
])('isTestFile(%s, %j) is %s', (path, text, expected) => {
  expect(isTestFile(path, text)).toBe(expected);
});

it('reads titles, imports, mocks and names', () => {
  const text = `import run, { feed as f, type Pet } from './pets';
    vi.mock(import('./ipc'));
    describe('pets', () => {
      it.each([1])('feeds %s', async () => {
        await import('./late');
        expect(spy).toHaveBeenCalledWith('plugin:zoo|feed', { list_pets: 'two words' });
      });
    });\n`;
  expect(extractTest('a.test.ts', text)).toMatchObject({
    endLine: 8,
    titles: ['pets', 'feeds %s'],
    imports: expect.arrayContaining([
      { from: './late', names: ['*'] },
      { from: './pets', names: ['default', 'feed'] },
    ]),
    mocks: ['./ipc'],
    stubsIpc: false,
    mentionedNames: ['list_pets', 'plugin:zoo|feed'],
  });
});

it('links a test to files, its app, its helper and its runner', () => {
  const tests = {
    "ui/src/it's.test.ts": "import { a } from './a'; import './fake'; vi.mock('./a');",
    'ui/src/fake.ts': `${MOCKS}mockIPC(() => 1);`,
  };
  const { workspace, resolver } = openTree({
    ...tauriCrate('ui/', 'one'),
    ...tests,
    'ui/package.json': { devDependencies: { vitest: '4', '@playwright/test': '1' } },
    'ui/src/a.ts': '',
  });
  const facts = new Map(Object.entries(tests).map(([path, text]) => [path, extractTest(path, text)]));
  expect(linkTests(workspace, facts, resolver, () => [])[1]).toMatchObject({
    apps: [{ name: 'one' }],
    imports: [{ path: 'ui/src/a.ts', names: ['a'] }, { path: 'ui/src/fake.ts' }],
    mockedModules: ['ui/src/a.ts'],
    mocksIpc: true,
    command: `cd ui && npx vitest run 'src/it'\\''s.test.ts'`,
  });
});

it('is not misled by quotes in comments, patterns and nested templates', () => {
  const text = [
    `// it('commented', () => {}); don't`,
    `const quote = /['"\`]/; /* vi.mock('./gone') */`,
    'const nested = `a ${[{ b: `c ${d}` }]} it("inside")`;',
    `type Pets = typeof import('./types');`,
    `if (quote.test('not a title')) it("it\\'s real", () => invoke('save_pet'));`,
  ].join('\n');
  expect(extractTest('a.test.ts', text)).toMatchObject({
    titles: ["it's real"],
    imports: [],
    mocks: [],
    mentionedNames: ['save_pet'],
  });
});
