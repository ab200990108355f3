import { resolveConnection } from '../../meilisearch/connection.js';
import { loadForUpload, type UploadInput } from '../../upload/load.js';
import { assertHasBundle } from '../../bundle/read.js';
import { describeSearch } from '../../privacy/extent.js';
import { loadSettings } from '../../workspace/settings.js';
import type { ExitCode } from '../options.js';
import { note } from '../output.js';
import { strictExitCode } from '../scanning.js';
import { uploadAndReport, type UploadFlags } from '../uploading.js';

export async function run(options: UploadFlags & Partial<UploadInput>): Promise<ExitCode> {
  const settings = loadSettings(options);
  const connection = resolveConnection(options, settings, 'write');
  if (options.input === undefined) assertHasBundle(settings.outputDir);
  const loaded = loadForUpload({ ...options, input: options.input ?? settings.outputDir });
  await uploadAndReport(options, loaded, connection, settings);
  if (settings.scan.failOnPhi) note(options, describeSearch(loaded.summary?.phi_search, options.verbose));
  return strictExitCode(options, loaded.documents);
}
