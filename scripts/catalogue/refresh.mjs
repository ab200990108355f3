// Writes src/acl/catalogue/data from the published crates and npm packages.
import fs from 'node:fs';
import path from 'node:path';
import { readAllowlist } from './allowlist.mjs';
import { readCrate } from './crates.mjs';
import { crateReleases, newestCrate, packageReleases } from './download.mjs';
import { formatData, historiesOf } from './history.mjs';
import { readPackage } from './packages.mjs';

const API = '@tauri-apps/api';
const PLUGINS = `autostart barcode-scanner biometric cli clipboard-manager deep-link dialog fs geolocation
  global-shortcut haptics http log nfc notification opener os positioner process shell sql store stronghold
  updater upload websocket window-state`.split(/\s+/);
const PLUGINS_WITHOUT_JS = ['localhost', 'persisted-scope', 'single-instance'];
const CREDIT = 'Tauri Programme within The Commons Conservancy';

function write(folder, file, source, license, releases, tables) {
  const versions = releases.map(({ version }) => version);
  const data = { source, copyright: CREDIT, license, versions, ...tables };
  fs.writeFileSync(path.join(folder, `${file}.json`), formatData(data));
  console.log(`${source}: ${versions.length} releases, up to ${versions.at(-1)}`);
}

async function refreshCrate(folder, name) {
  const releases = await crateReleases(name, 2);
  const snapshots = releases.map((release) => [release.version, readCrate(name, release.folder)]);
  const table = (key) => historiesOf(snapshots.map(([version, snapshot]) => [version, snapshot[key]]));
  const manifest = fs.readFileSync(path.join(releases.at(-1).folder, 'Cargo.toml'), 'utf8');
  const [, license] = /^license = "(.*)"/m.exec(manifest);
  write(folder, `crate-${name}`, name, license, releases, {
    commands: table('commands'),
    permissions: table('permissions'),
  });
}

function refreshPackage(folder, name, published, apiFolder, allowlistEntries) {
  // A release that was published without its built files cannot be in use.
  const isBuilt = (release) =>
    ['index.js', 'dist-js/index.js'].some((file) => fs.existsSync(path.join(release.folder, file)));
  const releases = published.filter(isBuilt);
  const snapshots = releases.map((release) => [
    release.version,
    readPackage(release.folder, apiFolder, allowlistEntries),
  ]);
  const { license, version } = JSON.parse(
    fs.readFileSync(path.join(releases.at(-1).folder, 'package.json'), 'utf8'),
  );
  const file = `npm-${name.replace('@tauri-apps/', '')}-${version.split('.')[0]}`;
  write(folder, file, name, license, releases, { entries: historiesOf(snapshots) });
}

/** `only` names the plugins to refresh, with `tauri` for the core; empty means all. */
export async function refresh(folder, only) {
  const wanted = (names) => names.filter((name) => only.length === 0 || only.includes(name));
  const api = await packageReleases(API, 2);
  const apiFolder = api.at(-1).folder;
  if (wanted(['tauri']).length > 0) {
    await refreshCrate(folder, 'tauri');
    refreshPackage(folder, API, api, apiFolder);
    // Earlier releases of the first API are minified, and the last holds all their functions.
    const first = (await packageReleases(API, 1)).slice(-1);
    refreshPackage(folder, API, first, first[0].folder, readAllowlist(await newestCrate('tauri', 1)));
  }
  for (const plugin of wanted([...PLUGINS, ...PLUGINS_WITHOUT_JS])) {
    await refreshCrate(folder, `tauri-plugin-${plugin}`);
    const name = `@tauri-apps/plugin-${plugin}`;
    if (PLUGINS.includes(plugin)) refreshPackage(folder, name, await packageReleases(name, 2), apiFolder);
  }
}
