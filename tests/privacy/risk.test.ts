import { expect, test } from 'vitest';
import type { ArtifactDraft } from '../../src/model/drafts.js';
import type { Effect } from '../../src/model/effects.js';
import { assessRisk } from '../../src/privacy/risk.js';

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
  assessRisk({ artifacts: [draft, ...(draft.steps ?? [])] }, { risk });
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
