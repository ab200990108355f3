import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type FastGlob from 'fast-glob';
import { sortedUnique } from '../support/collections.js';
import { staysInside } from '../support/real-path.js';

/** Every file with some extensions, below an optional folder. */
const BY_EXTENSION = /^(?:([\w-]+)\/)?\*\*\/\*\.(?:(\w+)|\{([\w,]+)\})$/;

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function filesBelow(folder: string, extensions: string[]): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : filesBelow(file, extensions);
    return entry.isFile() && extensions.some((extension) => entry.name.endsWith(`.${extension}`)) ? file : [];
  });
}

function globbed(folder: string, patterns: string[]): string[] {
  const glob = createRequire(import.meta.url)('fast-glob') as typeof FastGlob;
  const options = {
    cwd: folder,
    dot: true,
    followSymbolicLinks: false,
    suppressErrors: true,
    ignore: ['**/node_modules/**'],
  };
  return glob.sync(patterns, options).map((file) => path.resolve(folder, file));
}

/** Absolute paths. Links are not followed. */
export function filesMatching(folder: string, patterns: string[]): string[] {
  // The usual patterns need no library, and loading it takes a tenth of a trace.
  const plain = patterns.map((pattern) => BY_EXTENSION.exec(pattern)).filter((match) => match !== null);
  const files =
    plain.length < patterns.length
      ? globbed(folder, patterns)
      : plain.flatMap(([, base = '', one, several = '']) =>
          filesBelow(path.resolve(folder, base), (one ?? several).split(',')),
        );
  return sortedUnique(files).filter((file) => staysInside(folder, file));
}
