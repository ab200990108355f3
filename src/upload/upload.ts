import type { Document } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { assertNoPhi } from '../privacy/gate.js';
import { sortedUnique } from '../support/collections.js';
import { UserError } from '../support/errors.js';
import type { Connection } from '../meilisearch/connection.js';
import { comparable, LONGEST_VALUE_BYTES } from '../meilisearch/filter-values.js';
import { type Patience, Server } from '../meilisearch/server.js';
import { redactDocuments } from '../privacy/redact-documents.js';
import { withUniqueIds } from '../bundle/unique-ids.js';
import type { Loaded } from './load.js';
import { type SyncCounts, syncIndex, type SyncOptions } from './sync.js';

const PATIENCE: Patience = { timeoutMs: 60_000, retries: 4, backoffMs: 250 };

export interface UploadOptions extends Partial<SyncOptions> {
  patience?: Patience;
}

interface UploadResult extends SyncCounts {
  repos: string[];
}

function reposOf(documents: Document[], { projectInfo }: Loaded): string[] {
  if (documents.length > 0) return sortedUnique(documents.map(({ repo }) => repo));
  if (projectInfo) return [projectInfo.repo];
  throw new UserError(
    'The input holds no documents, so it names no repository.',
    "Give the bundle's folder.",
  );
}

/** An upload finds a repository's stale documents by a filter on its name. */
export function assertFilterable(repo: string): void {
  if (Buffer.byteLength(comparable(repo)) <= LONGEST_VALUE_BYTES) return;
  throw new UserError(
    `The repository's name is too long: Meilisearch filters on at most ${LONGEST_VALUE_BYTES} bytes.`,
    'Scan again with a shorter name as --repo.',
  );
}

/** Passes a valid bundle through the PHI gate and redaction, then brings the index in step with it. */
export async function uploadDocuments(
  loaded: Loaded,
  connection: Connection,
  settings: Pick<Settings, 'scan' | 'privacy' | 'meilisearch'>,
  options: UploadOptions = {},
): Promise<UploadResult> {
  if (settings.scan.failOnPhi) assertNoPhi({ ...loaded.documents, summary: loaded.summary }, settings);
  const { artifacts, edges, warnings } = loaded.documents;
  const documents = redactDocuments(withUniqueIds([...artifacts, ...warnings, ...edges]), settings);
  const scope = { repos: reposOf(documents, loaded), groups: loaded.groups };
  scope.repos.forEach(assertFilterable);
  const counts = await syncIndex(new Server(connection, options.patience ?? PATIENCE), documents, scope, {
    batchSize: options.batchSize ?? settings.meilisearch.batchSize,
    wait: options.wait ?? settings.meilisearch.waitForTasks,
    onProgress: options.onProgress,
  });
  return { repos: scope.repos, ...counts };
}
