import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { validateBundle } from '../../src/bundle/validate.js';
import { writeBundle } from '../../src/bundle/write.js';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import { writeTree } from '../support/tree.js';
import { CONFIG, expectFindings, handler, page, rust } from './support.js';

const broken = page(`invoke('wave');`);
const IGNORE = 'source-map-tauri-ignore';

describe('the config', () => {
  test('re-levels a rule', () =>
    expectFindings({ ...broken, [CONFIG]: '[rules]\nunknown_command = "warning"' }, [
      'warning unknown_command src/App.tsx:2',
    ]));
  test('turns one off', () =>
    expectFindings({ ...broken, [CONFIG]: '[rules]\nunknown_command = "off"' }, []));

  test('may not name a rule that does not exist', () =>
    expect(scanFiles({ ...APP, [CONFIG]: '[rules]\nunknown_comand = "off"' })).rejects.toMatchObject({
      message: expect.stringContaining('"unknown_comand", which is not a rule'),
      remedy: 'Did you mean "unknown_command"?',
    }));
});

describe('a comment silences its line', () => {
  test('in a script', () =>
    expectFindings(page(`// ${IGNORE} unknown_command\ninvoke('wave');\ninvoke('wave');`), [
      'error unknown_command src/App.tsx:4',
    ]));

  test('in markup', () =>
    expectFindings(
      {
        'src/App.tsx': `import Wave from './Wave.svelte';\nexport default () => <Wave />;`,
        'src/Wave.svelte': `<script>import { invoke } from '@tauri-apps/api/core';</script>
<!-- ${IGNORE} unknown_command -->
<button onclick={() => invoke('wave')}>a</button>
<button onclick={() => invoke('wave')}>b</button>`,
      },
      ['error unknown_command src/Wave.svelte:4'],
    ));

  test('in Rust', () =>
    expectFindings(
      rust(handler('wave'), `// ${IGNORE} unused_command\n#[tauri::command]\nfn wave() {}`),
      [],
      ['unused_command'],
    ));
});

test.each([
  [
    'registered',
    rust(handler('launch'), '#[tauri::command] fn launch() { std::process::Command::new("ls"); }'),
  ],
  [
    'in no module',
    { 'src-tauri/src/old.rs': '#[tauri::command] fn launch() { std::process::Command::new("ls"); }' },
  ],
])('a risky command that is %s leaves the bundle valid, also with its rule off', async (_, files) => {
  for (const config of ['', '[rules]\ncommand_without_permission_evidence = "off"']) {
    const bundle = await scanFiles({ ...APP, ...files, [CONFIG]: config });
    const out = writeTree();
    writeBundle(bundle, out);
    expect(
      bundle.warnings.some(({ warning_type }) => warning_type === 'command_without_permission_evidence'),
    ).toBe(!config);
    expect(validateBundle(out).problems).toEqual([]);
  }
});

test('code that two apps share gives one finding, and an error only if it fails in both', () => {
  const second = Object.entries({ ...APP, ...rust(handler('wave'), '#[tauri::command] fn wave() {}') })
    .filter(([path]) => path.startsWith('src-tauri/'))
    .map(([path, text]) => [path.replace('src-tauri', 'kiosk'), String(text).replaceAll('demo', 'kiosk')]);
  return expectFindings({ ...Object.fromEntries(second), ...page(`invoke('wave');\ninvoke('bow');`) }, [
    'warning unknown_command src/App.tsx:2',
    'error unknown_command src/App.tsx:3',
  ]);
});

test('a secret and PHI are reported without their values or lines', async () => {
  const [token, number] = [
    `ghp_${createHash('sha256').digest('base64').replace(/\W/g, '').slice(0, 36)}`,
    ['412', '83', '6197'].join('-'),
  ];
  const found = await expectFindings(
    { 'src/data.ts': `export const token = '${token}';\nexport const ssn = '${number}';` },
    ['error secret_literal src/data.ts:1', 'error phi_literal src/data.ts:2'],
  );
  expect(JSON.stringify(found)).not.toMatch(new RegExp(`${token}|${number}|export const`));
});

test('a file that cannot be parsed or read is a warning', () =>
  expectFindings(
    { 'src/torn.ts': 'export const = ;', 'src/noise.ts': new Uint8Array([0, 1, 0, 0, 0, 2, 255, 0, 0]) },
    ['warning parse_error src/torn.ts:1', 'warning file_skipped src/noise.ts'],
  ));
