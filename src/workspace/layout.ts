// Which files, crates, packages and apps a repository has. An edit of a source file seldom changes that.
import type { FileSource } from '../file-source/source.js';
import type { Settings } from '../model/settings.js';
import { findApps } from './apps/apps.js';
import { findCrates } from './cargo/crates.js';
import { findBuildOutput } from './files/build-output.js';
import { ForeignFolders } from './files/foreign-folders.js';
import { Reader } from './files/reader.js';
import { TrackedFiles } from './files/tracked-files.js';
import { type Walk, Walker } from './files/walk.js';
import { findPackages } from './npm/packages.js';
import type { Package, RustWorkspace } from './types.js';

export interface Layout extends RustWorkspace {
  /** By their folders. */
  packages: Map<string, Package>;
  found: Walk;
  foreign: ForeignFolders;
  tracked: TrackedFiles;
  /** It reads the lock files later, when a version is asked for. */
  reader: Reader;
}

export function findLayout(settings: Settings, source: FileSource): Layout {
  const reader = new Reader(source);
  const tracked = new TrackedFiles(source);
  const found = new Walker(reader, settings, tracked).walk();
  const { listing } = found;
  const foreign = new ForeignFolders(listing, settings.scan.includeVendor);
  const crates = findCrates(reader, listing, foreign);
  const packages = new Map(findPackages(reader, listing, foreign).map((item) => [item.dir, item]));
  const apps = findApps(crates, reader, { listing, packages });

  for (const folder of settings.scan.includeDist ? [] : findBuildOutput(listing, apps)) {
    if (!foreign.reasonFor(folder)) foreign.leaveOut(folder, 'build output');
  }
  for (const dir of packages.keys()) if (foreign.reasonFor(dir)) packages.delete(dir);
  return {
    crates,
    packages,
    apps,
    found,
    foreign,
    tracked,
    reader,
    listFolder: (folder) => reader.list(folder).sort(),
  };
}
