import { groupBy } from '../../support/collections.js';
import { isObject, listAt, objectAt, textAt, valueAt } from '../../support/json.js';
import type { ConfigFile } from '../../workspace/types.js';
import { describeEncoding } from '../capabilities/invalid-capability.js';
import { appViews, type AppView } from '../context/apps.js';
import type { Report, Rule } from '../rule.js';
import { quoted } from '../wording.js';

type Check = (view: AppView, file: ConfigFile) => Report[];

/** The keys that only the other major version has. The parser refuses a key that it does not know. */
const FOREIGN_KEYS = {
  1: ['app', 'identifier', 'bundle', 'build.devUrl', 'build.frontendDist'],
  2: ['tauri', 'package', 'build.devPath', 'build.distDir', 'build.withGlobalTauri'],
};

/** Keys of Tauri 1's allowlist that people move into a plugin's config, which refuses them. */
const ALLOWLIST_KEYS = { shell: ['scope', 'all', 'execute', 'sidecar'], fs: ['scope', 'all'] };

const DIRECTIVE =
  /^(?:[a-z-]+-src(?:-elem|-attr)?|base-uri|sandbox|form-action|frame-ancestors|report-(?:uri|to)|upgrade-insecure-requests|block-all-mixed-content|(?:require-)?trusted-types(?:-for)?)$/i;

function placeOf(file: ConfigFile, ...keys: string[]): Report['at'] {
  return { path: file.path, ...file.positionOf(...keys) };
}

/** The config took its present shape with the betas of Tauri 2. */
function isAlpha({ app }: AppView): boolean {
  return app.tauriVersion?.includes('2.0.0-alpha') ?? false;
}

function sectionOf({ app }: AppView): string {
  return app.tauriMajor === 1 ? 'tauri' : 'app';
}

const encoding: Check = (_, { path, encodingFault }) =>
  encodingFault ? [{ at: { path, line: 1 }, ...describeEncoding('config', encodingFault) }] : [];

const foreignKeys: Check = (view, file) => {
  const { tauriMajor } = view.app;
  const keys = FOREIGN_KEYS[tauriMajor].filter((key) => valueAt(file.value, ...key.split('.')) != null);
  if (!keys[0] || isAlpha(view)) return [];
  return [
    {
      at: placeOf(file, ...keys[0].split('.')),
      message: `The config has ${quoted(keys)} of Tauri ${3 - tauriMajor}, but the app is built on Tauri ${tauriMajor}, so the build stops.`,
      remedy: `Write the config in the form of Tauri ${tauriMajor}${tauriMajor === 2 ? ', as "tauri migrate" does' : ''}.`,
      identity: ['version'],
    },
  ];
};

const repeatedLabels: Check = (view, file) => {
  const keys = [sectionOf(view), 'windows'];
  const opened = listAt(file.value, ...keys).filter((window) => valueAt(window, 'create') !== false);
  return [...groupBy(opened, (window) => textAt(window, 'label') ?? 'main')]
    .filter(([, windows]) => windows.length > 1)
    .map(([label, { length }]) => ({
      at: placeOf(file, ...keys),
      message: `${length} windows have the label "${label}", so the app stops at its start.`,
      remedy: 'Give each a "label" of its own. A window with none is "main".',
      identity: ['label', label],
    }));
};

const pluginKeys: Check = (view, file) =>
  Object.entries(ALLOWLIST_KEYS).flatMap(([plugin, known]) => {
    const keys = known.filter((key) => key in objectAt(file.value, 'plugins', plugin));
    const isUsed = view.rust.initializedPlugins.some(
      ({ packageName }) => packageName === `tauri-plugin-${plugin}`,
    );
    if (!keys[0] || !isUsed || isAlpha(view)) return [];
    return {
      at: placeOf(file, 'plugins', plugin, keys[0]),
      message: `plugins.${plugin} has ${quoted(keys)} of Tauri 1. The plugin refuses that, so the app stops at its start.`,
      remedy: 'Remove it. Permissions and their scopes go in a capability.',
      identity: ['plugin', plugin],
    };
  });

const emptyPolicy: Check = (view, file) => {
  const keys = [sectionOf(view), 'security', 'csp'];
  const csp = valueAt(file.value, ...keys);
  if (typeof csp !== 'string' && !isObject(csp)) return [];
  const names = typeof csp === 'string' ? (csp.match(/(?<=^\s*|;\s*)[^\s;]+/g) ?? []) : Object.keys(csp);
  // An overlay's object is merged into the config's.
  if (names.some((name) => DIRECTIVE.test(name)) || (isObject(csp) && file !== view.app.config)) return [];
  return [
    {
      at: placeOf(file, ...keys),
      severity: names.length > 0 ? 'error' : 'warning',
      message:
        'The CSP holds no directive. It is not off: in a build, Tauri adds its own, which block inline and outside scripts.',
      remedy: `Write a policy such as "default-src 'self'", or null with no quotes for none.`,
      identity: ['csp'],
    },
  ];
};

export const invalidConfig: Rule = {
  name: 'invalid_config',
  severity: 'error',
  summary: "Tauri's config stops the build or the app's start.",
  manual: `The rule reads the config and each platform's overlay. It reports:

- a byte-order mark in a JSON file, or UTF-16;
- keys of the other major version, such as \`build.distDir\` in Tauri 2;
- two windows with one label, unless \`create\` is false;
- Tauri 1's \`scope\` under \`plugins.shell\` or \`plugins.fs\`;
- a CSP that holds no directive, such as the text \`"null"\`. An empty one is a warning.`,
  example: {
    wrong: {
      'src-tauri/tauri.conf.json': '{ "app": { "windows": [{ "title": "Notes" }, { "title": "Help" }] } }',
    },
    right: {
      'src-tauri/tauri.conf.json':
        '{ "app": { "windows": [{ "title": "Notes" }, { "label": "help", "title": "Help" }] } }',
    },
  },
  prevents: [
    'expected value at line 1 column 1',
    'a webview with label `main` already exists',
    'unknown field `scope`, expected `open`',
  ],
  check: (context) =>
    appViews(context).flatMap((view) =>
      [...(view.app.config ? [view.app.config] : []), ...Object.values(view.app.overlays)].flatMap((file) =>
        [encoding, foreignKeys, repeatedLabels, pluginKeys, emptyPolicy].flatMap((check) =>
          check(view, file),
        ),
      ),
    ),
};
