// The files that are searched for secrets and PHI though the map has no use for them.
import type { Settings } from '../../model/settings.js';
import { folderOf, nameOf } from '../paths.js';
import type { FilesToSearch } from '../types.js';
import { isSeldomRecords, typeOfFile } from './file-types.js';
import type { ForeignFolders } from './foreign-folders.js';
import { isBulkOfUnknownType } from './generated-files.js';
import type { Reader } from './reader.js';
import type { TrackedFiles } from './tracked-files.js';
import { Walker } from './walk.js';

interface Found {
  reader: Reader;
  settings: Settings;
  tracked: TrackedFiles;
  foreign: ForeignFolders;
  /** What the scan's own walk found, and the part of it that is mapped. */
  found: string[];
  mapped: Set<string>;
}

export function filesToSearch({ reader, settings, tracked, foreign, found, mapped }: Found): FilesToSearch {
  const always = found.filter((path) => {
    const name = nameOf(path);
    if (typeOfFile(name) || isSeldomRecords(name)) return false;
    return (
      (foreign.reasonFor(folderOf(path)) ?? 'example') === 'example' && !isBulkOfUnknownType(path, reader)
    );
  });
  if (!settings.scan.readAllFiles) return { always, forGate: [], missing: [] };

  const searched = new Set([...mapped, ...always]);
  const all = new Set(new Walker(reader, settings, tracked, true).walk().paths);
  return {
    always,
    forGate: [...all].filter((path) => !searched.has(path)),
    missing: tracked.files.filter((path) => !all.has(path) && !reader.source.status(path)),
  };
}
