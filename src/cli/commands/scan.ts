import type { ExitCode } from '../options.js';
import { print, printJson, wantsText } from '../output.js';
import { scanSummary } from '../scan-summary.js';
import { scanAndWrite, strictExitCode, type ScanFlags } from '../scanning.js';

export async function run(options: ScanFlags): Promise<ExitCode> {
  const { bundle, settings } = await scanAndWrite(
    options,
    wantsText(options) ? ['artifacts', 'warnings'] : ['warnings'],
  );
  if (wantsText(options)) print(scanSummary(bundle, settings, options));
  else printJson(bundle.summary);
  return strictExitCode(options, bundle);
}
