import { expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import type { Files } from '../support/tree.js';
import { appConfig, capability, dependencies, localPlugin } from './support.js';

const enabling = (...capabilities: string[]) => appConfig({ security: { capabilities } });
const set = (...permissions: string[]): Files => ({
  'src-tauri/permissions/sets.json': JSON.stringify({ set: [{ identifier: 'all', permissions }] }),
});

/** For each rule: the files, a part of the message, and a part of the remedy. */
const CASES: Record<string, [Files, string, string][]> = {
  unknown_permission: [
    [capability(['core:window:allow-set_title']), 'not a valid name', 'Write "core:window:allow-set-title"'],
    [capability(['allow-greet']), 'has no plugin prefix', 'need no grant'],
    [capability(['fs:default']), 'not a direct dependency', 'Add tauri-plugin-fs to src-tauri/Cargo.toml'],
    [capability(['window:allow-close']), 'the plugin "window"', 'Write "core:window:allow-close"'],
    [capability(['core:window:allow-clsoe']), 'of the plugin "core:window"', '"core:window:allow-close"?'],
    [{ ...set(), ...capability(['allow-nothing']) }, 'does not exist in the app', 'Remove it'],
    [
      {
        ...dependencies(`[target.'cfg(windows)'.dependencies]\ntauri-plugin-os = "2"`),
        ...capability(['os:default']),
      },
      'applies on linux, macOS',
      '"platforms": ["windows"]',
    ],
    [
      { ...set('allow-nothing'), ...capability(['all']), ...capability(['all'], {}, 'second') },
      'The set "all" names "allow-nothing", which does not exist',
      'Remove "allow-nothing"',
    ],
  ],
  invalid_capability: [
    [capability([], { platforms: ['macos'] }), '"macos" is not a platform', 'Write "macOS"'],
    [{ ...capability(['?'], {}, 'spare'), ...enabling('default') }, '"?" is not a valid name', 'Use letters'],
    [{ ...set('all'), ...capability(['all']) }, 'leads back to the set', 'Remove "all"'],
    [capability(['core:default'], { windows: ['main', 'n[1'] }), '"[" is never closed', '"[a-c]"'],
    [capability(['core:default'], { windows: ['main', 'n**'] }), '"**" must stand alone', '"[a-c]"'],
    [
      capability([], { identifier: 'default' }, 'twin'),
      'already defined in src-tauri/capabilities/default.json',
      'another identifier',
    ],
    [enabling('default', 'default'), 'lists the capability "default" twice', 'Remove this entry'],
    [enabling('default', 'defualt'), '"defualt", which no file defines', 'Write "default"'],
    [
      {
        'src-tauri/capabilities/spare.json5': "{ identifier: 'spare', permissions: [] }",
        ...enabling('default', 'spare'),
      },
      '"spare", which no file defines',
      '"config-json5"',
    ],
  ],
  plugin_name_mismatch: [
    [localPlugin(['ring', 'mute'], 'chime'), 'answers to "chime"', 'Write Builder::new("bell")'],
  ],
};

test.each(
  Object.entries(CASES).flatMap(([rule, cases]) =>
    cases.map(([files, message, remedy]) => ({ rule, files, message, remedy })),
  ),
)('$rule says once: $message', async ({ rule, files, message, remedy }) => {
  const { warnings } = await scanFiles({ ...APP, ...files });
  expect(warnings.filter(({ warning_type }) => warning_type in CASES)).toMatchObject([
    {
      warning_type: rule,
      message: expect.stringContaining(message),
      remediation: expect.stringContaining(remedy),
    },
  ]);
});
