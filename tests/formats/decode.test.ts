import { execFileSync } from 'node:child_process';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeText, readTextFile } from '../../src/support/decode.js';
import { writeTree } from '../support/tree.js';

const TEXT = 'const café = "€5";\nrun(café);\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const latin = (text: string) => Buffer.from(text, 'latin1');

describe('decodeText', () => {
  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
    ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
    ['UTF-16LE with a mark', utf16(`\ufeff${TEXT}`)],
    ['UTF-16BE with a mark', utf16(`\ufeff${TEXT}`).swap16()],
    ['UTF-16LE', utf16(TEXT)],
    ['UTF-16BE', utf16(TEXT).swap16()],
    ['Windows-1252', latin(TEXT.replace('€', '\x80'))],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

  test('does not take the second byte of a Shift JIS or GBK character for a backslash', () => {
    expect(decodeText(latin('"\x82\xcc\x95\x5c"'))).toBe('"の表"');
    expect(decodeText(latin('"\xd6\xd0\xce\xc4"'))).toBe('"中文"');
    expect(decodeText(latin('"\x8e\x52\x93\x63\x95\x5c"'))).toBe('"山田表"');
  });

  test('tells Korean, Cyrillic and Western text apart', () => {
    expect(decodeText(latin('\xbe\xc8\xb3\xe7\xc7\xcf\xbc\xbc\xbf\xe4'))).toBe('안녕하세요');
    expect(decodeText(latin('\xcf\xf0\xe8\xe2\xe5\xf2'))).toBe('Привет');
    expect(decodeText(latin('it\x92s Gr\xf6\xdfe'))).toBe('it’s Größe');
    expect(decodeText(latin('a\xe7\xe3o'))).toBe('ação');
  });

  test('keeps UTF-8 that has a byte of another code page', () => {
    expect(decodeText(Buffer.concat([Buffer.from('été à'), Buffer.of(0xeb)]))).toBe('été àë');
  });

  test('tells binary from text with a stray NUL', () => {
    expect(decodeText(latin('\x89PNG\r\n\x1a\n\0\0\0\rIHDR'))).toBeUndefined();
    expect(decodeText(Buffer.alloc(64))).toBeUndefined();
    expect(decodeText(Buffer.from('const separator = "\0";'))).toBe('const separator = "\0";');
  });

  test('never throws, and leaves no carriage return', () => {
    const property = fc.property(fc.uint8Array(), (bytes) => !decodeText(bytes)?.includes('\r'));
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('readTextFile', () => {
  test('names the file and the cause', () => {
    const root = writeTree({ 'a.bin': Buffer.alloc(64), 'big.txt': 'x'.repeat(1024 * 1024 + 1) });
    expect(() => readTextFile(path.join(root, 'none'))).toThrow(/none does not exist/);
    expect(() => readTextFile(root)).toThrow(/is a folder/);
    expect(() => readTextFile(path.join(root, 'a.bin'))).toThrow(/a\.bin is binary/);
    expect(() => readTextFile(path.join(root, 'big.txt'), 1024 * 1024)).toThrow(/big\.txt .* limit of 1 MB/);
  });

  test.skipIf(process.platform === 'win32')('does not wait for a named pipe', () => {
    const pipe = path.join(writeTree(), 'pipe');
    execFileSync('mkfifo', [pipe]);
    expect(() => readTextFile(pipe)).toThrow(/not a regular file/);
  });
});
