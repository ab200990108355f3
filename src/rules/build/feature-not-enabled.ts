import type { ApiCall } from '../../link/frontend/types.js';
import type { App } from '../../workspace/types.js';
import { causeOf } from '../causes.js';
import { appViews, type AppView } from '../context/apps.js';
import { type Call, judgeCalls, type Verdict } from '../context/calls.js';
import { withRemark } from '../context/reach.js';
import type { Report, Rule } from '../rule.js';
import { listed } from '../wording.js';
import { preloadedSchemes, unmirroredFeatures } from './config-features.js';
import { type Feature, stateOf } from './features.js';

const SQL = 'tauri-plugin-sql';
const DRIVERS = ['sqlite', 'mysql', 'postgres'];
const TRAY: Feature = { packageName: 'tauri', names: ['tray-icon'], brings: ['tray-icon'] };
const IMAGE: Feature = { packageName: 'tauri', names: ['image-png', 'image-ico'], brings: ['image'] };
const ICON_IN_1: Feature = { packageName: 'tauri', names: ['icon-png', 'icon-ico'], brings: ['infer'] };

const BY_COMMAND: [invokeKey: RegExp, feature: Feature][] = [
  [/^plugin:tray\|/, TRAY],
  [/^plugin:image\|from_(?:path|bytes)$/, IMAGE],
  [/^plugin:webview\|create_webview$/, { packageName: 'tauri', names: ['unstable'] }],
  [/^plugin:fs\|watch$/, { packageName: 'tauri-plugin-fs', names: ['watch'], brings: ['notify'] }],
];

/** With no driver at all, any URL fails. */
function driverFor(scheme = ''): Feature {
  return { packageName: SQL, names: DRIVERS.includes(scheme) ? [scheme] : DRIVERS };
}

function featuresFor({ app, invokeKey, site }: Call): Feature[] {
  const { decodesImage, scheme }: Partial<ApiCall> = site;
  if (app.tauriMajor === 1) return decodesImage && invokeKey === 'window > setIcon' ? [ICON_IN_1] : [];
  return [
    ...BY_COMMAND.flatMap(([pattern, feature]) => (pattern.test(invokeKey) ? feature : [])),
    ...(invokeKey === 'plugin:sql|load' ? [driverFor(scheme)] : []),
    ...(decodesImage ? [IMAGE] : []),
  ];
}

function verdictOn(app: App, asker: string, feature: Feature): Verdict | undefined {
  const state = stateOf(app, feature);
  if (state.is !== 'off') return undefined;
  const { packageName, names } = feature;
  const choice = names.map((name) => `"${name}"`).join(' or ');
  const doubt = state.unless.length > 0 ? `A dependency may turn it on: ${listed(state.unless)}.` : undefined;
  return {
    severity: doubt ? 'warning' : 'error',
    message: withRemark(
      `${asker} needs the feature ${choice} of ${packageName}, which no manifest turns on.`,
      doubt,
    ),
    remedy: `Add ${choice} to the features of ${packageName} in ${app.crate.manifestPath}.`,
    cause: causeOf('missing feature', app, packageName, ...names),
    otherPaths: [app.crate.manifestPath],
  };
}

function judge(call: Call): Verdict | undefined {
  if (!call.certain) return undefined;
  const sender = call.through ?? call.invokeKey;
  const { decodesImage }: Partial<ApiCall> = call.site;
  return featuresFor(call)
    .map((feature) => {
      const isForImage = decodesImage && feature !== TRAY;
      return verdictOn(
        call.app,
        isForImage ? `An image that ${sender} gets as a path or bytes` : sender,
        feature,
      );
    })
    .find(Boolean);
}

function preloads({ app, rust }: AppView): Report[] {
  if (app.tauriMajor === 1 || !rust.initializedPlugins.some(({ packageName }) => packageName === SQL))
    return [];
  return preloadedSchemes(app).flatMap(({ scheme, at }) => {
    const feature = driverFor(scheme);
    const verdict = verdictOn(app, 'plugins.sql.preload', feature);
    return verdict ? { ...verdict, at, identity: ['preload', ...feature.names] } : [];
  });
}

export const featureNotEnabled: Rule = {
  name: 'feature_not_enabled',
  severity: 'error',
  summary: 'A call or the config needs a Cargo feature that nothing turns on.',
  manual: `| What needs it | Crate | Feature |
| --- | --- | --- |
| \`TrayIcon\`, unless the config has \`app.trayIcon\` | \`tauri\` | \`tray-icon\` |
| \`Image.fromPath\`, \`Image.fromBytes\`, and an icon given as a path or a file's bytes | \`tauri\` | \`image-png\` or \`image-ico\`; in Tauri 1 \`icon-png\` or \`icon-ico\` |
| \`new Webview\` | \`tauri\` | \`unstable\` |
| \`watch\`, \`watchImmediate\` | \`tauri-plugin-fs\` | \`watch\` |
| \`Database.load\`, \`plugins.sql.preload\` | \`tauri-plugin-sql\` | \`sqlite\`, \`mysql\` or \`postgres\`, by the URL |

Any crate of the build may turn a feature on, also in a target's table or its own \`[features]\`. Where a third-party crate could, \`Cargo.lock\` decides, and the finding is a warning if it cannot.

Tauri's CLI writes \`protocol-asset\`, \`macos-private-api\` and \`isolation\` from the config. They are checked only for \`tauri = { workspace = true }\`, which it leaves alone: there a missing or a spare one stops the build.`,
  example: {
    wrong: {
      'src/App.tsx': `import { TrayIcon } from '@tauri-apps/api/tray';

export default function App() {
  return <button onClick={() => TrayIcon.new({ tooltip: 'Notes' })}>Hide</button>;
}`,
      'src-tauri/Cargo.toml': '[dependencies]\ntauri = "2"',
    },
    right: { 'src-tauri/Cargo.toml': '[dependencies]\ntauri = { version = "2", features = ["tray-icon"] }' },
  },
  prevents: [
    'plugin tray not found',
    'from_path is only supported if',
    'expected RGBA image data',
    'Command watch not found',
    'No database driver enabled!',
  ],
  check: (context) => [
    ...judgeCalls(context, judge),
    ...appViews(context).flatMap((view) => [...preloads(view), ...unmirroredFeatures(view.app)]),
  ],
};
