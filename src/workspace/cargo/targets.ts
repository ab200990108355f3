import { type JsonObject, listAt, textAt, valueAt } from '../../support/json.js';
import { childOf, resolveFrom } from '../paths.js';
import type { Crate } from '../types.js';
import type { Listing } from '../files/walk.js';

type Target = Crate['targets'][number];

const DISCOVERED = [
  { kind: 'bin', folder: 'src/bin', switchKey: 'autobins' },
  { kind: 'test', folder: 'tests', switchKey: 'autotests' },
  { kind: 'example', folder: 'examples', switchKey: 'autoexamples' },
] as const;

/** Cargo takes `name.rs` and `name/main.rs` in each of its conventional folders. */
function discover(kind: Target['kind'], folder: string, listing: Listing): Target[] {
  return (listing.get(folder) ?? []).map((entry) =>
    entry.endsWith('.rs')
      ? { kind, name: entry.slice(0, -'.rs'.length), path: `${folder}/${entry}` }
      : { kind, name: entry, path: `${folder}/${entry}/main.rs` },
  );
}

/** The declared and the discovered targets whose files exist. */
export function targetsOf(
  { dir, name, libName }: Pick<Crate, 'dir' | 'name' | 'libName'>,
  manifest: JsonObject,
  listing: Listing,
  exists: (path: string) => boolean,
): Target[] {
  const setting = (key: string): unknown => valueAt(manifest, 'package', key);
  const targets: Target[] = [];
  if (setting('autolib') !== false || valueAt(manifest, 'lib')) {
    targets.push({
      kind: 'lib',
      name: libName,
      path: resolveFrom(dir, textAt(manifest, 'lib', 'path') ?? 'src/lib.rs'),
    });
  }
  for (const { kind, folder, switchKey } of DISCOVERED) {
    const main: Target[] = kind === 'bin' ? [{ kind, name, path: childOf(dir, 'src/main.rs') }] : [];
    const found = [...main, ...discover(kind, childOf(dir, folder), listing)].filter(({ path }) =>
      exists(path),
    );
    const declared = listAt(manifest, kind).flatMap((table): Target[] => {
      const targetName = textAt(table, 'name') ?? name;
      const given = textAt(table, 'path');
      const conventional = found.find((target) => target.name === targetName) ?? main[0];
      const path = given === undefined ? conventional?.path : resolveFrom(dir, given);
      return path === undefined ? [] : [{ kind, name: targetName, path }];
    });
    const isNew = (target: Target): boolean =>
      !declared.some((other) => other.name === target.name || other.path === target.path);
    targets.push(...declared, ...(setting(switchKey) === false ? [] : found.filter(isNew)));
  }
  if (setting('build') !== false) {
    targets.push({
      kind: 'build',
      name: 'build',
      path: resolveFrom(dir, textAt(manifest, 'package', 'build') ?? 'build.rs'),
    });
  }
  return targets.filter(({ path }) => exists(path));
}
