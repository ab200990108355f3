import fs from 'node:fs';
import path from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { validateBundle } from '../../src/bundle/validate.js';
import { writeBundle } from '../../src/bundle/write.js';
import type { Bundle } from '../../src/model/documents.js';
import { chainOf, only } from '../documents/support.js';
import { edgesOf, fixturePath, ofKind, scanFolder } from '../support/scan.js';
import { writeTree } from '../support/tree.js';

const EXPECTED = {
  clinic: {
    flows: [
      'FrontDesk → callNext → call_next → call_next → allow-call-next → front-desk → main',
      'FrontDesk → useQueue → listQueue → list_queue → list_queue → allow-list-queue → front-desk → main',
      'LoginModal → useLogin → usePostApi → POST /auth/login',
      'PatientUpload → usePatientUpload.upload → uploadPatientFile → upload_patient_file → upload_patient_file → records:allow-patient-upload → front-desk → main',
    ],
    events: ['queue-changed → queue-changed'],
    findings: [],
  },
  'inline-commands': {
    flows: [
      'convert.js → showFahrenheit → to_fahrenheit → to_fahrenheit → main',
      'index.html → app_version → app_version → main',
      'to_kelvin',
    ],
    events: [],
    findings: ['info unregistered_command src-tauri/src/main.rs:13'],
  },
  vue: {
    flows: [
      'AddItem → findProduct → GET /products/{barcode}',
      'AddItem → useShelfStore.add → add_item → send → add_item → main',
      'ShelfList → useShelfStore.load → list_items → send → list_items → main',
    ],
    events: ['shelf-changed → shelf-changed'],
    findings: [],
  },
  svelte: {
    flows: ['routes/+page → timers.start → start_timer → start_timer → main'],
    events: ['brewed:{tea} → brewed:green'],
    findings: [],
  },
  tauri1: {
    flows: ['Editor → count_words → count_words → main'],
    events: ['counted → counted'],
    findings: [],
  },
};

function written(bundle: Bundle) {
  const folder = writeTree();
  writeBundle(bundle, folder);
  return folder;
}

afterEach(() => vi.unstubAllEnvs());

describe.each(Object.entries(EXPECTED))('%s', (name, expected) => {
  test('has the flows, events and findings that its source shows', async () => {
    const bundle = await scanFolder(fixturePath(name));
    expect({
      flows: ofKind(bundle, 'tauri_command_flow', 'frontend_http_flow').map(chainOf).sort(),
      events: edgesOf(bundle, 'emits_to'),
      findings: bundle.warnings.map(
        (w) => `${w.severity} ${w.warning_type} ${w.source_path}:${w.line_start}`,
      ),
    }).toEqual(expected);
  });

  test('gives a valid bundle, with the same bytes each time', async () => {
    vi.stubEnv('SOURCE_DATE_EPOCH', '1700000000');
    const [first, second] = [
      written(await scanFolder(fixturePath(name))),
      written(await scanFolder(fixturePath(name))),
    ];
    const texts = (folder: string) =>
      fs.readdirSync(folder).map((file) => fs.readFileSync(path.join(folder, file), 'utf8'));
    expect(texts(second)).toEqual(texts(first));
    expect(validateBundle(first).problems).toEqual([]);
  });

  test('keeps every id when each source file moves down by some lines', async () => {
    const root = writeTree();
    fs.cpSync(fixturePath(name), root, { recursive: true });
    const idsOf = ({ artifacts, edges, warnings }: Bundle) =>
      [...artifacts, ...edges, ...warnings].map(({ id }) => id).sort();
    const before = await scanFolder(root);
    for (const file of fs
      .readdirSync(root, { recursive: true, encoding: 'utf8' })
      .map((entry) => path.join(root, entry))) {
      if (fs.statSync(file).isFile()) fs.writeFileSync(file, `\n\n\n${fs.readFileSync(file, 'utf8')}`);
    }
    const after = await scanFolder(root);
    expect(idsOf(after)).toEqual(idsOf(before));
    expect(ofKind(after, 'tauri_invoke')[0]?.line_start).toBe(
      ofKind(before, 'tauri_invoke')[0]!.line_start! + 3,
    );
  });
});

test('the clinic upload is traced from its binding and channel to one window, with tests on both sides', async () => {
  const bundle = await scanFolder(fixturePath('clinic'));
  expect(only(bundle, 'tauri_command_flow', 'plugin:records|upload_patient_file')).toMatchObject({
    permissions: ['records:allow-patient-upload'],
    capability_ids: ['front-desk'],
    windows: ['main'],
    related_tests: ['plugins/records/src/commands.rs', 'src/hooks/usePatientUpload.test.ts'],
    risk_level: 'critical',
    source_paths: expect.arrayContaining([
      'plugins/records/permissions/patient-upload.toml',
      'src-tauri/capabilities/front-desk.json',
    ]),
  });
  expect(only(bundle, 'tauri_command_flow', 'list_queue')).toMatchObject({
    windows: ['board', 'main'],
    alternate_components: ['WaitingRoomBoard'],
  });
  expect(only(bundle, 'tauri_plugin_binding').plugin_export).toBe('uploadPatientFile');
  expect(edgesOf(bundle, 'streams_to')).toEqual(['onProgress → upload_patient_file']);
  expect(only(bundle, 'tauri_api_call', 'open').invoke_keys).toEqual(['plugin:dialog|open']);
  expect(only(bundle, 'tauri_app')).toMatchObject({ frameworks: ['react'], has_app_manifest: true });
});
