// What `upload` and `reindex` share.
import type { ProjectInfo } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { userFilePath } from '../meilisearch/connect-file.js';
import type { Connection, ConnectionOptions } from '../meilisearch/connection.js';
import type { Loaded } from '../upload/load.js';
import { recordProject } from '../upload/project-list.js';
import { uploadDocuments } from '../upload/upload.js';
import { UserError } from '../support/errors.js';
import { printable } from '../support/terminal.js';
import type { GlobalOptions } from './options.js';
import { note, print, printJson, showProgress } from './output.js';

export interface UploadFlags extends GlobalOptions, ConnectionOptions {
  batchSize?: number;
  wait?: boolean;
}

/** The index is right by now, so a list that cannot be updated is only worth a remark. */
function noteProject(
  options: UploadFlags,
  { repo, repo_path }: ProjectInfo,
  { url, index }: Connection,
): void {
  try {
    recordProject(userFilePath('project.json'), {
      name: repo,
      repo_path,
      index_uid: index,
      meili_host: `${url}/`,
      updated_at: new Date().toISOString(),
    });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    note(options, `The list of projects was not updated. ${printable(error.message)}`);
  }
}

export async function uploadAndReport(
  options: UploadFlags,
  loaded: Loaded,
  connection: Connection,
  settings: Settings,
): Promise<void> {
  const { url, index, withheldKeyNote } = connection;
  if (withheldKeyNote) note(options, withheldKeyNote);
  const result = await uploadDocuments(loaded, connection, settings, {
    batchSize: options.batchSize,
    wait: options.wait,
    onProgress: (text) => (options.verbose ? note(options, text) : showProgress(options, text)),
  }).finally(() => showProgress(options, ''));
  if (loaded.projectInfo) noteProject(options, loaded.projectInfo, connection);

  const { repos, sent, unchanged, removed } = result;
  if (options.repo !== undefined && !repos.includes(options.repo)) {
    note(options, '--repo does not rename the documents of a bundle. Give it to scan or reindex.');
  }
  note(
    options,
    `${printable(repos.join(', '))} at ${url}: ${sent} sent, ${unchanged} unchanged, ${removed} removed`,
  );
  // Scripts written for the Rust crate expect its one line, also in a pipe.
  if (options.format === 'json') printJson({ index, url, ...result });
  else print(`upload complete index=${index}`);
}
