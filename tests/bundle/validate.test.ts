import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { describeProblems, validateBundle } from '../../src/bundle/validate.js';
import { EVIDENCE_WAIVED_TAG } from '../../src/model/kinds.js';
import { writeTree } from '../support/tree.js';
import { artifact, edit, idOf, writeSample } from './sample.js';

const problemsIn = (dir: string) =>
  describeProblems(validateBundle(dir)).map((line) => line.replaceAll(dir + path.sep, ''));
const risky = ({ artifacts }: any) =>
  Object.assign(artifacts[1], { risk_level: 'high', risk_reasons: ['keyword'] });

test('a written bundle is valid', () => {
  expect(validateBundle(writeSample())).toEqual({
    valid: true,
    problems: [],
    problemCount: 0,
    findingCount: 1,
  });
});

test.each<[string, (documents: any) => unknown]>([
  ['edges.ndjson:1: id must match', ({ edges }) => (edges[0].id = 'a b')],
  ['edges.ndjson:1: id must be at most 511', ({ edges }) => (edges[0].id = 'a'.repeat(512))],
  ['edges.ndjson:1: confidence must be at most 1', ({ edges }) => (edges[0].confidence = 2)],
  [
    'warnings.ndjson:1: severity must be one of info, warning, error',
    ({ warnings }) => (warnings[0].severity = 'bad'),
  ],
  [
    'artifacts.ndjson:1: primary_flow[0].kind is missing',
    ({ artifacts }) => (artifacts[0].primary_flow = [{}]),
  ],
  ['artifacts.ndjson:2: duplicate id', ({ artifacts }) => artifacts.push(artifacts[0])],
  ['first used at artifacts.ndjson:1', ({ artifacts, edges }) => (edges[0].id = artifacts[0].id)],
  [`edges.ndjson:1: to_id ${idOf('x', 9)} names no artifact`, ({ edges }) => (edges[0].to_id = idOf('x', 9))],
  ['warnings.ndjson:1: related_id', ({ warnings }) => (warnings[0].related_id = idOf('x', 9))],
  ['artifacts.ndjson:1: has_related_tests', ({ artifacts }) => (artifacts[0].has_related_tests = true)],
  ['artifacts.ndjson:1: risk_level is critical', ({ artifacts }) => (artifacts[0].risk_level = 'critical')],
  ['summary.json: repo is not', ({ edges }) => (edges[0].repo = 'other')],
  ['has no permission evidence', risky],
])('finds: %s', (words, change) =>
  expect(problemsIn(writeSample(change))).toEqual([expect.stringContaining(words)]),
);

test('a permission, a warning or a waiver is evidence for a risky command', () => {
  const permitted = writeSample((documents) => {
    risky(documents);
    documents.artifacts.push(artifact('tauri_permission', 5, { commands_allow: ['list_beds'] }));
  });
  const reported = writeSample((documents) => {
    risky(documents);
    documents.warnings[0].warning_type = 'command_without_permission_evidence';
  });
  const waived = writeSample((documents) => risky(documents).tags.push(EVIDENCE_WAIVED_TAG));
  expect([permitted, reported, waived].flatMap(problemsIn)).toEqual([]);
});

test('lists every kind of damage to the files', () => {
  const dir = writeSample();
  edit(dir, 'edges.ndjson', () => '');
  edit(dir, 'summary.json', (text) => text.replace('tauri_invoke', 'other'));
  edit(dir, 'meili-settings.json', () => '{');
  fs.rmSync(path.join(dir, 'warnings.ndjson'));
  expect(problemsIn(dir)).toEqual([
    'summary.json: artifact_kinds does not agree with artifacts.ndjson',
    'summary.json: edge_count is 1, but edges.ndjson holds 0',
    'project-info.json: edge_count is 1, but edges.ndjson holds 0',
    'warnings.ndjson: the file does not exist',
    'meili-settings.json:1: not valid JSON: it ends too early',
  ]);
});

test('lists a hundred problems and counts the rest', () => {
  const dir = writeSample();
  edit(dir, 'edges.ndjson', () => 'x\n'.repeat(148));
  expect(problemsIn(dir).slice(99)).toEqual(['edges.ndjson:100: the line is not valid JSON', 'and 50 more']);
});

test("forgives the Rust crate's own slips in its bundles", () => {
  const dir = writeSample(({ artifacts }) => artifacts.push({ ...artifacts[0], risk_level: 'critical' }));
  expect(problemsIn(dir)).toHaveLength(2);
  edit(dir, 'project-info.json', (text) => text.replace('"format_version": 1,', ''));
  expect(problemsIn(dir)).toEqual([]);
});

describe('some of the files', () => {
  test('need no summary, and no warnings as evidence', () => {
    const loose = writeTree({
      'mine.ndjson': fs.readFileSync(path.join(writeSample(risky), 'artifacts.ndjson')),
      'summary.json': '{}',
    });
    expect(validateBundle({ artifacts: path.join(loose, 'mine.ndjson') }).problems).toEqual([]);
  });

  test('are held to the summary beside them', () => {
    const dir = writeSample();
    edit(dir, 'artifacts.ndjson', (text) => text.slice(0, text.indexOf('\n')));
    expect(validateBundle({ artifacts: path.join(dir, 'artifacts.ndjson') }).problems[0]!.message).toMatch(
      /artifact_count is 2/,
    );
  });
});
