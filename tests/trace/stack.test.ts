import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findFrames } from '../../src/trace/stack.js';

const found = (text: string) =>
  findFrames(text).map((frame) => [text.slice(frame.start, frame.end), frame.functionName, frame.path]);

test.each([
  [
    '    at Xe (https://tauri.localhost/assets/a.js:1:20)',
    'Xe (https://tauri.localhost/assets/a.js:1:20)',
    'Xe',
    '/assets/a.js',
  ],
  [
    '    at async Object.t [as go] (http://localhost:1420/a.js?t=17:1:20)',
    'Object.t [as go] (http://localhost:1420/a.js?t=17:1:20)',
    'Object.t [as go]',
    '/a.js',
  ],
  [
    '    at new r (C:\\My App\\dist\\a.js:1:20)',
    'r (C:\\My App\\dist\\a.js:1:20)',
    'r',
    'C:/My App/dist/a.js',
  ],
  [
    '    at async tauri://localhost/(pages)/%40a.js:1:20',
    'tauri://localhost/(pages)/%40a.js:1:20',
    undefined,
    '/(pages)/@a.js',
  ],
  ['Xe@tauri://localhost/@scope/a.js:1:20', 'Xe@tauri://localhost/@scope/a.js:1:20', 'Xe', '/@scope/a.js'],
  ['@tauri://localhost/a.js:1:20', '@tauri://localhost/a.js:1:20', undefined, '/a.js'],
  [
    'global code@tauri://localhost/a.js:1:20',
    'global code@tauri://localhost/a.js:1:20',
    'global code',
    '/a.js',
  ],
  ['[12:30:45][ERROR] failed at start at f (a.js:1:20) twice', 'f (a.js:1:20)', 'f', 'a.js'],
  [
    '[2025-03-01][09:30:00][webview::n@tauri://localhost/a.js:1:20][ERROR] no',
    'n@tauri://localhost/a.js:1:20',
    'n',
    '/a.js',
  ],
  [
    '[09:30:00][INFO][webview:Object.t [as go]@http://x/a.js:1:20] no',
    'Object.t [as go]@http://x/a.js:1:20',
    'Object.t [as go]',
    '/a.js',
  ],
  [
    '[09:30:00][webview:tauri://localhost/a.js:1:20][INFO]',
    'tauri://localhost/a.js:1:20',
    undefined,
    '/a.js',
  ],
  ['[ERROR][app/[id]/a.js:1:20] no', 'app/[id]/a.js:1:20', undefined, 'app/[id]/a.js'],
  ['tauri://localhost/a.js:1:20: CONSOLE JS ERROR', 'tauri://localhost/a.js:1:20', undefined, '/a.js'],
  ['\tn (a.js:1:20)', 'n (a.js:1:20)', 'n', 'a.js'],
  ['\t(anonymous function) (a.js:1:20)', '(anonymous function) (a.js:1:20)', '(anonymous function)', 'a.js'],
  ['n @ a.js:1:20', 'n @ a.js:1:20', 'n', 'a.js'],
  ['  at n(/assets/a.js:1:20)', 'n(/assets/a.js:1:20)', 'n', '/assets/a.js'],
  ['TypeError: x is undefined (a.js:1:20)', 'a.js:1:20', undefined, 'a.js'],
])('%s', (text, span, name, path) => {
  expect(found(text)).toEqual([[span, name, path]]);
  expect(findFrames(text)).toMatchObject([{ line: 1, column: 20 }]);
});

test.each([
  'Error: x\n    at f (tauri://localhost/a.js:1:2)\n    at g (tauri://localhost/b.js:3:4)',
  'f@tauri://localhost/a.js:1:2\nmap@[native code]\ng@tauri://localhost/b.js:3:4',
])('frames are found in escaped JSON: %#', (stack) => {
  for (const text of [JSON.stringify({ stack }), JSON.stringify({ stack }).replaceAll('/', '\\/')]) {
    expect(found(text).map(([, name, path]) => `${name} ${path}`)).toEqual(['f /a.js', 'g /b.js']);
  }
});

test.each([
  {
    function: 'n',
    filename: 'a.js',
    abs_path: 'app:///x/a.js',
    pre_context: ['} "{'],
    data: {},
    lineno: 1,
    colno: 20,
  },
  { absPath: 'app:///x/a.js', lineNo: 1, colNo: 20, function: 'n' },
  { file: 'http://tauri.localhost/x/a.js?v=1', lineNumber: 1, columnNumber: 20, method: 'n' },
])('a frame may be a JSON object, also in a log line: %j', (frame) => {
  const frames = [frame, { filename: 'main.rs', lineno: 3, colno: 1 }, { filename: 'b.js', lineno: 3 }];
  for (const text of [JSON.stringify({ frames }, null, 2), `a " b\n[WARN] ${JSON.stringify(frames)}`])
    expect(findFrames(text)).toMatchObject([{ functionName: 'n', path: '/x/a.js', line: 1, column: 20 }]);
});

test('times, addresses and Rust places are no frames', () => {
  expect(findFrames('at 12:30:45 from 10.0.0.1:80:1, src/main.rs:3:9, at Array.map (<anonymous>)')).toEqual(
    [],
  );
});

test('any text gives frames that are in order and inside it', () => {
  const piece = fc.constantFrom(
    'at ',
    ' (',
    ')',
    '@',
    'a.js',
    ':1',
    ':22',
    '\n',
    '\\n',
    'tauri://x/',
    '"',
    '%',
    'async ',
    '\\',
    'é',
    '[',
    ']',
    ' @ ',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 40, size: 'max' }), (pieces) => {
      const text = pieces.join('');
      const bounds = [0, ...findFrames(text).flatMap(({ start, end }) => [start, end]), text.length];
      expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
    }),
    { seed: 8, numRuns: 2000 },
  );
});
