import path from 'node:path';
import { Redactor } from '../../privacy/redact.js';
import { openInBrowser } from '../../report/open.js';
import { renderReport } from '../../report/render.js';
import { writeReport } from '../../report/write.js';
import { printable } from '../../support/terminal.js';
import { type InputFlags, openBundle } from '../opening.js';
import type { ExitCode } from '../options.js';
import { note, print } from '../output.js';

interface ReportFlags extends InputFlags {
  out?: string;
  open?: boolean;
}

/** `--out` names the page here, so a scan must not take it for the bundle's folder. */
export async function run({ out, open, ...options }: ReportFlags): Promise<ExitCode> {
  const { bundle, dir, settings } = await openBundle(options);
  const file = out === undefined ? path.join(dir, 'report.html') : path.resolve(settings.root, out);
  writeReport(file, renderReport(bundle, settings.root, new Redactor([], settings)));
  print(printable(file));
  const failure = open ? await openInBrowser(file) : undefined;
  if (failure) note(options, `The report is written, but was not opened: ${failure}. Open it in a browser.`);
  return 0;
}
