import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { APP } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { scanFiles } from '../support/scan.js';
import { writeTree, type Files } from '../support/tree.js';
import { valueMaker } from './values.js';

type Maker = ReturnType<typeof valueMaker>;

/** Each gives a value, and the sentence that gives it away. */
const PLANTS: ((make: Maker) => [string, (value: string) => string])[] = [
  (make) => [make.github(), (value) => value],
  (make) => [make.aws(), (value) => value],
  (make) => [make.token(32), (value) => `Authorization: Bearer ${value}`],
  (make) => [make.token(14), (value) => `postgres://app:${value}@db.internal/main`],
  (make) => [make.hex(32), (value) => `client_secret = "${value}"`],
  (make) => [make.ssn(), (value) => value],
  (make) => [make.digits(8), (value) => `MRN ${value}`],
  (make) => [make.born(), (value) => `patient DOB ${value}`],
  (make) => [make.name(), (value) => `patient name: ${value}`],
];

/** An app with the bare value in every position that reaches a document. Only `notes.txt` says what it is. */
function appWith(value: string, sentence: string): Files {
  const slug = value.replaceAll(' ', '-');
  const word = value.replace(/\W/g, '_');
  return {
    ...APP,
    'notes.txt': sentence,
    'package.json': JSON.stringify({
      name: `demo-${slug}`,
      dependencies: { '@tauri-apps/api': '^2', react: '^19' },
    }),
    'src/App.tsx': `import { invoke, Channel } from '@tauri-apps/api/core';
import { emit, listen } from '@tauri-apps/api/event';
import { WebviewWindow } from '@tauri-apps/api/webviewWindow';
import { useChart_${word} } from './${slug}/use-${slug}';

/** Shows ${value}. */
export default function App({ which }) {
  useChart_${word}();
  const stream_${word} = new Channel();
  invoke('load_${word}', { wrong_${word}: 1, stream: stream_${word} });
  invoke('missing_${word}'); // ${value}
  invoke(which['${value}']);
  emit('saved:${slug}');
  listen('bad.${slug}', () => {});
  new WebviewWindow('window-${slug}');
  return <p />;
}
`,
    [`src/${slug}/use-${slug}.ts`]: `// Loads ${value}.
export function useChart_${word}() {
  return fetch('https://${slug}.internal/charts/${encodeURIComponent(value)}/latest?q=${slug}');
}
`,
    [`src/${slug}.test.ts`]: `import { mockIPC } from '@tauri-apps/api/mocks';
import { useChart_${word} } from './${slug}/use-${slug}';
test('opens ${value}', () => { mockIPC((command) => command === 'load_${word}'); useChart_${word}(); });
`,
    'src/broken.ts': `const = '${value}' ${word} {{`,
    'src-tauri/src/lib.rs': `use tauri::Emitter;

/// Loads ${value}.
#[tauri::command]
fn load_${word}(app: tauri::AppHandle, key_${word}: Key_${word}) {
    app.emit("loaded:${slug}", ()).unwrap();
}

pub fn run() {
    tauri::Builder::default()
        .invoke_handler(tauri::generate_handler![load_${word}])
        .run(tauri::generate_context!())
        .unwrap();
}

#[test]
fn loads_${word}() { load_${word}(); }
`,
    'src-tauri/capabilities/broken.json': `{ "${value}" ${word} }`,
    'src-tauri/capabilities/extra.json': JSON.stringify({
      identifier: `extra-${slug}`,
      description: `For ${value}.`,
      windows: [`window-${slug}`],
      remote: { urls: [`https://${slug}.internal/*`] },
      permissions: [`unknown-${slug}`, { identifier: 'core:default', allow: [{ path: `/data/${value}` }] }],
    }),
    'src-tauri/permissions/load.toml': `[[permission]]\nidentifier = "allow-${slug}"\ndescription = "${value}"\ncommands.allow = ["load_${word}"]\n`,
  };
}

/** Without case and punctuation, so that a value split into words is still seen. */
const squeeze = (text: string) => text.toLowerCase().replace(/%20|[^a-z\d]/g, '');

test.each(PLANTS.map((plant, index) => ({ plant, index })))(
  'no position lets a value through: plant $index',
  async ({ plant, index }) => {
    const property = fc.asyncProperty(fc.integer({ min: 1000, max: 2 ** 30 }), async (seed) => {
      const [value, sentence] = plant(valueMaker(seed));
      const repo = `repo ${value}`;
      const files = appWith(value, sentence(value));
      const bundle = await scanFiles(files, { repo });
      expect(squeeze(JSON.stringify(bundle))).not.toContain(squeeze(value));
      // The value does reach the documents, so the test above is not empty.
      const kinds = bundle.artifacts
        .filter((artifact) => JSON.stringify({ ...artifact, repo: '' }).includes('[REDACTED_'))
        .map(({ kind }) => kind);
      expect(kinds).toEqual(
        expect.arrayContaining([
          'frontend_component',
          'frontend_hook_def',
          'tauri_invoke',
          'tauri_command',
          'tauri_event_emit',
          'tauri_capability',
          'tauri_permission',
          'frontend_http_flow',
          'frontend_test',
          'rust_test',
        ]),
      );
    });
    await fc.assert(property, { seed: index + 1, numRuns: 3, endOnFailure: true });
  },
);

describe('the command line', () => {
  const make = valueMaker(5);
  const [number, github] = [make.digits(8), make.github()];
  const files = {
    ...appWith(number, `MRN ${number}`),
    'src/keys.ts': `/** Uses ${github}. */\nexport const useKeys = () => fetch('/keys');\n`,
  };

  function everythingIn(folder: string): string {
    const names = fs
      .readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .map((name) => path.join(folder, name));
    return names
      .map((name) => (fs.statSync(name).isFile() ? fs.readFileSync(name, 'latin1') : ''))
      .join('\n');
  }

  test('prints, writes and caches no value', async () => {
    const root = writeTree(files);
    const runs = [
      await runCli(['scan', '--verbose', '--root', root]),
      await runCli(['check', '--verbose', '--root', root]),
    ];
    const output = JSON.stringify(runs) + everythingIn(path.join(root, '.repo-search'));
    expect(output).toContain('[REDACTED_PHI]');
    expect(output).not.toContain(number);
    expect(output).not.toContain(github);
  });

  test('--fail-on-phi lists the places and exits with 1', async () => {
    const root = writeTree({ ...APP, 'notes.txt': `\nMRN ${number}` });
    expect((await runCli(['scan', '--root', root])).status).toBe(0);
    const requests: string[] = [];
    const server = http.createServer((request, response) => {
      requests.push(request.method ?? '');
      response.end('{}');
    });
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const env = { MEILI_URL: url, MEILI_MASTER_KEY: make.word() };
    for (const command of ['scan', 'check', 'validate', 'upload', 'reindex']) {
      const { status, stdout, stderr } = await runCli([command, '--root', root, '--fail-on-phi'], { env });
      expect([command, status]).toEqual([command, 1]);
      expect(stderr).toContain('notes.txt:2');
      expect(stdout + stderr).not.toContain(number);
    }
    expect(requests.filter((method) => method !== 'GET')).toEqual([]);
  });

  test.each([
    ['--no-detect-phi', number, github],
    ['--no-redact-secrets', github, number],
  ])('%s keeps only its own kind, and not in the cache', async (flag, kept, hidden) => {
    const root = writeTree({
      ...APP,
      'src/keys.ts': `/** MRN ${number} */\nexport const useKeys = () => fetch('/keys');\n/** ${github} */\nexport const useMore = () => fetch('/more');`,
    });
    const out = writeTree();
    await runCli(['scan', '--root', root, '--out', out, flag]);
    expect(everythingIn(out)).not.toContain(hidden);
    expect(fs.readFileSync(path.join(out, 'artifacts.ndjson'), 'utf8')).toContain(kept);
    fs.rmSync(path.join(out, 'artifacts.ndjson'));
    expect(everythingIn(out)).not.toContain(kept);
  });
});
