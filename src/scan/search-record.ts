// What the search for secrets and PHI found and what it could not read, over all files.
import type { Problem, SensitiveValue } from '../model/basics.js';
import type { PhiSearch } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { UNREAD_TYPE_NAMES, type UnreadType } from '../model/unread.js';
import type { FileSearch } from '../privacy/files/search.js';
import { isAllowedPath } from '../privacy/find.js';
import type { Workspace } from '../workspace/types.js';

const MOST_PATHS = 200;

export type Searched = Omit<FileSearch, 'ignoreComments'>;

export interface SearchRecord {
  sensitive: SensitiveValue[];
  problems: Problem[];
  summary: PhiSearch;
}

export function recordOf(
  searched: Map<string, Searched>,
  workspace: Workspace,
  settings: Settings,
): SearchRecord {
  const { forGate, missing } = workspace.filesToSearch();
  const { readAllFiles } = settings.scan;
  const counts = (path: string): boolean => !isAllowedPath(path, settings);
  const files = Array.from(searched, ([path, search]) => ({ path, ...search }));
  const faults = files.flatMap(({ path, fault }) => (fault && counts(path) ? { path, ...fault } : []));
  const folders = workspace.problems.flatMap(({ path, message, remedy, hidesFiles }) =>
    hidesFiles && counts(`${path}/`) ? { path, reason: message, remedy } : [],
  );
  const pathsOf = (type: UnreadType): string[] =>
    (type === 'missing'
      ? missing
      : files.flatMap(({ path, notRead }) => (notRead.includes(type) ? path : []))
    ).filter(counts);

  const reported = new Set(workspace.problems.map(({ path }) => path));
  const onlyForGate = new Set(forGate);
  return {
    // The gate is about PHI. Other people's keys, and built copies of the app's own, are only redacted.
    sensitive: files.flatMap(({ path, values }) =>
      onlyForGate.has(path)
        ? values.map((value) => (value.category === 'phi' ? value : { ...value, allowed: true }))
        : values,
    ),
    problems: faults
      .filter(({ path }) => !reported.has(path))
      .map(({ path, reason, remedy }) => ({
        rule: 'file_skipped',
        path,
        message: reason,
        remedy,
        isIntended: !readAllFiles && !workspace.has(path),
      })),
    summary: {
      all_files: readAllFiles,
      files_read: files.filter(({ notRead, fault }) => notRead.length === 0 && !fault).length,
      not_read: UNREAD_TYPE_NAMES.map((type) => ({ type, paths: pathsOf(type) }))
        .filter(({ paths }) => paths.length > 0)
        .map(({ type, paths }) => ({ type, count: paths.length, paths: paths.slice(0, MOST_PATHS) })),
      unreadable: [...folders, ...faults],
      values_forgotten: files.some(({ hasForgotten }) => hasForgotten),
    },
  };
}
