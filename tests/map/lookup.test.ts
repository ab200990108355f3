import { beforeAll, expect, test } from 'vitest';
import { findTargets, suggestTargets } from '../../src/map/lookup.js';
import { selectorsOf, type Target } from '../../src/map/targets.js';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import { explainApp, explainer, explainFixture, INVOKE } from '../explain/support.js';

const titles = (targets: Target[]) => targets.map(({ step }) => `${step.kind} ${step.name}`);

let clinic: Target[];
beforeAll(async () => {
  clinic = (await explainFixture('clinic')).targets;
});

test.each([
  ['upload_patient_file', 'command plugin:records|upload_patient_file'],
  ['command:upload_patient_file', 'command plugin:records|upload_patient_file'],
  ['plugin:dialog|open', 'command plugin:dialog|open'],
  ['plugin:records', 'plugin records'],
  ['/auth/login', 'endpoint POST /auth/login'],
  ['post /auth/login', 'endpoint POST /auth/login'],
  ['useLogin', 'hook useLogin'],
  ['core:default', 'permission core:default'],
  ['main', 'window main'],
  ['upload', 'function usePatientUpload.upload'],
  ['FrontDesk.tsx', 'file src/components/FrontDesk.tsx'],
  ['src/ipc/queue.ts:10', 'function callNext'],
  ['src/ipc/queue.ts:1', 'file src/ipc/queue.ts'],
])('%s is the %s', (text, title) => {
  expect(titles(findTargets(clinic, text))).toEqual([title]);
});

test("an artifact's id names it", () => {
  const { artifactId } = findTargets(clinic, 'call_next')[0]!.step;
  expect(titles(findTargets(clinic, artifactId!))).toEqual(['command call_next']);
});

test.each(['', 'constructor', '__proto__', 'command:', ':1'])('"%s" names nothing', (text) => {
  expect(findTargets(clinic, text)).toEqual([]);
});

test.each([
  ['call_nxet', 'command call_next'],
  ['WaitingRoomB', 'component WaitingRoomBoard'],
])('%s suggests the %s', (text, title) => {
  expect(titles(suggestTargets(clinic, text))[0]).toBe(title);
});

test('a command beats the function that is named after it, and namesakes have selectors', async () => {
  const header = 'export function Header() { return <p />; }';
  const { targets } = await explainApp({
    'src/api.ts': `${INVOKE}export function greet() { invoke('greet', { name: 'a' }); fetch(\`/users/\${location.hash}\`); }`,
    'src/a.tsx': header,
    'src/b.tsx': header,
  });
  const selectors = selectorsOf(targets);
  expect(titles(findTargets(targets, 'greet'))).toEqual(['command greet']);
  expect(findTargets(targets, 'GET /users/:id')).toHaveLength(1);
  expect(findTargets(targets, 'Header').map((target) => selectors.get(target))).toEqual([
    'component:Header@src/a.tsx',
    'component:Header@src/b.tsx',
  ]);
  for (const [target, selector] of selectors) expect(findTargets(targets, selector)).toEqual([target]);
});

test('a call that belongs to no app does not make its command ambiguous', async () => {
  const nested = Object.entries(APP).map(([path, text]) => [`desktop/${path}`, text]);
  const files = {
    ...Object.fromEntries(nested),
    'old/api.ts': `${INVOKE}export const ask = () => invoke('greet');`,
  };
  const app = explainer(await scanFiles(files));
  expect(app.of('greet').target.path).toBe('desktop/src-tauri/src/lib.rs');
  expect(app.of('ask').access).toEqual([]);
});
