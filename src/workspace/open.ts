import { FolderSource } from '../file-source/folder.js';
import type { FileSource } from '../file-source/source.js';
import type { Settings } from '../model/settings.js';
import { compareText } from '../support/collections.js';
import { once, oncePer } from '../support/once.js';
import type { ForeignFolders } from './files/foreign-folders.js';
import { isBulkData, isLibraryScript, readUnlessMinified } from './files/generated-files.js';
import { findLayout, type Layout } from './layout.js';
import { findUpwards, folderOf, nameOf } from './paths.js';
import { Reader } from './files/reader.js';
import type { LeftOut, Workspace, WorkspaceFile } from './types.js';
import { typeOfFile } from './files/file-types.js';
import { filesToSearch } from './files/files-to-search.js';

const MAX_LINK_HOPS = 8;

function selectFiles(
  found: string[],
  foreign: ForeignFolders,
  reader: Reader,
  skipsMinified: boolean,
): Pick<Workspace, 'files' | 'leftOut'> {
  const leftOut: LeftOut[] = foreign.list();
  const files = found.flatMap((path): WorkspaceFile | [] => {
    const type = typeOfFile(nameOf(path));
    if (!type) return [];
    const folderReason = foreign.reasonFor(folderOf(path));
    // Real records end up in examples and fixtures, so their data files are still searched.
    if (folderReason && (folderReason !== 'example' || type !== 'data')) return [];
    if (isBulkData(path, reader)) leftOut.push({ path, reason: 'generated' });
    else if (skipsMinified && isLibraryScript(path, reader)) leftOut.push({ path, reason: 'vendored' });
    else return { path, type };
    return [];
  });
  const byPath = (a: { path: string }, b: { path: string }): number => compareText(a.path, b.path);
  return { files: files.sort(byPath), leftOut: leftOut.sort(byPath) };
}

function followLinks(path: string, links: Map<string, string>): string {
  for (let hop = 0; links.size > 0 && hop < MAX_LINK_HOPS; hop++) {
    const link = findUpwards(path, (above) => (links.has(above) ? above : undefined));
    if (link === undefined) break;
    path = `${links.get(link)}${path.slice(link.length)}`;
  }
  return path;
}

/** Finds a repository's files, crates, packages and apps. It parses no source and leaves lock files for later. */
export function openWorkspace(
  settings: Settings,
  source: FileSource = new FolderSource(settings.root),
  layout: Layout = findLayout(settings, source),
): Workspace {
  const { crates, packages, apps, found, foreign, tracked } = layout;
  const reader = new Reader(source, layout.reader);
  const skipsMinified = !settings.scan.includeVendor && !settings.scan.includeDist;
  const { files, leftOut } = selectFiles(found.paths, foreign, reader, skipsMinified);
  const paths = new Set(files.map((file) => file.path));

  return {
    root: source.root,
    source,
    files,
    filesToSearch: once(() =>
      filesToSearch({ reader, settings, tracked, foreign, found: found.paths, mapped: paths }),
    ),
    crates,
    packages: [...packages.values()],
    apps,
    leftOut,
    get problems() {
      return reader.problems;
    },
    report: (problem) => reader.report(problem),
    has: (path) => paths.has(path),
    followLinks: (path) => followLinks(path, found.links),
    bytesOf: (path) => reader.bytes(path),
    readText: (path) => (skipsMinified ? readUnlessMinified(path, reader) : reader.text(path)),
    encodingFault: (path) => reader.encodingFault(path, path.endsWith('.json')),
    listFolder: layout.listFolder,
    packageOf: oncePer((path) => findUpwards(path, (dir) => packages.get(dir))),
  };
}
