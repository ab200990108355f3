import path from 'node:path';

// These work on paths relative to the root, which is ''.

export function folderOf(file: string): string {
  return file.slice(0, Math.max(0, file.lastIndexOf('/')));
}

export function nameOf(file: string): string {
  return file.slice(file.lastIndexOf('/') + 1);
}

export function childOf(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

/** Resolves a path as a manifest spells it. The result starts with `..` or `/` when it leaves the root. */
export function resolveFrom(folder: string, relative: string): string {
  const portable = relative.replaceAll('\\', '/').replace(/^(?=[A-Za-z]:)/, '/');
  const joined = portable.startsWith('/') ? portable : path.posix.join(folder, portable, '.');
  return joined === '.' ? '' : joined;
}

export function leavesRoot(file: string): boolean {
  return file === '..' || file.startsWith('../') || file.startsWith('/');
}

export function isAtOrBelow(folder: string, file: string): boolean {
  return folder === '' || file === folder || file.startsWith(`${folder}/`);
}

/** The folder itself, then each one above it, up to the root. */
export function* upwards(folder: string): Generator<string> {
  for (; folder; folder = folderOf(folder)) yield folder;
  yield '';
}

/** The first answer on the way up from a folder. */
export function findUpwards<T>(folder: string, answer: (folder: string) => T | undefined): T | undefined {
  for (const candidate of upwards(folder)) {
    const found = answer(candidate);
    if (found !== undefined) return found;
  }
  return undefined;
}
