import { resolveConnection } from '../../meilisearch/connection.js';
import { loadForUpload } from '../../upload/load.js';
import { assertFilterable } from '../../upload/upload.js';
import { loadSettings } from '../../workspace/settings.js';
import type { ExitCode } from '../options.js';
import { scanAndWrite, type ScanFlags, strictExitCode } from '../scanning.js';
import { uploadAndReport, type UploadFlags } from '../uploading.js';

export async function run(options: ScanFlags & UploadFlags): Promise<ExitCode> {
  // A wrong URL or name should not cost a scan.
  const intended = loadSettings(options);
  const connection = resolveConnection(options, intended, 'write');
  assertFilterable(intended.repo);
  const { bundle, settings } = await scanAndWrite(options, ['warnings']);
  await uploadAndReport(options, loadForUpload({ input: settings.outputDir }), connection, settings);
  return strictExitCode(options, bundle);
}
