import fs from 'node:fs';
import path from 'node:path';
import { DOCUMENT_FILES, DOCUMENT_GROUPS, type DocumentGroup, SCAN_AGAIN } from '../bundle/files.js';
import { readUndisturbed } from '../bundle/lock.js';
import { readBundle, readDocuments } from '../bundle/read.js';
import { describeProblems, type DocumentFiles, validateBundle } from '../bundle/validate.js';
import type { Documents, ProjectInfo, Summary } from '../model/documents.js';
import { redactText } from '../privacy/redact.js';
import { unreadable } from '../support/decode.js';
import { UserError } from '../support/errors.js';

export interface UploadInput {
  /** A bundle's folder, or its file of artifacts. */
  input: string;
  edges?: string;
  warnings?: string;
}

export interface Loaded {
  documents: Documents;
  /** The types of document that were passed. The index keeps the others as they are. */
  groups: DocumentGroup[];
  /** Both are absent for files that lie outside a bundle. */
  projectInfo?: ProjectInfo;
  summary?: Summary;
}

function statsOf(file: string): fs.Stats {
  try {
    return fs.statSync(file);
  } catch (error) {
    throw unreadable(file, error);
  }
}

/** Loose files have none beside them, or a file of that name that is not ours. */
function recordsIn(dir: string): Pick<Loaded, 'projectInfo' | 'summary'> {
  try {
    const { projectInfo, summary } = readBundle(dir, []);
    return { projectInfo, summary };
  } catch (error) {
    if (error instanceof UserError) return {};
    throw error;
  }
}

function assertValid(input: string | DocumentFiles): void {
  const validation = validateBundle(input);
  if (validation.valid) return;
  const problems = describeProblems(validation).map((problem) => `  ${redactText(problem)}`);
  throw new UserError(
    `The bundle is not valid, so nothing was uploaded:\n${problems.join('\n')}`,
    SCAN_AGAIN,
    1,
  );
}

/** Validates and reads what is to be uploaded. A folder stands for all three of its files. */
export function loadForUpload({ input, edges, warnings }: UploadInput): Loaded {
  const isBundle = statsOf(input).isDirectory();
  const dir = isBundle ? input : path.dirname(input);
  const inBundle = (group: DocumentGroup): string | undefined =>
    isBundle ? path.join(dir, DOCUMENT_FILES[group]) : undefined;
  const files: DocumentFiles = {
    artifacts: inBundle('artifacts') ?? input,
    edges: edges ?? inBundle('edges'),
    warnings: warnings ?? inBundle('warnings'),
  };
  function read<Group extends DocumentGroup>(group: Group): Documents[Group] {
    const file = files[group];
    return file === undefined ? [] : readDocuments(file, group);
  }

  // A file that is not there is a wrong flag, not an invalid bundle.
  for (const file of [edges, warnings]) if (file !== undefined) statsOf(file);
  return readUndisturbed(dir, () => {
    assertValid(isBundle && (edges ?? warnings) === undefined ? dir : files);
    return {
      documents: { artifacts: read('artifacts'), edges: read('edges'), warnings: read('warnings') },
      groups: DOCUMENT_GROUPS.filter((group) => files[group] !== undefined),
      ...recordsIn(dir),
    };
  });
}
