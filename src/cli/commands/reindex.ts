import { resolveConnection } from '../../meilisearch/connection.js';
import { loadForUpload } from '../../upload/load.js';
import { loadSettings } from '../../workspace/settings.js';
import type { ExitCode } from '../options.js';
import { scanAndWrite, type ScanFlags, strictExitCode } from '../scanning.js';
import { uploadAndReport, type UploadFlags } from '../uploading.js';

export async function run(options: ScanFlags & UploadFlags): Promise<ExitCode> {
  // A wrong URL should not cost a scan.
  const connection = resolveConnection(options, loadSettings(options), 'write');
  const { bundle, settings } = await scanAndWrite(options);
  await uploadAndReport(options, loadForUpload({ input: settings.outputDir }), connection, settings);
  return strictExitCode(options, bundle);
}
