import fs from 'node:fs';
import path from 'node:path';
import type { Artifact, Edge, ProjectInfo, Summary, Warning } from '../model/documents.js';
import { sortedUnique } from '../support/collections.js';
import { DataError, parseData } from '../support/data-formats.js';
import { readTextFile, UnreadableFile } from '../support/decode.js';
import { type JsonValue, valueAt } from '../support/json.js';
import { Consistency, type Location } from './consistency.js';
import {
  COUNT_FIELDS,
  DOCUMENT_FILES,
  DOCUMENT_GROUPS,
  type DocumentGroup,
  INDEX_SETTINGS_FILE,
  PROJECT_INFO_FILE,
  SUMMARY_FILE,
} from './files.js';
import { LOCK_FILE, readUndisturbed, UnfinishedBundle } from './lock.js';
import { readEntries } from './ndjson.js';
import { assertHasBundle, assertKnownFormat } from './read.js';
import { schemaFault } from './schema-fault.js';

const MAX_LISTED = 100;

/** Some of a bundle's NDJSON files, by path. */
export type DocumentFiles = Partial<Record<DocumentGroup, string>>;

export interface BundleProblem extends Location {
  message: string;
}

export interface Validation {
  valid: boolean;
  /** The first hundred. */
  problems: BundleProblem[];
  problemCount: number;
  /** How many findings of warning or error severity the bundle holds. */
  findingCount: number;
}

class Validator {
  readonly result: Validation = { valid: true, problems: [], problemCount: 0, findingCount: 0 };
  private readonly repos = new Set<string>();

  /** `dir` holds the summary. Only a whole bundle must have one. */
  constructor(
    private readonly dir: string,
    private readonly isWhole: boolean,
  ) {}

  readonly report = (at: Location, message: string): void => {
    this.result.valid = false;
    if (++this.result.problemCount <= MAX_LISTED) this.result.problems.push({ ...at, message });
  };

  run(files: DocumentFiles): Validation {
    const info = this.description<ProjectInfo>(PROJECT_INFO_FILE, 'projectInfo');
    // The project's file without the summary is what an interrupted scan leaves.
    const summary = this.description<Summary>(SUMMARY_FILE, 'summary', info !== undefined);
    const isCrateBundle = info !== undefined && info.format_version === undefined;
    const consistency = new Consistency(this.report, isCrateBundle, files.artifacts !== undefined);
    for (const group of DOCUMENT_GROUPS) {
      const file = files[group];
      const seen = file === undefined ? undefined : this.documents(file, group, consistency);
      if (!seen || path.resolve(file ?? '') !== path.resolve(this.dir, DOCUMENT_FILES[group])) continue;
      this.compare(SUMMARY_FILE, summary, group, seen);
      this.compare(PROJECT_INFO_FILE, info, group, seen);
    }
    if (files.warnings !== undefined) consistency.checkPermissionEvidence();
    if (this.isWhole && fs.existsSync(path.join(this.dir, INDEX_SETTINGS_FILE)))
      this.json(INDEX_SETTINGS_FILE);
    if (this.isWhole && summary && [...this.repos].some((repo) => repo !== summary.repo)) {
      this.report({ file: path.join(this.dir, SUMMARY_FILE) }, 'repo is not that of every document');
    }
    return this.result;
  }

  private json(name: string): JsonValue | undefined {
    const file = path.join(this.dir, name);
    try {
      return parseData(readTextFile(file), 'json');
    } catch (error) {
      if (error instanceof DataError) this.report({ file, line: error.position.line }, error.message);
      else if (error instanceof UnreadableFile) this.report({ file }, `the file ${error.reason}`);
      else throw error;
      return undefined;
    }
  }

  private description<T>(name: string, type: 'summary' | 'projectInfo', isExpected = false): T | undefined {
    const file = path.join(this.dir, name);
    if (!this.isWhole && !isExpected && !fs.existsSync(file)) return undefined;
    const value = this.json(name);
    // Beside loose files, one of this name may be the user's own.
    if (value === undefined || (!this.isWhole && valueAt(value, 'artifact_count') === undefined))
      return undefined;
    assertKnownFormat(file, value);
    const fault = schemaFault(value, type);
    if (fault) this.report({ file }, fault);
    return fault ? undefined : (value as T);
  }

  /** Undefined if the file cannot be read. */
  private documents(file: string, group: DocumentGroup, consistency: Consistency): Seen | undefined {
    const seen: Seen = { count: 0, types: new Set(), isSound: true };
    try {
      for (const { line, value } of readEntries(file)) {
        seen.count++;
        const fault = schemaFault(value, group);
        if (fault) {
          seen.isSound = false;
          consistency.broken(valueAt(value as JsonValue, 'id'));
          this.report({ file, line }, fault);
        } else seen.types.add(this.document(value, group, { file, line }, consistency));
      }
      return seen;
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      this.report({ file }, `the file ${error.reason}`);
      if (group === 'artifacts') consistency.hasArtifacts = false;
      return undefined;
    }
  }

  /** Returns the document's kind or warning type. */
  private document(value: unknown, group: DocumentGroup, at: Location, consistency: Consistency): string {
    const { repo, kind } = value as Artifact;
    this.repos.add(repo);
    if (group === 'artifacts') consistency.artifact(value as Artifact, at);
    if (group === 'edges') consistency.edge(value as Edge, at);
    if (group !== 'warnings') return kind;
    const warning = value as Warning;
    consistency.warning(warning, at);
    if (warning.severity !== 'info') this.result.findingCount++;
    return warning.warning_type;
  }

  private compare(
    name: string,
    totals: Summary | ProjectInfo | undefined,
    group: DocumentGroup,
    seen: Seen,
  ): void {
    if (!totals) return;
    const at = { file: path.join(this.dir, name) };
    const field = COUNT_FIELDS[group];
    if (totals[field] !== seen.count) {
      return this.report(
        at,
        `${field} is ${totals[field]}, but ${DOCUMENT_FILES[group]} holds ${seen.count}`,
      );
    }
    if (group === 'edges' || !seen.isSound || !('artifact_kinds' in totals)) return;
    const list = group === 'artifacts' ? 'artifact_kinds' : 'warning_types';
    if (sortedUnique(totals[list]).join() !== sortedUnique(seen.types).join()) {
      this.report(at, `${list} does not agree with ${DOCUMENT_FILES[group]}`);
    }
  }
}

interface Seen {
  count: number;
  types: Set<string>;
  isSound: boolean;
}

/**
 * Checks a bundle's folder, or some of its NDJSON files, without holding the documents in memory.
 * Throws `UserError` when there is no bundle or its format is newer than this release.
 */
export function validateBundle(input: string | DocumentFiles): Validation {
  const isWhole = typeof input === 'string';
  if (isWhole) assertHasBundle(input);
  const files: DocumentFiles = isWhole
    ? Object.fromEntries(DOCUMENT_GROUPS.map((group) => [group, path.join(input, DOCUMENT_FILES[group])]))
    : input;
  const dir = isWhole ? input : path.dirname(files.artifacts ?? files.edges ?? files.warnings ?? '.');
  try {
    return readUndisturbed(dir, () => new Validator(dir, isWhole).run(files));
  } catch (error) {
    if (!(error instanceof UnfinishedBundle)) throw error;
    const problem = {
      file: path.join(dir, LOCK_FILE),
      message: 'a scan was interrupted while writing the bundle',
    };
    return { valid: false, problems: [problem], problemCount: 1, findingCount: 0 };
  }
}

/** One line for each listed problem, as `file:line: message`. */
export function describeProblems({ problems, problemCount }: Validation): string[] {
  const lines = problems.map(({ file, line, message }) => `${file}${line ? `:${line}` : ''}: ${message}`);
  return problemCount > problems.length ? [...lines, `and ${problemCount - problems.length} more`] : lines;
}
