// The files that an app's webviews start from.
import type { App } from '../../workspace/types.js';
import { frameworkEntriesOf } from '../frontend/modules/frameworks.js';
import type { LoadedFile } from '../frontend/types.js';
import type { Entry } from './walk.js';

/** A router's plugin may load these with no import. */
const ROUTED_FOLDER = /(?:^|\/)(?:pages|routes|views|layouts)\//;
/** A bundler's alias or list of extensions picks one of these for each build. */
const VARIANT = /\.(?:mobile|desktop|android|ios|macos|windows|linux|native|tauri)\.\w+$/;

export function entriesOf(
  app: App,
  files: LoadedFile[],
  pages: string[],
  isOwn: (path: string) => boolean,
): Entry[] {
  const patterns = frameworkEntriesOf(app);
  const starts = files.filter(
    ({ path }) => pages.includes(path) || (isOwn(path) && patterns.some((pattern) => pattern.test(path))),
  );
  // A page that loads no known script, or one that is missing, gets its code from a build that the scan cannot follow.
  const isBuildUnseen =
    !starts.some(({ imports }) => imports.length > 0) ||
    starts.some(({ path, importsUnseen }) => importsUnseen && pages.includes(path));
  const hasUnseenRoutes = files.some(({ path, importsUnseenRoutes }) => importsUnseenRoutes && isOwn(path));
  const imported = new Set(files.flatMap(({ path, imports }) => imports.filter((other) => other !== path)));

  function mayStart({ path, hasExports }: LoadedFile): boolean {
    if (hasUnseenRoutes && isOwn(path) && ROUTED_FOLDER.test(path)) return true;
    // A script that exports nothing is there to be run: by a worker, by Rust or by a bundler's own list of entries.
    return !imported.has(path) && (!hasExports || (isOwn(path) && (isBuildUnseen || VARIANT.test(path))));
  }

  return [
    ...starts.map(({ path }): Entry => ({ path, certainty: 'sure' })),
    ...files.filter(mayStart).map(({ path }): Entry => ({ path, certainty: 'possible' })),
  ];
}
