// The commands that the scripts of Tauri and its plugins send for a page, with no import in the page.
import type { Feature, FeatureSite } from '../link/frontend/page/types.js';
import type { Program } from '../link/types.js';
import { DESKTOP_PLATFORMS, PLATFORMS, type Platform } from '../model/basics.js';
import { groupBy } from '../support/collections.js';
import type { App } from '../workspace/types.js';
import { crateData } from './catalogue/data.js';
import { chooseCrateVersions } from './catalogue/versions.js';

export interface InjectedNeed {
  site: FeatureSite;
  /** Such as `window.alert`. */
  displayName: string;
  /** What the newest version that the app may use sends, and then what older ones send instead. */
  invokeKeys: string[];
  platforms: Platform[];
}

interface Script {
  /** Absent for Tauri's own. */
  plugin?: string;
  command: string;
  /** What it sent before a version. */
  earlier?: { before: string; command: string };
  platforms?: readonly Platform[];
}

interface Row {
  displayName: string;
  /** Tauri 1 injects everything itself. This is the entry of its allowlist. */
  allowlist?: string;
  /** Where several are there, the first sees the event first. */
  scripts: Script[];
}

const NOT_ANDROID = PLATFORMS.filter((platform) => platform !== 'android');

/** The release of the dialog plugin whose script stopped sending `confirm`, a command that 2.7.0 had removed. */
export const MENDED_CONFIRM = '2.8.2';

const ROWS: Record<Feature, Row> = {
  'drag region': {
    displayName: 'data-tauri-drag-region',
    allowlist: 'window > startDragging',
    scripts: [{ command: 'start_dragging', platforms: DESKTOP_PLATFORMS }],
  },
  link: {
    displayName: 'A link with target="_blank"',
    allowlist: 'shell > open',
    scripts: [
      { plugin: 'shell', command: 'open' },
      { plugin: 'opener', command: 'open_url' },
    ],
  },
  alert: {
    displayName: 'window.alert',
    allowlist: 'dialog > message',
    scripts: [{ plugin: 'dialog', command: 'message', platforms: NOT_ANDROID }],
  },
  confirm: {
    displayName: 'window.confirm',
    allowlist: 'dialog > confirm',
    scripts: [
      {
        plugin: 'dialog',
        command: 'message',
        earlier: { before: MENDED_CONFIRM, command: 'confirm' },
        platforms: NOT_ANDROID,
      },
    ],
  },
  notification: {
    displayName: 'A notification',
    allowlist: 'notification > all',
    scripts: [{ plugin: 'notification', command: 'notify' }],
  },
  'notification request': {
    displayName: 'Notification.requestPermission',
    scripts: [{ plugin: 'notification', command: 'request_permission' }],
  },
};

/** The platforms on which the app registers an official plugin. */
export function platformsRegistering({ rust }: Program, app: App, plugin: string): Platform[] {
  const inits = (rust.apps.get(app)?.initializedPlugins ?? []).filter(
    (init) => init.packageName === `tauri-plugin-${plugin}`,
  );
  return app.platforms.filter((platform) => inits.some(({ platforms }) => platforms.includes(platform)));
}

function platformsOf(program: Program, app: App, { plugin, platforms = PLATFORMS }: Script): Platform[] {
  if (plugin === 'opener' && program.rust.apps.get(app)?.page.openerLeavesLinks) return [];
  const present = plugin ? platformsRegistering(program, app, plugin) : app.platforms;
  return present.filter((platform) => platforms.includes(platform));
}

function keysOf(app: App, { plugin = 'window', command, earlier }: Script): string[] {
  const crate = `tauri-plugin-${plugin}`;
  const data = earlier && crateData(crate);
  if (!earlier || !data) return [`plugin:${plugin}|${command}`];
  const dependency = app.crate.dependencies.find(({ packageName }) => packageName === crate);
  const commands = chooseCrateVersions(data, dependency).versions.map((version) =>
    data.versions.indexOf(version) < data.versions.indexOf(earlier.before) ? earlier.command : command,
  );
  return [...new Set(commands.toReversed())].map((name) => `plugin:${plugin}|${name}`);
}

function sendsOf(
  program: Program,
  app: App,
  { allowlist, scripts }: Row,
): Pick<InjectedNeed, 'invokeKeys' | 'platforms'>[] {
  if (app.tauriMajor === 1) return allowlist ? [{ invokeKeys: [allowlist], platforms: app.platforms }] : [];
  const taken: Platform[] = [];
  return scripts.flatMap((script) => {
    const platforms = platformsOf(program, app, script).filter((platform) => !taken.includes(platform));
    taken.push(...platforms);
    return platforms.length > 0 ? { invokeKeys: keysOf(app, script), platforms } : [];
  });
}

export function injectedNeedsOf(program: Program, app: App): InjectedNeed[] {
  const sites = program.frontend.page.features.filter(({ apps }) => apps.includes(app));
  return [...groupBy(sites, ({ feature }) => feature)].flatMap(([feature, ofFeature]) => {
    const { displayName } = ROWS[feature];
    return sendsOf(program, app, ROWS[feature]).flatMap((sent) =>
      ofFeature.map((site) => ({ site, displayName, ...sent })),
    );
  });
}
