// Gets published sources through cargo and npm. Nothing in them is built or run.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import semver from 'semver';

const CACHE = path.join(os.tmpdir(), 'source-map-tauri-catalogue');
const CARGO_SOURCES = path.join(process.env.CARGO_HOME ?? path.join(os.homedir(), '.cargo'), 'registry/src');

async function run(program, args) {
  fs.mkdirSync(CACHE, { recursive: true });
  const { stdout } = await promisify(execFile)(program, args, { cwd: CACHE, maxBuffer: 2 ** 28 });
  return stdout;
}

function crateFolder(name, version) {
  const registries = fs.existsSync(CARGO_SOURCES) ? fs.readdirSync(CARGO_SOURCES) : [];
  return registries
    .map((registry) => path.join(CARGO_SOURCES, registry, `${name}-${version}`))
    .find(fs.existsSync);
}

/** Downloads the newest release that starts with `prefix` and gives its version, if there is one. */
async function downloadCrate(name, prefix) {
  try {
    const info = await run('cargo', ['info', '--color', 'never', `${name}@${prefix}`]);
    return /^version: (\S+)/m.exec(info)[1];
  } catch (error) {
    if (/could not find/.test(error.stderr)) return undefined;
    throw error;
  }
}

/** The folder of the newest release of one major version. */
export async function newestCrate(name, major) {
  return crateFolder(name, await downloadCrate(name, major));
}

/** Every release of one major version that is not yanked, oldest first, as `{ version, folder }`. */
export async function crateReleases(name, major) {
  const newest = await downloadCrate(name, major);
  if (!newest) throw new Error(`cargo knows no ${name} ${major}.x`);
  const versions = [];
  // Cargo has no command that lists versions, so each minor version is counted up to its newest patch.
  for (let minor = 0; minor <= semver.minor(newest); minor++) {
    const last = minor === semver.minor(newest) ? newest : await downloadCrate(name, `${major}.${minor}`);
    for (let patch = 0; last && patch <= semver.patch(last); patch++) {
      const version = `${major}.${minor}.${patch}`;
      if (crateFolder(name, version) ?? (await downloadCrate(name, version))) versions.push(version);
    }
  }
  return versions.map((version) => ({ version, folder: crateFolder(name, version) }));
}

/** Every stable release of one major version, oldest first, as `{ version, folder }`. */
export async function packageReleases(name, major) {
  const published = JSON.parse(await run('npm', ['view', name, 'versions', '--json']));
  const stem = name.replace('@', '').replace('/', '-');
  const releases = semver
    .sort(published.filter((version) => semver.satisfies(version, `${major}.x`)))
    .map((version) => ({ version, folder: path.join(CACHE, `${stem}-${version}`) }));
  const missing = releases.filter(({ folder }) => !fs.existsSync(path.join(folder, 'package.json')));
  if (missing.length > 0) {
    await run('npm', [
      'pack',
      '--ignore-scripts',
      '--silent',
      ...missing.map(({ version }) => `${name}@${version}`),
    ]);
  }
  for (const { folder } of missing) {
    fs.mkdirSync(folder, { recursive: true });
    await run('tar', ['-xzf', `${folder}.tgz`, '-C', folder, '--strip-components=1']);
  }
  return releases;
}
