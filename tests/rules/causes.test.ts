// One cause is one entry, and following its advice ends it and brings nothing new.
import { describe, expect, test } from 'vitest';
import { entriesOf } from '../../src/check/entries.js';
import { APP } from '../support/app.js';
import { scanFiles } from '../support/scan.js';
import type { Files } from '../support/tree.js';
import {
  appConfig,
  CAPABILITY,
  capability,
  dependencies,
  handler,
  LIB,
  localPlugin,
  page,
  rust,
  withPlugin,
} from './support.js';

const WINDOW_API = `import { getCurrentWindow } from '@tauri-apps/api/window';`;
const HIDE = 'core:window:allow-hide';
const CONFIG = 'src-tauri/tauri.conf.json';
const GREET = `invoke('greet', { name: 'a' });`;
const hiding = page('getCurrentWindow().hide();\ngetCurrentWindow().hide();', WINDOW_API);
const saving = page('save();\nsave();', `import { save } from '@tauri-apps/plugin-dialog';`);
const fetching = page(
  `fetch('https://a.example.com/x');`,
  `import { fetch } from '@tauri-apps/plugin-http';`,
);
const scope = (...urls: string[]) =>
  capability([{ identifier: 'http:default', allow: urls.map((url) => ({ url })) }]);
const listing = (commands: string) => ({
  'src-tauri/build.rs': `fn main() { tauri_build::try_build(tauri_build::Attributes::new().app_manifest(tauri_build::AppManifest::new().commands(&[${commands}]))).unwrap() }`,
});
const WAVE = '#[tauri::command] fn wave() {}';

async function entriesIn(files: Files) {
  const { warnings } = await scanFiles({ ...APP, ...files });
  return entriesOf(warnings).filter(({ severity }) => severity !== 'info');
}

interface Case {
  broken: Files;
  /** The severity, rule and file of the one entry. */
  entry: string;
  advice: string;
  /** What the advice says to change. */
  followed: Files;
}

const CASES: Record<string, Case> = {
  'a misspelt command in an app with a manifest': {
    broken: {
      ...page(`invoke('gret', { name: 'a' });`),
      ...listing('"greet"'),
      ...capability(['allow-greet']),
    },
    entry: 'error unknown_command src/App.tsx',
    advice: 'Did you mean "greet"?',
    followed: page(GREET),
  },
  'a renamed command': {
    broken: page(`invoke('say_hello', { name: 'a' });`),
    entry: 'error unknown_command src/App.tsx',
    advice: '"greet", which nothing calls',
    followed: page(GREET),
  },
  'a command in no list': {
    broken: { ...page(`invoke('wave');\ninvoke('wave');`), ...rust(handler(), WAVE) },
    entry: 'error unregistered_command src/App.tsx',
    advice: 'Add wave to the handler list',
    followed: rust(handler('wave'), WAVE),
  },
  'a list that is overwritten': {
    broken: { ...page(`invoke('wave');`), ...rust(handler('wave') + handler(), WAVE) },
    entry: `error handler_overwritten ${LIB}`,
    advice: 'Move them into the list',
    followed: rust(handler('wave'), WAVE),
  },
  'a wrong key': {
    broken: page(`invoke('greet', { Name: 'a' });`),
    entry: 'error argument_mismatch src/App.tsx',
    advice: 'Rename "Name" to "name"',
    followed: page(GREET),
  },
  'a missing grant': {
    broken: hiding,
    entry: 'error permission_not_granted src/App.tsx',
    advice: `Add "${HIDE}" to the permissions in ${CAPABILITY}.`,
    followed: capability([HIDE]),
  },
  'a missing grant, beside a larger capability for another window': {
    broken: {
      ...hiding,
      ...appConfig({ windows: [{}, { label: 'help', url: 'help.html' }] }),
      'help.html': '<p>Help</p>',
      ...capability(['core:default', 'core:window:allow-show'], { windows: ['help'] }, 'a-help'),
    },
    entry: 'error permission_not_granted src/App.tsx',
    advice: `in ${CAPABILITY}.`,
    followed: capability([HIDE]),
  },
  'a missing grant on one platform': {
    broken: {
      ...hiding,
      ...capability([HIDE, 'core:default'], { platforms: ['linux', 'macOS'] }),
      ...capability([], { platforms: ['windows'] }, 'windows'),
    },
    entry: 'warning permission_not_granted src/App.tsx',
    advice: 'in src-tauri/capabilities/windows.json.',
    followed: capability([HIDE], { platforms: ['windows'] }, 'windows'),
  },
  'a missing grant, where the only capability serves a website too': {
    broken: { ...hiding, ...capability([], { remote: { urls: ['https://a.example.com'] } }) },
    entry: 'error permission_not_granted src/App.tsx',
    advice: 'a new capability in src-tauri/capabilities/ with "windows": ["main"]',
    followed: capability([HIDE], {}, 'new'),
  },
  'a deny': {
    broken: { ...hiding, ...capability([HIDE, 'core:window:deny-hide']) },
    entry: 'error permission_not_granted src/App.tsx',
    advice: 'Remove "core:window:deny-hide"',
    followed: capability([HIDE]),
  },
  'a misspelt grant': {
    broken: { ...hiding, ...capability(['core:window:allow-hid']) },
    entry: `error unknown_permission ${CAPABILITY}`,
    advice: `Did you mean "${HIDE}"?`,
    followed: capability([HIDE]),
  },
  'a misspelt label': {
    broken: { ...hiding, ...capability([HIDE], { windows: ['Main'] }) },
    entry: `error unknown_window ${CAPABILITY}`,
    advice: 'Write "main".',
    followed: capability([HIDE]),
  },
  'a window with no capability': {
    broken: { ...hiding, ...capability([HIDE]), ...appConfig({ windows: [{}, { label: 'notes' }] }) },
    entry: `warning window_without_capability ${CONFIG}`,
    advice: `Add "notes" to the windows in ${CAPABILITY}`,
    followed: capability([HIDE], { windows: ['main', 'notes'] }),
  },
  'a capability that is not listed': {
    broken: {
      ...hiding,
      ...capability([HIDE], {}, 'more'),
      ...appConfig({ security: { capabilities: ['default'] } }),
    },
    entry: 'error capability_not_enabled src-tauri/capabilities/more.json',
    advice: 'Add "more" to app.security.capabilities',
    followed: appConfig({ security: { capabilities: ['default', 'more'] } }),
  },
  'a misspelt entry in the list of capabilities': {
    broken: { ...hiding, ...capability([HIDE]), ...appConfig({ security: { capabilities: ['defalt'] } }) },
    entry: `error invalid_capability ${CONFIG}`,
    advice: 'Write "default"',
    followed: appConfig({ security: { capabilities: ['default'] } }),
  },
  'a plugin that is missing': {
    broken: saving,
    entry: 'error plugin_not_initialized src/App.tsx',
    advice:
      'Add tauri-plugin-dialog to src-tauri/Cargo.toml, and pass it to .plugin(...) on the app\'s tauri::Builder. Then add "dialog:default"',
    followed: { ...withPlugin('dialog'), ...capability(['dialog:default']) },
  },
  'a plugin that is not passed': {
    broken: { ...saving, ...dependencies('tauri-plugin-dialog = "2"'), ...capability(['dialog:default']) },
    entry: 'error plugin_not_initialized src/App.tsx',
    advice: 'Pass the plugin of tauri_plugin_dialog',
    followed: withPlugin('dialog'),
  },
  'a plugin with two names': {
    broken: {
      ...localPlugin(['ring', 'mute'], 'chime'),
      ...page(`invoke('plugin:bell|ring');`),
      ...capability(['bell:allow-ring']),
    },
    entry: 'error plugin_name_mismatch bell/src/lib.rs',
    advice: 'Write Builder::new("bell")',
    followed: localPlugin(['ring', 'mute']),
  },
  "a plugin's command with no permission": {
    broken: { ...localPlugin(['ring']), ...page(`invoke('plugin:bell|mute');`) },
    entry: 'error permission_not_granted src/App.tsx',
    advice: 'List "mute" in bell/build.rs, then add "bell:allow-mute"',
    followed: { ...localPlugin(['ring', 'mute']), ...capability(['bell:allow-mute']) },
  },
  "an app's command with no permission": {
    broken: { ...rust(handler('wave'), WAVE), ...listing('"greet"'), ...capability(['allow-greet']) },
    entry: `warning command_without_permission_evidence ${LIB}`,
    advice: 'Add "wave" to AppManifest::commands',
    followed: listing('"greet", "wave"'),
  },
  'a URL outside the scope': {
    broken: { ...fetching, ...withPlugin('http'), ...scope('https://b.example.com') },
    entry: 'error url_out_of_scope src/App.tsx',
    advice: 'Add { "url": "https://a.example.com" }',
    followed: scope('https://b.example.com', 'https://a.example.com'),
  },
  'a scope entry with no scheme': {
    broken: { ...fetching, ...withPlugin('http'), ...scope('b.example.com', 'https://a.example.com') },
    entry: 'error url_out_of_scope src/App.tsx',
    advice: '"https://b.example.com"',
    followed: scope('https://b.example.com', 'https://a.example.com'),
  },
  'a URL for a plugin that is not granted': {
    broken: { ...fetching, ...withPlugin('http') },
    entry: 'error permission_not_granted src/App.tsx',
    advice: 'It needs a scope too',
    followed: scope('https://a.example.com'),
  },
  'a misspelt event': {
    broken: page(
      `emit('bed-watered');\nlisten('bed_watered', () => {});`,
      `import { emit, listen } from '@tauri-apps/api/event';`,
    ),
    entry: 'warning event_without_emitter src/App.tsx',
    advice: 'Did you mean "bed-watered"?',
    followed: page(
      `emit('bed-watered');\nlisten('bed-watered', () => {});`,
      `import { emit, listen } from '@tauri-apps/api/event';`,
    ),
  },
  'an event name that Tauri rejects': {
    broken: page(
      `emit('a.b');\nlisten('a.b', () => {});`,
      `import { emit, listen } from '@tauri-apps/api/event';`,
    ),
    entry: 'error invalid_event_name src/App.tsx',
    advice: 'Use only letters',
    followed: page(
      `emit('a-b');\nlisten('a-b', () => {});`,
      `import { emit, listen } from '@tauri-apps/api/event';`,
    ),
  },
  'a label that Tauri rejects': {
    broken: {
      ...appConfig({ windows: [{ label: 'a b' }] }),
      ...capability(['core:default'], { windows: ['*'] }),
    },
    entry: `error invalid_window_label ${CONFIG}`,
    advice: 'Use only letters',
    followed: appConfig({ windows: [{ label: 'a-b' }] }),
  },
  'an import of Tauri 1': {
    broken: page(GREET, `import { convertFileSrc } from '@tauri-apps/api/tauri';`),
    entry: 'error version_mismatch src/App.tsx',
    advice: 'Import from "@tauri-apps/api/core".',
    followed: page(GREET, `import { convertFileSrc } from '@tauri-apps/api/core';`),
  },
  'a capability that cannot be parsed': {
    broken: { [CAPABILITY]: '{ "identifier": ' },
    entry: `error invalid_capability ${CAPABILITY}`,
    advice: 'Mend the syntax',
    followed: capability([]),
  },
  'a scope of the whole disk': {
    broken: appConfig({ security: { assetProtocol: { enable: true, scope: ['**'] } } }),
    entry: `warning broad_capability ${CONFIG}`,
    advice: '"$APPDATA/**"',
    followed: appConfig({ security: { assetProtocol: { enable: true, scope: ['$APPDATA/**'] } } }),
  },
};

describe.each(Object.entries(CASES))('%s', (_, { broken, entry, advice, followed }) => {
  test('is one entry', async () => {
    const entries = await entriesIn(broken);
    expect(
      entries.map(({ severity, lead }) => `${severity} ${lead.warning_type} ${lead.source_path}`),
    ).toEqual([entry]);
    expect(entries[0]!.lead.remediation).toContain(advice);
  });

  test('is mended by its advice', async () =>
    expect(await entriesIn({ ...broken, ...followed })).toEqual([]));
});

test('an info that holds for each command is one entry', async () => {
  const idle = rust(handler('wave', 'bow'), `${WAVE}\n#[tauri::command] fn bow() {}`);
  const { warnings } = await scanFiles({ ...APP, ...idle });
  expect(entriesOf(warnings)).toMatchObject([{ lead: { warning_type: 'unused_command' }, others: [{}] }]);
});

test('an ignore comment at a cause covers what follows on its line, and nowhere else', async () => {
  const calls = `invoke('gret'); // source-map-tauri-ignore unknown_command\ninvoke('gret');`;
  const { warnings } = await scanFiles({
    ...APP,
    ...page(calls),
    ...listing('"greet"'),
    ...capability(['allow-greet']),
  });
  const errors = warnings.filter(({ severity }) => severity === 'error');
  expect(errors.map(({ line_start }) => line_start)).toEqual([3, 3]);
});
