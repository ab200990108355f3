import { DataError, parseData } from '../../support/data-formats.js';
import { type JsonValue, listAt, textAt, valueAt } from '../../support/json.js';
import { childOf, upwards } from '../paths.js';

export interface LockQuery {
  /** The package's folder, relative to the lock file. */
  dir: string;
  packageName?: string;
  dependency: string;
  requirement?: string;
}

/** Finds what a lock file says of one dependency. The answer may be a link or a URL. */
export type Lock = (query: LockQuery) => string | undefined;

/** Null for a broken file, such as one that is being merged. The scan can do without it. */
export function parseLeniently(text: string): JsonValue {
  try {
    return parseData(text, 'jsonc');
  } catch (error) {
    if (error instanceof DataError) return null;
    throw error;
  }
}

function npmLock(text: string): Lock {
  const lock = parseLeniently(text);
  return ({ dir, dependency }) => {
    const places = [...upwards(dir)].map((above) =>
      valueAt(lock, 'packages', childOf(above, `node_modules/${dependency}`)),
    );
    return textAt(places.find(Boolean) ?? valueAt(lock, 'dependencies', dependency), 'version');
  };
}

function bunLock(text: string): Lock {
  const lock = parseLeniently(text);
  return ({ packageName, dependency }) => {
    const entry =
      valueAt(lock, 'packages', `${packageName}/${dependency}`) ?? valueAt(lock, 'packages', dependency);
    return textAt(listAt(entry)[0])?.split('@').at(-1);
  };
}

/** What follows a key in machine-written YAML: the rest of its line, and the lines indented below it. */
function yamlValue(text: string, key: string, indent: number): string | undefined {
  for (const quote of ['', "'", '"']) {
    const head = `\n${' '.repeat(indent)}${quote}${key}${quote}:`;
    const at = text.indexOf(head);
    if (at < 0) continue;
    const rest = text.slice(at + head.length);
    const end = rest.search(new RegExp(`\\n {0,${indent}}\\S`));
    return end < 0 ? rest : rest.slice(0, end);
  }
  return undefined;
}

function pnpmLock(text: string): Lock {
  // The file may start with a document that locks pnpm itself.
  const document = `\n${text.slice(text.lastIndexOf('\n---\n') + 1)}`;
  const importers = yamlValue(document, 'importers', 0);
  return ({ dir, dependency }) => {
    if (importers === undefined && dir !== '') return undefined;
    const [project, indent] =
      importers === undefined ? [document, 0] : [yamlValue(importers, dir || '.', 2), 4];
    for (const section of ['dependencies', 'devDependencies', 'optionalDependencies']) {
      const entry = yamlValue(yamlValue(project ?? '', section, indent) ?? '', dependency, indent + 2);
      if (entry !== undefined) return (yamlValue(entry, 'version', indent + 4) ?? entry).trim();
    }
    return undefined;
  };
}

function yarnLock(text: string): Lock {
  const versions = new Map<string, string>();
  for (const [, header = '', version = ''] of text.matchAll(/^([^\s#].*):\n {2}version:? "?([^"\n]+)/gm)) {
    for (const wanted of header.replaceAll('"', '').split(', '))
      versions.set(wanted.replace('@npm:', '@'), version);
  }
  return ({ dependency, requirement }) => versions.get(`${dependency}@${requirement}`);
}

export const LOCK_READERS: [name: string, read: (text: string) => Lock][] = [
  ['pnpm-lock.yaml', pnpmLock],
  ['bun.lock', bunLock],
  ['yarn.lock', yarnLock],
  ['npm-shrinkwrap.json', npmLock],
  ['package-lock.json', npmLock],
];
