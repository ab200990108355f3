import { expect, test } from 'vitest';
import type { RiskLevel } from '../../src/model/basics.js';
import type { Power, PowerKind } from '../../src/model/powers.js';
import type { ArtifactDraft } from '../../src/model/drafts.js';
import type { Effect } from '../../src/model/effects.js';
import { assessRisk } from '../../src/privacy/risk.js';
import { APP } from '../support/app.js';
import { ofKind, scanFiles } from '../support/scan.js';

const RISK = {
  highKeywords: ['patient', 'lab', 'mrn', 'diagnosis', 'allergy', 'care plan'],
  criticalKinds: ['database_access'],
};
const command = (name: string, ...effects: Effect[]): ArtifactDraft => ({
  kind: 'tauri_command',
  identity: [],
  fields: { name },
  effects,
});

function riskOf(draft: ArtifactDraft, risk = RISK) {
  assessRisk({ artifacts: [draft, ...(draft.steps ?? [])], edges: [] }, { risk });
  return draft.risk;
}

test.each([
  ['get_patient', 'patient'],
  ['useLabs', 'lab'],
  ['findMRNs', 'mrn'],
  ['/api/diagnoses/{id}', 'diagnosis'],
  ['ALLERGIES', 'allergy'],
  ['saveCarePlans', 'care plan'],
])('%s holds the keyword %s', (name, keyword) => {
  expect(riskOf(command(name))).toEqual({ level: 'high', reasons: [`${keyword} keyword`] });
});

test.each(['set_label', 'collaborate', 'impatient', 'carePlanet'])('%s holds no keyword', (name) => {
  expect(riskOf(command(name))).toEqual({ level: 'low', reasons: [] });
});

test.each<[string, Effect[], string]>([
  ['save', ['database'], 'medium'],
  ['save', ['runs_process'], 'high'],
  ['save', ['runs_chosen_process', 'runs_process'], 'critical'],
  ['save', ['names_file', 'writes_files'], 'medium'],
  ['save', ['writes_chosen_path', 'writes_files'], 'high'],
  ['load', ['reads_chosen_path'], 'high'],
  ['load', ['keyring'], 'medium'],
  ['load', ['returns_secret', 'keyring'], 'high'],
  ['renew', ['installs_update'], 'high'],
  ['save', ['open_to_remote'], 'high'],
  ['save', ['open_to_remote', 'writes_files'], 'critical'],
  ['save_patient', ['database'], 'critical'],
  ['save_patient', ['network'], 'high'],
])('%s with the effects %j is %s', (name, effects, level) => {
  expect(riskOf(command(name, ...effects))?.level).toBe(level);
});

test('the config can drop every keyword and make a kind of artifact critical', () => {
  expect(riskOf(command('get_patient'), { highKeywords: [], criticalKinds: ['tauri_command'] })).toEqual({
    level: 'critical',
    reasons: ['tauri_command is a critical kind'],
  });
});

test('a flow takes the level and reasons of its riskiest step', () => {
  const flow = { ...command('flow'), steps: [command('load', 'network'), command('run', 'runs_process')] };
  expect(riskOf(flow)).toEqual({ level: 'high', reasons: ['runs a process'] });
});

test('the config can make a keyword with a secret critical', () => {
  const draft = command('get_patient_key', 'returns_secret');
  expect(riskOf(draft, { ...RISK, criticalKinds: ['secret_access'] })?.level).toBe('critical');
});

test.each<[[PowerKind, RiskLevel][], RiskLevel, string[]]>([
  [[], 'low', []],
  [[['open', 'low']], 'low', []],
  [
    [
      ['program', 'critical'],
      ['write_files', 'critical'],
      ['program', 'critical'],
      ['network', 'high'],
    ],
    'critical',
    ['may run programs', 'may write files'],
  ],
])('a window with the powers %j is %s', (kinds, level, reasons) => {
  const powers = kinds.map(([kind, danger]): Power => ({
    kind,
    danger,
    text: '',
    scope: [],
    except: [],
    commands: [],
    grants: [],
  }));
  expect(
    riskOf({ kind: 'tauri_capability_effective', identity: [], fields: { name: 'main', powers } }),
  ).toEqual({ level, reasons });
});

test('a keyword in a path raises only the code that has an effect or leads to one', async () => {
  const bundle = await scanFiles({
    ...APP,
    'src/lab/page.tsx': `import { invoke } from '@tauri-apps/api/core';
      export function Skeleton() { return <div />; }
      export function Greeting() { return <p onClick={() => invoke('greet')} />; }
      export function Form() { return <form onSubmit={() => invoke('store')}><Skeleton /></form>; }
      export function Page() { return <Form />; }
      export function Results() { return <p onClick={() => fetch('/api/results')} />; }
      export function PatientBadge() { return <b />; }`,
    'src-tauri/src/lib.rs': `mod lab; ${APP['src-tauri/src/lib.rs'] as string}`.replace(
      '[greet]',
      '[greet, lab::store, lab::units]',
    ),
    'src-tauri/src/lab.rs': `#[tauri::command] pub fn store() { write(pad()) } #[tauri::command] pub fn units() {}
      fn pad() {} fn write(_: ()) { std::fs::write("a", ""); }`,
  });
  const levels = ofKind(bundle, 'frontend_component', 'tauri_command', 'rust_function')
    .filter(({ source_path }) => source_path?.includes('lab'))
    .map(({ name, risk_level }) => [name, risk_level]);
  expect(Object.fromEntries(levels)).toEqual({
    Skeleton: 'low',
    Greeting: 'low',
    Form: 'high',
    Page: 'high',
    Results: 'high',
    PatientBadge: 'high',
    store: 'critical',
    units: 'low',
    pad: 'low',
    write: 'critical',
  });
});

test('a call of an official plugin has the risk of what it does', async () => {
  const bundle = await scanFiles({
    ...APP,
    'src/App.tsx': `import { invoke } from '@tauri-apps/api/core';
      import { Command } from '@tauri-apps/plugin-shell';
      import { exists, writeTextFile } from '@tauri-apps/plugin-fs';
      import { check } from '@tauri-apps/plugin-updater';
      export default async function App() {
        await Command.create('hoe').execute();
        await writeTextFile('beds.txt', '');
        await exists('beds.txt');
        await (await check())?.downloadAndInstall();
        await invoke('plugin:shell|spawn');
      }`,
  });
  const reasons = ofKind(bundle, 'tauri_api_call', 'tauri_invoke').map(
    ({ invoke_key, risk_level, risk_reasons }) => [invoke_key, [risk_level, ...risk_reasons]],
  );
  expect(Object.fromEntries(reasons)).toEqual({
    'plugin:shell|execute': ['high', 'runs a process'],
    'plugin:shell|spawn': ['high', 'runs a process'],
    'plugin:fs|write_text_file': ['medium', 'writes files'],
    'plugin:fs|exists': ['low'],
    'plugin:updater|check': ['low'],
    'plugin:updater|download_and_install': ['high', 'installs an update'],
  });
});
