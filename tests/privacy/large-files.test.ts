import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { piecesOf } from '../../src/privacy/files/pieces.js';
import { searchFile } from '../../src/privacy/files/search.js';
import { encryptedZip, sqlite, zip } from './binary-files.js';
import { patientOf } from './record-formats.js';
import { reportedIn, search, SETTINGS } from './values.js';

const { mrn, last, first, iso } = patientOf(4);
const PAST_TWO_PIECES = 2_200_000;
const filler = (row: string) => row.repeat(Math.ceil(PAST_TWO_PIECES / row.length));
const NOTE = 'é'.repeat(200);

test.each([
  ['a.csv', `Title\nnote,last_name,mrn\n${filler(`${NOTE},,\n`)}x,${last},${mrn}\n`],
  ['a.txt', `note | last_name | mrn\n${filler(`${NOTE} | | \n`)}x | ${last} | ${mrn}\n`],
  ['a.json', `[${filler(`{"note":"${NOTE}"},`)}{"last_name":"${last}","mrn":"${mrn}"}]`],
  [
    'a.sql',
    `CREATE TABLE t (note text, last_name text, mrn text);\nINSERT INTO t VALUES ${filler(`('${NOTE}',NULL,NULL),`)}('x','${last}','${mrn}');\n`,
  ],
  [
    'b.sql',
    `COPY t (note, last_name, mrn) FROM stdin;\n${filler(`${NOTE}\t\\N\t\\N\n`)}x\t${last}\t${mrn}\n\\.\n`,
  ],
])('a record at the end of a long %s keeps its columns and its place', async (name, text) => {
  const above = text.slice(0, text.lastIndexOf(mrn)).split('\n');
  const place = { line: above.length, column: above.at(-1)!.length + 1 };
  const windows = Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  for (const bytes of [Buffer.from(text), windows])
    expect((await search(name, bytes)).values).toMatchObject([{ value: last }, { value: mrn, ...place }]);
});

test('a record across the end of a piece is found once', async () => {
  const record = `{"first_name": "${first}", "mrn": "${mrn}"}\n`;
  const [{ end }] = [...piecesOf(['\n'.repeat(PAST_TWO_PIECES)], 'a')] as [{ end: number }];
  for (let within = 0; within < record.length; within += 5)
    expect(await reportedIn('a.log', `${'\n'.padStart(end - within)}${record}${' '.repeat(50_000)}`)).toEqual(
      [first, mrn],
    );
});

test('a file gives a bounded number of findings, then a count', async () => {
  const rows = Array.from({ length: 1000 }, (_, at) => `${Number(mrn) + at},${iso}\n`);
  const { values, hasForgotten } = await search('a.csv', `mrn,dob\n${rows.join('')}`, 100);
  const listed = values.filter(({ unlisted }) => !unlisted);
  expect([values.length, listed.length, hasForgotten]).toEqual([100, 25, true]);
  expect(listed[0]!.more).toEqual({ count: 1975, isLeast: false });
});

test('no nesting hides a record', async () => {
  expect(
    await reportedIn('a.json', `${'{"a":['.repeat(20_000)}{"mrn":"x","last_name":"${last}","dob":"${iso}"}`),
  ).toContain(iso);
});

function claiming(size: number): Buffer {
  const bytes = zip({ 'a.csv': 'a' });
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
  return bytes;
}

test.each<[string, Buffer | string, string]>([
  ['a.zip', zip({ 'b.zip': zip({ 'c.txt': '' }) }), 'an archive within an archive'],
  ['b.zip', zip({ 'c.txt': 'text' }).subarray(0, 40), 'is damaged'],
  ['c.zip', claiming(300_000_000), 'expands to more than the limit of 256 MB'],
  ['a.gz', gzipSync('text').subarray(0, 14), 'is damaged'],
  ['a.db', sqlite('CREATE TABLE a (b)').subarray(0, 200), 'is damaged'],
  ['a.dcm', Buffer.concat([Buffer.alloc(128), Buffer.from('DICM\x02\0')]), 'is damaged'],
  ['a.csv', Buffer.from([0xff, 1, 2, 3, 4, 5]), 'is binary'],
  ['b.csv', 'version https://git-lfs.github.com/spec/v1\nsize 9\n', 'Git LFS'],
])('%s is a fault that says why, and how to allow it', async (name, content, why) => {
  const { fault } = await search(name, content);
  expect(fault).toEqual({
    reason: expect.stringContaining(why),
    remedy: expect.stringContaining('privacy.allow_paths'),
  });
});

test.each([
  ['a.log', Buffer.from('text'), 2048],
  ['a.db', sqlite('CREATE TABLE a (b)'), 256],
])('%s over its limit is refused unread', async (name, head, megabytes) => {
  const starts: number[] = [];
  const bytes = { size: megabytes * 2 ** 20 + 1, read: (start: number) => (starts.push(start), head) };
  const { fault } = await searchFile(name, bytes, SETTINGS, 1);
  expect([fault?.reason, starts]).toEqual([`The file is more than the limit of ${megabytes} MB.`, [0]]);
});

test.each<[string, Buffer | string, string]>([
  ['scan', '%PDF-1.7\n', 'pdf'],
  ['a.png', Buffer.from([0x89, 1, 2, 3, 0, 0]), 'image'],
  ['a.zip', encryptedZip(), 'encrypted_archive'],
  ['b.zip', zip({ 'a.parquet': Buffer.from([0xff, 1, 2, 3, 0]) }), 'parquet'],
])('%s is counted by its type', async (name, content, type) => {
  expect(await search(name, content)).toMatchObject({ notRead: [type], fault: undefined });
});

test("a database's views are not run", async () => {
  const endless =
    'CREATE VIEW v AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT i FROM n';
  expect(await search('a.db', sqlite(endless))).toMatchObject({ values: [], fault: undefined });
});
