import type { Bundle, Document, Documents } from '../model/documents.js';
import { FORMAT_VERSION } from '../model/kinds.js';
import type { Settings } from '../model/settings.js';
import { compareText, sortedUnique } from '../support/collections.js';
import { UserError } from '../support/errors.js';
import { TOOL_VERSION } from '../support/version.js';

/** The time of a scan, to the second. `SOURCE_DATE_EPOCH` fixes it, for output that can be reproduced. */
export function scanTimestamp(epoch = process.env.SOURCE_DATE_EPOCH): string {
  const seconds = epoch?.trim();
  if (seconds && !/^\d{1,11}$/.test(seconds)) {
    throw new UserError(
      'SOURCE_DATE_EPOCH is not a time.',
      'Set it to whole seconds since 1970, or unset it.',
    );
  }
  const date = seconds ? new Date(Number(seconds) * 1000) : new Date();
  return date.toISOString().replace(/\.\d+Z$/, 'Z');
}

function byPlace(a: Document, b: Document): number {
  return (
    compareText(a.source_path ?? '', b.source_path ?? '') ||
    (a.line_start ?? 0) - (b.line_start ?? 0) ||
    compareText(a.id, b.id)
  );
}

/** Sorts a scan's documents and adds what describes them. */
export function createBundle(
  { artifacts, edges, warnings }: Documents,
  settings: Settings,
  timestamp: string,
  gitCommit?: string,
): Bundle {
  const { repo } = settings;
  const counts = {
    artifact_count: artifacts.length,
    edge_count: edges.length,
    warning_count: warnings.length,
  };
  return {
    artifacts: artifacts.toSorted(byPlace),
    edges: edges.toSorted(byPlace),
    warnings: warnings.toSorted(byPlace),
    summary: {
      repo,
      ...counts,
      artifact_kinds: sortedUnique(artifacts.map(({ kind }) => kind)),
      warning_types: sortedUnique(warnings.map(({ warning_type }) => warning_type)),
      scanned_at: timestamp,
    },
    projectInfo: {
      repo,
      repo_path: settings.root,
      output_dir: settings.outputDir,
      index_uid: settings.meilisearch.index,
      ...counts,
      scanned_at: timestamp,
      format_version: FORMAT_VERSION,
      tool_version: TOOL_VERSION,
      git_commit: gitCommit,
      settings: settings.flags,
    },
  };
}
