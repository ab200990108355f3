import { describe, expect, test } from 'vitest';
import { artifactSchema, edgeSchema, warningSchema } from '../../src/model/documents.js';
import type { ArtifactDraft, DraftFields, EdgeDraft, Finding } from '../../src/model/drafts.js';
import { findSensitiveValues } from '../../src/privacy/find.js';
import { assertNoPhi } from '../../src/privacy/gate.js';
import { seal } from '../../src/privacy/seal.js';
import { SETTINGS, valueMaker } from './values.js';

const make = valueMaker(3);

function draft(name: string, fields: DraftFields = {}): ArtifactDraft {
  return {
    kind: 'tauri_command',
    identity: [name],
    fields: { name, source_path: 'a.rs', line_start: 1, ...fields },
  };
}

interface Input {
  edges?: EdgeDraft[];
  findings?: Finding[];
  files?: Record<string, string>;
  repo?: string;
  detectPhi?: boolean;
}

function sealed(
  artifacts: ArtifactDraft[],
  { edges = [], findings = [], files = {}, repo = 'demo', detectPhi = true }: Input = {},
) {
  const sensitive = Object.entries(files).flatMap(([path, text]) =>
    findSensitiveValues(path, text, SETTINGS),
  );
  const settings = { repo, scan: { ...SETTINGS.scan, detectPhi } };
  return seal({
    drafts: { artifacts, edges },
    findings,
    sensitive,
    settings,
    timestamp: '2026-01-01T00:00:00Z',
  });
}

const phiFinding = (path: string, line: number): Finding => ({
  rule: 'phi_literal',
  severity: 'error',
  message: 'PHI.',
  path,
  line,
  identity: [],
});
const idsOf = (artifacts: ArtifactDraft[], input?: Input) =>
  sealed(artifacts, input).artifacts.map(({ id }) => id);

test('fills in what the schemas require, and joins documents by id', () => {
  const [from, to] = [
    draft('a'),
    { ...draft('b', { related_tests: ['b.test.ts'] }), risk: { level: 'high' as const, reasons: ['why'] } },
  ];
  const { artifacts, edges, warnings } = sealed([from, to], {
    edges: [{ type: 'calls', from, to, confidence: 1, reason: 'call' }],
    findings: [
      { rule: 'unused_command', severity: 'info', message: 'Unused.', identity: ['b'], related: to },
    ],
  });
  expect(artifacts.map((artifact) => artifactSchema.parse(artifact).has_related_tests)).toEqual([
    false,
    true,
  ]);
  expect(edgeSchema.parse(edges[0])).toMatchObject({
    from_id: artifacts[0]!.id,
    to_name: 'b',
    risk_level: 'high',
  });
  expect(warningSchema.parse(warnings[0])).toMatchObject({
    related_id: artifacts[1]!.id,
    risk_level: 'high',
  });
});

describe('ids', () => {
  test('survive edits elsewhere', () => {
    const [before] = idsOf([draft('a')]);
    expect(before).toMatch(/^demo__tauri_command__[\da-f]{12}$/);
    expect(idsOf([draft('new'), draft('a', { line_start: 9 })])[1]).toBe(before);
  });

  test('of equals are numbered in source order', () => {
    const [first, second] = [draft('a'), draft('a', { line_start: 2 })];
    expect(new Set(idsOf([first, second])).size).toBe(2);
    expect(sealed([second, first])).toEqual(sealed([first, second]));
  });

  test('stay the same from release to release', () => {
    expect(idsOf([draft('a'), draft('a')])).toMatchInlineSnapshot(`
      [
        "demo__tauri_command__240aa2511291",
        "demo__tauri_command__a47a824154ae",
      ]
    `);
  });

  test('say nothing of a redacted value', () => {
    expect(idsOf([draft(`/p/${make.ssn()}`)])).toEqual(idsOf([draft(`/p/${make.ssn()}`)]));
  });

  test('differ between repositories whose names sanitise alike', () => {
    const ids = ['my app', 'my.app', 'my_app', '病院', '医院', 'x'.repeat(600)].flatMap((repo) =>
      idsOf([draft('a')], { repo }),
    );
    expect(new Set(ids).size).toBe(6);
    for (const id of ids) expect(id).toMatch(/^[\w-]{1,511}$/);
  });
});

describe('a value that was found elsewhere', () => {
  const nameOf = (text: string, files: Record<string, string>) =>
    sealed([draft(text)], { files }).artifacts[0]!.name;

  test('is redacted in any spelling', () => {
    const [first, last, number] = [make.word(), make.word(), make.digits(8)];
    const files = { 'b.ts': `// patient name: ${first} ${last}, MRN ${number}` };
    expect(nameOf(`/p/${first}%20${last}/${number}`, files)).toBe('/p/[REDACTED_PHI]/[REDACTED_PHI]');
    expect(nameOf(`open${first}${last}Chart`, files)).toBe('open[REDACTED_PHI]Chart');
    expect(nameOf(`saved:${first}-${last}`.toLowerCase(), files)).toBe('saved:[REDACTED_PHI]');
    expect(nameOf(`9${number}9`, files)).toBe(`9${number}9`);
  });

  test('is redacted when it was cut or split', () => {
    const [secret, pem] = [make.token(40), make.pem()];
    const files = { 'b.ts': `const secret = '${secret}';\n${pem}` };
    expect(nameOf(`send(${secret.slice(0, 20)}…`, files)).toBe('send([REDACTED_SECRET]…');
    expect(nameOf(pem.split('\n')[2]!, files)).toBe('[REDACTED_SECRET]');
  });

  test('is redacted only in its own file when it is an ordinary word', () => {
    const record = `const patient = { lastName: '${'Carpenter'}' };`;
    expect(nameOf('Carpenter', { 'b.ts': record })).toBe('Carpenter');
    expect(nameOf('Carpenter', { 'a.rs': record })).toBe('[REDACTED_PHI]');
  });

  test('is redacted among thousands', () => {
    const numbers = Array.from({ length: 2000 }, () => make.digits(9));
    expect(nameOf(`/p/${numbers[1500]}`, { 'all.csv': `mrn\n${numbers.join('\n')}` })).toBe(
      '/p/[REDACTED_PHI]',
    );
  });
});

test('redacts before it cuts, and leaves no half of a character', () => {
  const github = make.github();
  const comments = [`${'a '.repeat(490)}${github} ${'b'.repeat(50)}`, '😀'.repeat(600), 'lone \ud83d'];
  const [long, emoji, lone] = sealed([draft('a', { comments })]).artifacts[0]!.comments;
  expect(long).toMatch(/ \[REDACTED_SECRET\] b…$/);
  expect(emoji).toBe(`${'😀'.repeat(499)}…`);
  expect(lone).toBe('lone \ufffd');
});

describe('PHI', () => {
  const comment = `see MRN ${make.digits(8)}`;
  const files = {
    'a.rs': `/// ${comment}\nfn a() {}\nfn b() {\n"${make.ssn()}" }\nfn c() {}`,
    'rows.csv': `mrn\n${make.digits(8)}`,
  };
  const artifacts = [
    draft('a', { line_start: 2, comments: [comment] }),
    draft('b', { line_start: 3, line_end: 4 }),
    draft('c', { line_start: 5 }),
  ];

  test('marks the artifact that holds it, or else the file', () => {
    const documents = sealed(artifacts, {
      files,
      findings: [phiFinding('a.rs', 1), phiFinding('rows.csv', 2)],
    });
    expect(
      documents.artifacts.map(({ name, contains_phi, risk_level }) => [name, contains_phi, risk_level]),
    ).toEqual([
      ['a', true, 'high'],
      ['b', true, 'high'],
      ['c', false, 'low'],
      ['rows.csv', true, 'high'],
    ]);
    expect(documents.warnings.map(({ related_id }) => related_id)).toEqual(
      [0, 3].map((at) => documents.artifacts[at]!.id),
    );
  });

  test("keeps its line out of every finding's excerpt", () => {
    const findings = [4, 5].map((line) => ({
      ...phiFinding('a.rs', line),
      rule: 'dynamic_invoke',
      excerpt: 'code',
    }));
    expect(sealed([], { files, findings }).warnings.map(({ excerpt }) => excerpt)).toEqual([
      undefined,
      'code',
    ]);
  });

  test('fails the gate with its places, also when the rule is off', () => {
    const documents = sealed(artifacts, { files, findings: [phiFinding('rows.csv', 2)] });
    expect(() => assertNoPhi(documents, { privacy: { allowPaths: [], failOnUnread: [] } })).toThrow(
      expect.objectContaining({
        exitCode: 1,
        message: expect.stringMatching(/3 places:\n {2}rows.csv:2: .*\n {2}a.rs:2: .*\n {2}a.rs:3: /),
      }),
    );
  });

  test('fails the gate in a bundle that was not redacted, and is not repeated', () => {
    const number = make.ssn();
    const documents = sealed([draft('a', { source_path: `${number}.rs` })], { detectPhi: false });
    expect(() => assertNoPhi(documents, { privacy: { allowPaths: [], failOnUnread: [] } })).toThrow(
      '[REDACTED_PHI].rs:1: The bundle holds a value that is not redacted: social security number.',
    );
  });

  test('passes the gate when it is allowed', () => {
    const documents = sealed(artifacts, {
      files: { 'a.rs': `/// ${comment} // source-map-tauri-ignore phi_literal` },
    });
    expect(documents.artifacts[0]!.comments).toEqual(['[REDACTED_PHI]']);
    expect(() => assertNoPhi(documents, { privacy: { allowPaths: [], failOnUnread: [] } })).not.toThrow();
  });
});
