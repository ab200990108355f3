import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { BufferedSource } from '../../src/file-source/buffers.js';
import { FolderSource } from '../../src/file-source/folder.js';
import { withEdits } from '../../src/fix/bytes.js';
import { mend } from '../../src/fix/rounds.js';
import { writeFiles } from '../../src/fix/write.js';
import { CAPABILITY, handler, rust } from '../rules/support.js';
import { APP } from '../support/app.js';
import { scanFolder, scanSource } from '../support/scan.js';
import { writeTree } from '../support/tree.js';
import { callsWindow, fix, fixFolder, MINIMIZE, PAGE, read } from './support.js';

const isWindows = process.platform === 'win32';
const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le');
/** 表示 in Shift JIS. The first character ends in the byte of a backslash. */
const shiftJis = (text: string) => Buffer.from(text.replaceAll('é', '\x95\x5c\x8e\xa6\x82\xa0'), 'latin1');

test.each([
  ['UTF-8 with a mark', (text: string) => Buffer.from(`\ufeff${text.replaceAll('é', '🌱')}`)],
  ['CRLF', (text: string) => Buffer.from(text.replaceAll('\n', '\r\n'))],
  ['CR', (text: string) => Buffer.from(text.replaceAll('\n', '\r'))],
  ['UTF-16', utf16],
  ['UTF-16, big-endian', (text: string) => utf16(text.replaceAll('\n', '\r\n')).swap16()],
  ['Latin-1', (text: string) => Buffer.from(text, 'latin1')],
  ['Shift JIS', shiftJis],
])('a file in %s keeps every other byte', async (_, encode) => {
  const page = (key: string) =>
    `import { invoke } from '@tauri-apps/api/core'; /* café */ invoke('weed', { ${key}: 'café' });\n// café\nexport default () => 1;\n`;
  const lib = (more: string) =>
    `#[tauri::command] fn weed(bed_name: String) {} #[tauri::command] fn greet() {}\npub fn run() { tauri::Builder::default().invoke_handler(tauri::generate_handler![\n  greet, // café\n${more}]).run(tauri::generate_context!()); }`;
  const { root } = await fix({ [PAGE]: encode(page('bed_name')), 'src-tauri/src/lib.rs': encode(lib('')) });
  expect(fs.readFileSync(path.join(root, PAGE))).toEqual(encode(page('bedName')));
  expect(fs.readFileSync(path.join(root, 'src-tauri/src/lib.rs'))).toEqual(encode(lib('  weed,\n')));
});

test('an edit at any place of a Latin-1 line is exact, or is refused', () => {
  const word = fc.constantFrom('a', 'café', ' ', ',', 'naïve', '"');
  const property = fc.property(fc.array(word), fc.array(word), (left, right) => {
    const [before, after] = [`x = ${left.join('')}`, `${right.join('')};`];
    const at = { line_start: 1, line_end: 1, column_start: before.length + 1, column_end: before.length + 1 };
    const edited = withEdits(Buffer.from(before + after, 'latin1'), [{ path: 'a', ...at, text: ' b ' }]);
    expect(edited?.toString('latin1')).toBe(`${before} b ${after}`);
  });
  fc.assert(property, { seed: 1 });
  const accent = { path: 'a', line_start: 1, line_end: 1, column_start: 1, column_end: 1, text: '日' };
  expect(withEdits(Buffer.from('café au lait', 'latin1'), [accent])).toBeUndefined();
});

describe.skipIf(isWindows)('on the disk', () => {
  const broken = () => writeTree({ ...APP, ...callsWindow('minimize') });

  test('a link stays a link, and its target keeps its mode', async () => {
    const root = broken();
    fs.renameSync(path.join(root, CAPABILITY), path.join(root, 'shared.json'));
    fs.symlinkSync('../../shared.json', path.join(root, CAPABILITY));
    fs.chmodSync(path.join(root, 'shared.json'), 0o751);
    const before = fs.readdirSync(root, { recursive: true });
    await fixFolder(root);
    expect(fs.readlinkSync(path.join(root, CAPABILITY))).toBe('../../shared.json');
    expect(read(root, 'shared.json')).toContain(MINIMIZE);
    expect(fs.statSync(path.join(root, 'shared.json')).mode & 0o777).toBe(0o751);
    expect(fs.readdirSync(root, { recursive: true })).toEqual(before);
  });

  test('a file outside the root is never written', async () => {
    const [root, outside] = [broken(), writeTree({ 'a.json': APP[CAPABILITY]! })];
    fs.rmSync(path.join(root, CAPABILITY));
    fs.symlinkSync(path.join(outside, 'a.json'), path.join(root, CAPABILITY));
    expect((await fixFolder(root)).fixed).toEqual([]);
    const edited = { path: CAPABILITY, before: Buffer.from(APP[CAPABILITY]!), after: Buffer.from('{}') };
    expect(() => writeFiles(root, [edited])).toThrow(/changed while it was checked/);
    expect(read(outside, 'a.json')).toBe(APP[CAPABILITY]);
  });
});

describe('no file is replaced', () => {
  const edited = (name: string) => ({ path: name, before: Buffer.from('old'), after: Buffer.from('new') });
  function expectUntouched(root: string, message: RegExp, b = 'old') {
    expect(() => writeFiles(root, [edited('a'), edited('b')])).toThrow(message);
    expect(fs.readdirSync(root).map((name) => read(root, name))).toEqual(['old', b]);
  }

  test('when one has changed meanwhile', () =>
    expectUntouched(writeTree({ a: 'old', b: 'mine' }), /^b changed while it was checked/, 'mine'));

  test('when one is read-only', () => {
    const root = writeTree({ a: 'old', b: 'old' });
    fs.chmodSync(path.join(root, 'b'), 0o444);
    expectUntouched(root, /^Cannot write b: it is read-only\. No file was changed/);
  });

  test('when the disk is full', () => {
    const root = writeTree({ a: 'old', b: 'old' });
    const sync = vi.spyOn(fs, 'fsyncSync').mockImplementationOnce(() => {});
    sync.mockImplementationOnce(() => {
      throw Object.assign(new Error('full'), { code: 'ENOSPC' });
    });
    expectUntouched(root, /^Cannot write b: the disk is full/);
    sync.mockRestore();
  });

  test('when one was saved just after the scan read it', async () => {
    const root = writeTree({ ...APP, ...callsWindow('minimize') });
    const { warnings } = await scanFolder(root);
    const checked = {
      all: warnings,
      counted: warnings,
      texts: new Map([[CAPABILITY, read(root, CAPABILITY)]]),
    };
    fs.writeFileSync(path.join(root, CAPABILITY), `\n${read(root, CAPABILITY)}`);
    const fixing = { source: new FolderSource(root), unsafe: false, check: async () => checked };
    await expect(mend(fixing, checked)).rejects.toThrow(/default\.json changed while it was checked/);
  });
});

test("edits are placed in an editor's unsaved text", async () => {
  const files = rust(handler('weed'), '#[tauri::command] fn weed(bed_name: String) {}');
  const source = new BufferedSource(new FolderSource(writeTree({ ...APP, ...files })));
  source.setBuffer(
    PAGE,
    `import { invoke } from '@tauri-apps/api/core';\n\ninvoke('weed', { bed_name: 'a' });`,
  );
  const { warnings } = await scanSource(source);
  expect(warnings.flatMap(({ fix }) => fix?.edits ?? [])).toEqual([
    { path: PAGE, line_start: 3, column_start: 18, line_end: 3, column_end: 26, text: 'bedName' },
  ]);
});
