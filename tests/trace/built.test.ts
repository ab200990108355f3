import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { describe, expect, test } from 'vitest';
import { scan, traceStack } from '../../src/index.js';
import { APP } from '../support/app.js';
import { writeTree } from '../support/tree.js';

const SOURCES = {
  'src/dose.ts': `export class Dose {
  constructor(readonly amount: number) {
    this.#check();
  }

  #check() {
    if (this.amount < 0) throw new RangeError('negative dose');
  }
}
`,
  'src/plan.ts': `import { Dose } from './dose';

export const planDoses = async (amounts: number[]) => {
  await null;
  if (amounts.length > 9) await window.__TAURI__.core.invoke('greet', { name: 'x' }).then(() => fetch('/plans'));
  return amounts.map((amount) => new Dose(amount));
};
`,
  'src/plan.test.ts': `import { planDoses } from './plan'; test('plans', () => planDoses([]));`,
  'src/start.ts': `import { planDoses } from './plan';

export async function start() {
  return (await planDoses([1, -1])).length;
}

start().catch((error) => console.log(error.stack));
globalThis.again = [start, planDoses];
`,
};

const BUNDLERS = {
  async vite(root: string, sourcemap: boolean | 'inline' | 'hidden') {
    const rolldownOptions = { input: path.join(root, 'src/start.ts') };
    await vite({
      root,
      configFile: false,
      logLevel: 'silent',
      build: { sourcemap, minify: true, target: 'es2022', rolldownOptions },
    });
  },
  async esbuild(root: string, kind: boolean | 'inline' | 'hidden') {
    const sourcemap = kind === 'hidden' ? 'external' : kind;
    await esbuild({
      absWorkingDir: root,
      entryPoints: ['src/start.ts'],
      outdir: 'dist/assets',
      bundle: true,
      minify: true,
      sourcemap,
    });
  },
};

/** Builds the app and runs it until it throws. The stack gets the origin that a release has. */
async function crash(bundler: keyof typeof BUNDLERS, sourcemap: boolean | 'inline' | 'hidden' = true) {
  const root = writeTree({ ...APP, ...SOURCES });
  await BUNDLERS[bundler](root, sourcemap);
  const script = fs.readdirSync(path.join(root, 'dist/assets')).find((name) => name.endsWith('.js'))!;
  const { stdout } = spawnSync(process.execPath, [path.join(root, 'dist/assets', script)], {
    encoding: 'utf8',
  });
  return { root, script, stack: stdout.replace(/file:\S+\/dist\//g, 'http://tauri.localhost/') };
}

const EXPECTED = [
  'src/dose.ts:7 #check',
  'src/dose.ts:3 Dose',
  'src/plan.ts:6 planDoses',
  'src/plan.ts:6 planDoses',
  'src/start.ts:4 start',
];

const places = (frames: any[]) =>
  frames.map((frame) => `${frame.source_path}:${frame.line} ${frame.function_name}`);

describe.each(['vite', 'esbuild'] as const)('a crash in a build by %s', (bundler) => {
  test.each([true, 'inline', 'hidden'] as const)('maps with sourcemap: %s', async (sourcemap) => {
    const { root, stack } = await crash(bundler, sourcemap);
    expect(places((await traceStack({ root, stack })).frames)).toEqual(EXPECTED);
  });

  test('maps from maps that are kept apart, without the build', async () => {
    const { root, script, stack } = await crash(bundler);
    const maps = writeTree({
      [`v1/${script}.map`]: fs.readFileSync(path.join(root, `dist/assets/${script}.map`)),
    });
    fs.rmSync(path.join(root, 'dist'), { recursive: true });
    expect(places((await traceStack({ root, stack, maps })).frames)).toEqual(EXPECTED);
  });
});

test('a scan records the map, and tells what a frame reaches', async () => {
  const { root, script, stack } = await crash('vite');
  const { artifacts } = await scan({ root });
  expect(artifacts.filter(({ kind }) => kind === 'source_map')).toMatchObject([
    { bundle_path: `dist/assets/${script}`, sources: ['src/dose.ts', 'src/plan.ts', 'src/start.ts'] },
  ]);
  expect(JSON.stringify(artifacts)).not.toContain('negative dose');
  expect((await traceStack({ root, stack })).frames[2]).toMatchObject({
    artifact: { name: 'planDoses' },
    commands: ['greet'],
    endpoints: ['GET /plans'],
    related_tests: ['src/plan.test.ts'],
  });
});

test('a stack from another build is named as such', async () => {
  const { root, script, stack } = await crash('vite');
  const { frames } = await traceStack({ root, stack: stack.replaceAll(script, 'start-0ld0ld0l.js') });
  expect(frames[0]).toMatchObject({
    status: 'other_build',
    message: expect.stringContaining(script),
    line: null,
  });
});

test('a stale map beside a file of the same name is noticed', async () => {
  const lines = (stem: string) =>
    Array.from({ length: 60 }, (_, n) => `globalThis.${stem}${n}();`).join('\n');
  const root = writeTree({ ...APP, 'src/start.ts': lines('earlier') });
  await BUNDLERS.esbuild(root, true);
  const stale = fs.readFileSync(path.join(root, 'dist/assets/start.js.map'));
  fs.writeFileSync(path.join(root, 'src/start.ts'), lines('laterAndLonger'));
  await BUNDLERS.esbuild(root, true);
  const statusAt = async () =>
    (await traceStack({ root, stack: 'f@tauri://localhost/assets/start.js:1:400' })).frames[0]!.status;
  expect(await statusAt()).toBe('mapped');
  fs.writeFileSync(path.join(root, 'dist/assets/start.js.map'), stale);
  expect(await statusAt()).toBe('other_build');
});
