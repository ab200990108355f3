import { createRequire } from 'node:module';
import Ajv from 'ajv';
import { describe, expect, test } from 'vitest';
import { inReadingOrder } from '../../src/check/findings.js';
import { formatGithub } from '../../src/check/github.js';
import { toSarif } from '../../src/check/sarif.js';
import { formatText, summaryLine } from '../../src/check/text.js';
import { PLACELESS, warning } from './warnings.js';

describe('text', () => {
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
    expect(summaryLine(found, { info: true, byBaseline: 2 })).toBe(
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
      '::error file=desktop/src/book.ts,line=4,col=3,title=argument_mismatch::It requires "deck".%0ASend "deck".',
      '::notice title=argument_mismatch::It requires "deck".',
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
      '::error file=a%2Cb%3A%3Ac%250A.ts,title=argument_mismatch::100%25%0A::error::x\\u000dy',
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
      partialFingerprints: { 'sourceMapTauri/v1': '0123456789ab' },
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
