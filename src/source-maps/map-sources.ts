import path from 'node:path';
import type { FileSource } from '../file-source/source.js';
import { isInside, relativeTo } from '../support/real-path.js';

/** `webpack://app/`, `webpack:///`, `turbopack:///[project]/`, `file://` and the like. */
const SCHEME = /^(?:file:\/\/|[a-z][\w+.-]+:\/\/[^/]*\/(?:\[project\]\/)?)/i;
/** Next.js's webpack build copies the paths of a library's own maps, such as `../../src/x.ts`, unresolved. */
const CLIMBS_IN_NEXT = /^webpack:\/\/_N_E\/\.\.\//;
const NEXT_OWN_SOURCE =
  /^(?:\.\.\/){2,}(src\/(?:api|build|client|export|lib|next-devtools|pages|server|shared)\/.+)/;

export function decodePath(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function foldersUpTo(root: string, folder: string): string[] {
  return isInside(root, folder) && folder !== root
    ? [folder, ...foldersUpTo(root, path.dirname(folder))]
    : [];
}

/** How many of a path's first segments may be folders above the root. A bare file name would match too easily. */
function mostAboveRoot(segments: string[]): number {
  const library = segments.indexOf('node_modules');
  return library >= 0 ? library : Math.max(0, segments.length - 2);
}

/**
 * The path, relative to the root, of a source that a map names. `folders` are where the map may have stood
 * when it was built, the likeliest first, since maps get moved and built on other machines. `holdsIt` tells
 * whether a file is that source, where its path alone leaves a doubt.
 */
export function sourcePathOf(
  source: string,
  files: FileSource,
  folders: string[],
  holdsIt: (path: string) => boolean = () => true,
): string {
  const { root } = files;
  const written = decodePath(source.replaceAll('\\', '/').replace(/\?.*/s, ''));
  const plain = written.replace(SCHEME, '');
  const isAbsolute = /^(?:\/|[A-Za-z]:)/.test(plain);
  const direct =
    plain === written && !isAbsolute
      ? folders.map((folder) => path.resolve(folder, plain))
      : [path.resolve('/', plain)];
  const segments = path.posix
    .normalize(plain)
    .split('/')
    .filter((segment) => !/^(?:\.{0,2}|[A-Za-z]:)$/.test(segment));
  const exists = (file: string): boolean =>
    isInside(root, file) && files.status(relativeTo(root, file))?.kind === 'file';

  const bases = [...folders.flatMap((folder) => foldersUpTo(root, folder)), root];
  if (CLIMBS_IN_NEXT.test(written)) {
    const projects = bases.filter((base) => exists(path.join(base, 'package.json')));
    const own = projects.map((project) => path.resolve(project, plain)).find(exists);
    if (own !== undefined) return relativeTo(root, own);
    // Without its `../`, a library's source would be taken for the app's.
    if (!plain.includes('node_modules/')) return plain.replace(NEXT_OWN_SOURCE, 'node_modules/next/$1');
  }
  const without = (count: number): string[] =>
    bases.map((base) => path.join(base, segments.slice(count).join('/'))).filter(exists);
  let found = direct.find(exists) ?? without(0)[0];
  // Another machine's absolute path ends like ours, and Turbopack's project may be a monorepo around the root.
  const mayStartAbove = isAbsolute || written.includes('/[project]/');
  for (let count = 1; !found && mayStartAbove && count <= mostAboveRoot(segments); count++) {
    found = without(count).find((file) => isAbsolute || holdsIt(relativeTo(root, file)));
  }
  found ??= direct.find((file) => isInside(root, file));
  return found === undefined ? segments.join('/') : relativeTo(root, found);
}

export function withSourceRoot(source: string, sourceRoot: string | undefined): string {
  if (!sourceRoot || SCHEME.test(source)) return source;
  return sourceRoot.endsWith('/') ? sourceRoot + source : `${sourceRoot}/${source}`;
}
