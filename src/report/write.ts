import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { readHead } from '../support/decode.js';
import { causeOf, codeOf, UserError } from '../support/errors.js';
import { GENERATOR_TAG } from './render.js';

const HEAD_BYTES = 256;

function assertReplaceable(file: string): void {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (stats?.isDirectory())
    throw new UserError(
      `${file} is a folder.`,
      `Give a file as --out, such as ${path.join(file, 'report.html')}.`,
    );
  if (!stats || (stats.isFile() && (stats.size === 0 || readHead(file, HEAD_BYTES)?.includes(GENERATOR_TAG))))
    return;
  throw new UserError(
    `${file} is not a report, and writing one would replace it.`,
    'Move the file, or choose another with --out.',
  );
}

/** Writes aside and then moves, so that a failure leaves the previous report whole. */
export function writeReport(file: string, html: string): void {
  const staging = path.join(path.dirname(file), `.report-${randomUUID()}.tmp`);
  try {
    assertReplaceable(file);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(staging, html, { flag: 'wx' });
    fs.renameSync(staging, file);
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new UserError(
      `Cannot write the report to ${file}: ${causeOf(error)}.`,
      'Mend that, or choose another file with --out.',
    );
  } finally {
    if (fs.existsSync(staging)) fs.rmSync(staging);
  }
}
