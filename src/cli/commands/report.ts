import path from 'node:path';
import { Redactor } from '../../privacy/redact.js';
import { renderReport } from '../../report/render.js';
import { writeReport } from '../../report/write.js';
import { printable } from '../../support/terminal.js';
import { type InputFlags, openBundle } from '../opening.js';
import type { ExitCode } from '../options.js';
import { print } from '../output.js';

/** `--out` names the page here, so a scan must not take it for the bundle's folder. */
export async function run({ out, ...options }: InputFlags & { out?: string }): Promise<ExitCode> {
  const { bundle, dir, settings } = await openBundle(options);
  const file = out === undefined ? path.join(dir, 'report.html') : path.resolve(settings.root, out);
  writeReport(file, renderReport(bundle, new Redactor([], settings)));
  print(printable(file));
  return 0;
}
