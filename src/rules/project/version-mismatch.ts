import type { App } from '../../workspace/types.js';
import { minorMismatches } from '../build/minor-versions.js';
import type { Report, Rule, RuleContext } from '../rule.js';

const API = '@tauri-apps/api';

/** The modules that only Tauri 1 has, and where Tauri 2 keeps each. */
const MOVED_IN_2 = new Map([
  [`${API}/tauri`, `${API}/core`],
  [`${API}/clipboard`, '@tauri-apps/plugin-clipboard-manager'],
  [`${API}/globalShortcut`, '@tauri-apps/plugin-global-shortcut'],
  ...['cli', 'dialog', 'fs', 'http', 'notification', 'os', 'process', 'shell', 'updater'].map(
    (name) => [`${API}/${name}`, `@tauri-apps/plugin-${name}`] as const,
  ),
]);
const NEW_IN_2 = /^@tauri-apps\/(?:plugin-|api\/(?:core|dpi|image|menu|tray|webview|webviewWindow)$)/;

function* checkPackage({ frontendPackage, tauriMajor }: App): Iterable<Report> {
  const required = frontendPackage?.dependencies[API];
  if (!frontendPackage || required === undefined) return;
  const version = frontendPackage.lockedVersion(API) ?? required;
  const major = /^[\^~=]?([12])(?:\.[\w.+-]+)?$/.exec(version)?.[1];
  if (major === undefined || Number(major) === tauriMajor) return;
  yield {
    at: { path: frontendPackage.manifestPath, ...frontendPackage.positionOf(API) },
    message: `${API} is at ${version}, but the app is built on Tauri ${tauriMajor}.`,
    remedy: `Install ${API}@${tauriMajor}.`,
    identity: [API],
  };
}

function importRemedy(specifier: string, tauriMajor: App['tauriMajor']): string | undefined {
  if (tauriMajor === 2)
    return MOVED_IN_2.has(specifier) ? `Import from "${MOVED_IN_2.get(specifier)}".` : undefined;
  if (!NEW_IN_2.test(specifier)) return undefined;
  const former = [...MOVED_IN_2].find(([, moved]) => moved === specifier)?.[0];
  return `${former ? `Import from "${former}"` : "Use Tauri 1's API"}, or move the app to Tauri 2.`;
}

function* checkImports(context: RuleContext, app: App): Iterable<Report> {
  const { tauriImports } = context.program.frontend;
  const reach = context.program.reachIn(app);
  for (const site of tauriImports.filter(({ apps }) => apps.includes(app))) {
    const { specifier, path } = site;
    const remedy = importRemedy(specifier, app.tauriMajor);
    if (!remedy) continue;
    yield {
      at: site,
      // A library may serve both versions, and choose between them at run time.
      severity: reach.loads(path) && reach.isOwnFile(path) ? 'error' : 'warning',
      message: `"${specifier}" belongs to Tauri ${3 - app.tauriMajor}, but the app is built on Tauri ${app.tauriMajor}.`,
      remedy,
      identity: [specifier],
    };
  }
}

export const versionMismatch: Rule = {
  name: 'version_mismatch',
  severity: 'error',
  summary: "The JS API, a plugin's package or an import path is of another version than its crate.",
  manual: `Another major version is an error. Tauri 1 and 2 send commands in different ways, so nothing answers. An app on the 3.0 alpha counts as Tauri 2.

In Tauri 2 another minor version is a warning, for the API and each official plugin. One side may send what the other does not know, and a recent \`tauri build\` refuses to start. Only locked or pinned versions are compared.`,
  example: {
    wrong: {
      'package.json': '{ "dependencies": { "@tauri-apps/api": "2.1.1" } }',
      'src-tauri/Cargo.toml': '[dependencies]\ntauri = "=2.5.1"',
    },
    right: { 'package.json': '{ "dependencies": { "@tauri-apps/api": "2.5.0" } }' },
  },
  prevents: ['window.__TAURI_IPC__ is not a function', 'Found version mismatched Tauri packages'],
  check: (context) =>
    context.program.workspace.apps.flatMap((app) => [
      ...checkPackage(app),
      ...checkImports(context, app),
      ...minorMismatches(app),
    ]),
};
