import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { scan } from '../../src/index.js';
import { CAPABILITY, CONFIG, PAGE, Repository, RUST } from '../diff/repository.js';
import { startStandIn } from '../meilisearch/support/stand-in.js';
import { valueMaker } from '../privacy/values.js';
import { APP } from '../support/app.js';
import { writeTree } from '../support/tree.js';
import { connect } from './client.js';

/** The page as a release has it, and the stack of a crash in its call. */
function release(page = String(APP[PAGE])) {
  const { code, map } = transformSync(page, {
    loader: 'tsx',
    minify: true,
    sourcemap: true,
    sourcefile: `../${PAGE}`,
  });
  const column = code.indexOf('"greet"');
  return {
    files: { 'dist/a.js': code, 'dist/a.js.map': map },
    column,
    stack: `Error\n    at n (tauri://localhost/a.js:1:${column + 1})`,
  };
}

function stampsIn(root: string) {
  return fs
    .readdirSync(root, { recursive: true })
    .map((name) => [name, fs.statSync(path.join(root, String(name))).mtimeMs]);
}

test('each tool answers from the present files, past a stale bundle and a configured server, and writes nothing', async () => {
  const server = await startStandIn();
  const { files, stack, column } = release();
  const app = new Repository({ ...APP, ...files, [CONFIG]: `[meilisearch]\nurl = "${server.url}"` });
  await scan({ root: app.root });
  const { ask } = await connect(app.root, { env: { MEILI_HOST: server.url } });
  expect(await ask('trace', { stack })).toMatch(/#1 src\/App.tsx:4:\d+ in App[^]*commands: greet/);
  expect(await ask('diff')).toContain('No changes');

  app.edit(PAGE, "'greet'", "'salute'").edit(RUST, 'fn greet', 'fn salute');
  const stamps = stampsIn(app.root);
  expect(await ask('search', { query: 'salute' })).toContain(`tauri_command salute  ${RUST}:2`);
  expect(await ask('explain', { target: 'salute' })).toMatch(/Arguments: { name: string }[^]*component App/);
  expect(await ask('check', { since: 'HEAD' })).toMatch(/error unregistered_command[^]*\n {2}fix: /);
  expect(await ask('diff')).toMatch(/\[Commands\]\n\w+ salute/);
  expect(await ask('trace', { bundle: 'dist/a.js', line: 1, column })).toContain('commands: salute');
  expect(stampsIn(app.root)).toEqual(stamps);
  expect(server.requests).toEqual([]);
});

test('a mistake is a tool error with its remedy', async () => {
  const app = new Repository().write({
    'src/a/Row.tsx': 'export const Row = () => <p />;',
    'src/b/Row.tsx': 'export const Row = () => <b />;',
  });
  const { refusal } = await connect(app.root);
  const mistakes: [string, object, RegExp][] = [
    ['explain', { target: 'Row' }, /names 2 things[^]*src\/a\/Row.tsx[^]*src\/b\/Row.tsx/],
    ['explain', { target: 'gret' }, /Did you mean:\n {2}command:greet/],
    ['explain', { target: 'greet', offset: 3 }, /Give "part"/],
    ['search', {}, /Give some words/],
    ['search', { filter: 'kind =' }, /filter/],
    ['search', { query: 'greet', offset: 500 }, /past the end/],
    ['check', { path: 'src' }, /Unrecognized key/],
    ['check', { paths: ['absent'] }, /does not exist/],
    ['check', { rule: 'unknown_comand' }, /Did you mean unknown_command/],
    ['check', { baseline: 'package.json' }, /not a baseline[^]*"baseline"/],
    ['diff', { ref: 'absent' }, /has no commit "absent"/],
    ['trace', { line: 1 }, /either a stack or one position/],
    ['trace', { stack: 'It crashed.' }, /No frame/],
    ['trace', { bundle: 'absent.js', line: 1 }, /Give "bundle" relative to the root/],
  ];
  for (const [tool, input, words] of mistakes) expect(await refusal(tool, input)).toMatch(words);
});

test('each candidate of an ambiguous target can be asked for', async () => {
  const app = new Repository()
    .edit(PAGE, 'import', "import { listen } from '@tauri-apps/api/event';\nimport")
    .call('listen(`job/${window.jobId}/done`, () => {});')
    .edit(RUST, '    format!', '    app.emit(&format!("job/{name}/done"), 1);\n    format!')
    .edit(RUST, 'name: String', 'app: tauri::AppHandle, name: String');
  const { ask, refusal } = await connect(app.root);
  const candidates = (await refusal('explain', { target: 'job/{}/done' })).match(/event:\S+/g) ?? [];
  expect(candidates).toHaveLength(2);
  for (const target of candidates)
    expect(await ask('explain', { target })).toContain(target.replace(':', ' '));
});

test('no path leads outside the root, and a ref is never an option', async () => {
  const { files, stack } = release();
  const [app, outside] = [new Repository(), writeTree(files)];
  fs.symlinkSync(outside, app.path('link'));
  const { ask, refusal } = await connect(app.root);
  for (const folder of [outside, path.relative(app.root, outside), 'link']) {
    const file = `${folder}/dist/a.js`;
    for (const [tool, input] of [
      ['check', { paths: [PAGE, file] }],
      ['check', { baseline: file }],
      ['trace', { bundle: file, line: 1 }],
      ['trace', { bundle: file.replaceAll('/', '\\'), line: 1 }],
      ['trace', { stack, maps: folder }],
    ] as const)
      expect(await refusal(tool, input)).toContain('leads outside the root');
    expect(await ask('trace', { stack: `at n (${file}:1:20)` })).toContain('Mapped 0 of 1');
  }
  const option = `--output=${path.join(outside, 'written')}`;
  for (const [tool, input] of [
    ['diff', { ref: option }],
    ['diff', { other: option }],
    ['diff', { ref: `${option}...HEAD` }],
    ['check', { since: option }],
  ] as const)
    expect(await refusal(tool, input)).toContain('has no commit');
  expect(fs.readdirSync(outside)).toEqual(['dist']);
});

test('no answer or error holds a secret or PHI', async () => {
  const make = valueMaker(7);
  const [token, ssn] = [make.github(), make.ssn()];
  const page = String(APP[PAGE]).replace("'world' })", `'${token}', ssn: '${ssn}' })`);
  const { files, stack } = release(page);
  const app = new Repository()
    .write({ ...files, [PAGE]: page, [CONFIG]: '[scan]\nfail_on_phi = true', 'keys.txt': token })
    .edit(RUST, '#[tauri', `/// Uses ${token}\n#[tauri`);
  const { ask, refusal } = await connect(app.root);
  const masked = [
    await ask('explain', { target: 'greet' }),
    await ask('trace', { stack }),
    await refusal('diff', { ref: token }),
  ];
  for (const text of masked) expect(text).toContain('[REDACTED_SECRET]');
  const others = [
    await ask('check'),
    await ask('diff'),
    await ask('search', { query: token }),
    await refusal('check', { baseline: 'keys.txt' }),
  ];
  for (const text of others.slice(0, 2)) expect(text).toContain('The PHI gate fails.');
  for (const value of [token.slice(4, 10), ssn]) expect([...masked, ...others].join()).not.toContain(value);
});

test('a large answer is cut with a count, the gravest first, and its pages hold all of it', async () => {
  const numbers = Array.from({ length: 150 }, (_, n) => n);
  const files = numbers.map((n) => [
    `src/parts/Part${n}.tsx`,
    `import { invoke } from '@tauri-apps/api/core';
     export const Part${n} = () => <a onClick={() => { invoke('greet', { name: '', extra${n}: 1 }); invoke('无名_${n}'); }} />;`,
  ]);
  const app = new Repository()
    .write({
      ...Object.fromEntries(files),
      'src/all.tsx': numbers
        .map((n) => `import { Part${n} } from './parts/Part${n}';\nconsole.log(Part${n});`)
        .join('\n'),
    })
    .edit(RUST, '#[tauri', `${'/// 很长的说明。'.repeat(900)}\n#[tauri`)
    .edit(CAPABILITY, '"core:default"', '"core:default", "core:window:allow-close"');
  const { ask } = await connect(app.root);
  async function allPages(tool: string, input: object, item: RegExp) {
    const items: string[] = [];
    for (let offset: string | undefined = '0'; offset !== undefined;) {
      const text: string = await ask(tool, { ...input, offset: Number(offset) });
      items.push(...(text.match(item) ?? []));
      offset = /^Cut: \d+ more of \d+ .*"offset": (\d+)/m.exec(text)?.[1];
    }
    expect(items).toEqual([...new Set(items)]);
    return items;
  }

  const first = await ask('check');
  expect(first).toMatch(/^150 errors, 150 warnings.*\nBy rule: .*unknown_command 150/);
  expect(first).toMatch(/Cut: \d+ more of 300 findings.*"paths"/);
  expect(first).not.toMatch(/^warning/m);
  expect(await allPages('check', {}, /^(?:error|warning) .*/gm)).toHaveLength(300);
  expect(await allPages('check', { rule: 'argument_mismatch' }, /^\w+ \w+ src.*/gm)).toHaveLength(150);
  expect(await ask('check', { paths: ['src/parts/Part7.tsx'] })).toMatch(/^1 error, 1 warning/);
  expect(await ask('check', { severity: 'error' })).toContain(
    'Not listed below error: argument_mismatch 150',
  );

  expect(await ask('explain', { target: 'greet' })).toMatch(
    /Arguments[^]*Findings[^]*Access[^]*… \d+ more[^]*"part": .*"upstream"/,
  );
  expect(await allPages('explain', { target: 'greet', part: 'upstream' }, /component Part\d+/g)).toHaveLength(
    150,
  );
  expect(
    await allPages('search', { kind: 'frontend_component', limit: 200 }, /component Part\d+/g),
  ).toHaveLength(150);
  expect(await ask('diff')).toMatch(
    /Access widens.\nBy subject: finding 300.*\n\n\[.*main.*\]\nwidens [^]*Cut: \d+ more/,
  );
  expect(await ask('diff', { offset: 200 })).toMatch(/\n\n\[Findings\]\nnew warning[^[]*$/);
  expect(await ask('diff', { subject: 'power' })).not.toContain('Cut:');
  const stack = Array.from({ length: 400 }, (_, n) => `at n (a${n}.js:1:1)`).join('\n');
  expect(await allPages('trace', { stack }, /^#\d+/gm)).toHaveLength(400);
});
