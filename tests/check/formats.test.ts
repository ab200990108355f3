import { createRequire } from 'node:module';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { entriesOf } from '../../src/check/entries.js';
import { inReadingOrder } from '../../src/check/findings.js';
import { formatGithub as githubOf } from '../../src/check/github.js';
import { toSarif as sarifOf } from '../../src/check/sarif.js';
import { coverageLine, formatText as textOf, summaryLine } from '../../src/check/text.js';
import { PLACELESS, warning } from './warnings.js';

const apart = (findings) => findings.flatMap((finding) => entriesOf([finding]));
const formatText = (findings, color) => textOf(apart(findings), { color });
const formatGithub = (findings, prefix) => githubOf(apart(findings), prefix);
const toSarif = (findings, prefix) => sarifOf(apart(findings), prefix);

describe('a cause and what follows from it', () => {
  const cause = warning({ severity: 'warning', warning_type: 'unknown_window', source_path: 'c.json' });
  const effects = [7, 8].map((line) =>
    warning({ id: `ferry__warning__${line}`, caused_by: cause.id, line_start: line, message: 'Refused.' }),
  );
  const entries = entriesOf([...effects, cause]);

  test('are one entry at the cause, with the worst severity', () => {
    expect(textOf(entries, { color: false })).toEqual([
      expect.stringMatching(
        /^error unknown_window c\.json:4:3\n.*3 places have this cause.*also src\/book\.ts:7:3 Refused\./s,
      ),
    ]);
    expect(githubOf(entries, '')).toEqual([expect.stringMatching(/^::error file=c\.json.*3 places/)]);
    expect(sarifOf(entries, '').runs[0]!.results).toMatchObject([
      { level: 'error', ruleId: 'unknown_window', relatedLocations: [{ id: 0 }, { id: 1 }] },
    ]);
  });

  test('still show the cause when only an effect counts', () =>
    expect(entriesOf(effects.slice(1), [...effects, cause])).toMatchObject([
      { lead: cause, severity: 'error' },
    ]));
});

describe('text', () => {
  test('underlines the span, also after wide characters', () => {
    const excerpt = "  名前(invoke('book'));";
    const [shown] = formatText([warning({ excerpt, column_start: 6, column_end: 20 })], false);
    expect(shown).toContain("\n  4 | 名前(invoke('book'));\n    |      ^^^^^^^^^^^^^^\n");
  });

  test('ends with what was and was not checked', () => {
    const coverage = { apps: 1, calls: 2, commands: 1, windows: 3, unknown_versions: [] };
    expect(coverageLine({ ...coverage, not_checked: ['1 third-party plugin'] })).toBe(
      'Checked 1 app: 2 calls, 1 command, 3 windows. Not checked: 1 third-party plugin.',
    );
    expect(coverageLine(undefined)).toContain('does not record');
  });

  test('gives the rule, the place, the line, the cause and the fix', () => {
    expect(formatText([warning()], false)).toEqual([
      `error argument_mismatch src/book.ts:4:3\n  4 | invoke('book');\n  It requires "deck".\n  fix: Send "deck".\n`,
    ]);
  });

  test('leaves out what is not known', () => {
    expect(formatText([warning({ ...PLACELESS, remediation: undefined })], false)).toEqual([
      'error argument_mismatch\n  It requires "deck".\n',
    ]);
  });

  test("shows a repository's control characters as escapes", () => {
    const text = 'a\u001b[2J\r\u202eb';
    const [shown] = formatText(
      [warning({ message: text, remediation: text, excerpt: text, source_path: text, warning_type: text })],
      false,
    );
    expect(shown!.split('a\\u001b[2J\\u000d\\u202eb')).toHaveLength(6);
  });

  test('counts what it holds back', () => {
    const found = [warning(), warning({ severity: 'info' })];
    expect(summaryLine(apart(found), { info: true, byBaseline: 2 })).toBe(
      '1 error, 0 warnings, 1 info (shown with --verbose); 2 more in the baseline.',
    );
    expect(summaryLine([], { info: true, byBaseline: 0 })).toBe('No findings.');
  });

  test('puts the gravest first, then goes by place', () => {
    const ordered = [
      warning({ line_start: 9 }),
      warning({ line_start: 10 }),
      warning({ severity: 'warning', source_path: 'a.ts' }),
    ];
    expect(inReadingOrder([...ordered].reverse())).toEqual(ordered);
  });
});

describe('github', () => {
  test('writes one command for each finding', () => {
    expect(
      formatGithub(
        [warning(), warning({ ...PLACELESS, severity: 'info', remediation: undefined })],
        'desktop/',
      ),
    ).toEqual([
      '::error file=desktop/src/book.ts,line=4,col=3,title=argument_mismatch::desktop/src/book.ts:4:3: argument_mismatch: It requires "deck".%0ASend "deck".',
      '::notice title=argument_mismatch::argument_mismatch: It requires "deck".',
    ]);
  });

  test('escapes what would end a property or start another command', () => {
    const odd = warning({
      ...PLACELESS,
      source_path: 'a,b::c%0A.ts',
      message: '100%\r\n::error::x\ry',
      remediation: undefined,
    });
    expect(formatGithub([odd], '')).toEqual([
      '::error file=a%2Cb%3A%3Ac%250A.ts,title=argument_mismatch::a,b::c%250A.ts: argument_mismatch: 100%25%0A::error::x\\u000dy',
    ]);
  });
});

describe('sarif', () => {
  const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
  const ajv = new Ajv({ schemaId: 'auto', format: 'full', allErrors: true });
  ajv.addMetaSchema(createRequire(import.meta.url)('ajv/lib/refs/json-schema-draft-04.json'));
  const validate = ajv.compile(schema);
  const faultsOf = (log) => (validate(JSON.parse(JSON.stringify(log))) ? [] : validate.errors);

  test('is valid, also with odd paths, no place, no findings or rules of the Rust crate', () => {
    const findings = [
      warning(),
      warning({ source_path: 'src/(shop)/[id] é #1\ud800.tsx', severity: 'info' }),
      warning({ line_start: 0, column_start: 0 }),
      warning({ ...PLACELESS, warning_type: 'some_other_rule', severity: 'warning' }),
    ];
    expect(faultsOf(toSarif(findings, ''))).toEqual([]);
    expect(faultsOf(toSarif([], ''))).toEqual([]);
    expect(faultsOf({ ...toSarif([], ''), version: '2' })).not.toEqual([]);
  });

  test('ties a result to its rule, its CWE, its place and its fingerprint', () => {
    const [run] = toSarif([warning({ source_path: 'src/a b.ts' })], 'desktop/').runs;
    const [result] = run!.results!;
    expect(run!.tool.driver.rules![result!.ruleIndex!]).toMatchObject({
      id: 'argument_mismatch',
      properties: { tags: ['external/cwe/cwe-628'] },
    });
    expect(result).toMatchObject({
      level: 'error',
      partialFingerprints: { 'sourceMapTauri/v1': '0123456789ab', primaryLocationLineHash: '0123456789ab:1' },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: 'desktop/src/a%20b.ts' },
            region: { startLine: 4, startColumn: 3 },
          },
        },
      ],
    });
  });

  test("keeps a repository's text from becoming a link", () => {
    const [run] = toSarif(
      [warning({ message: 'No [x](https://example.com).', remediation: undefined })],
      '',
    ).runs;
    expect(run!.results![0]!.message.text).toBe('No \\[x\\](https://example.com).');
  });
});
