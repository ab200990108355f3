// A file that the tool generates. It replaces only what it wrote itself.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { readHead } from './decode.js';
import { causeOf, codeOf, UserError } from './errors.js';

export interface OwnFile {
  /** Such as "report". */
  noun: string;
  /** A name to suggest. */
  example: string;
  /** A text near its start. */
  mark: string;
}

const HEAD_BYTES = 256;

/** Returns whether the file exists. */
function assertOwn(file: string, { noun, example, mark }: OwnFile): boolean {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (stats?.isDirectory())
    throw new UserError(`${file} is a folder.`, `Give a file as --out, such as ${path.join(file, example)}.`);
  if (!stats || (stats.isFile() && (stats.size === 0 || readHead(file, HEAD_BYTES)?.includes(mark))))
    return stats !== undefined;
  throw new UserError(
    `${file} is not a ${noun}, and writing one would replace it.`,
    'Move the file, or choose another with --out.',
  );
}

function explaining<T>(action: string, file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!codeOf(error)) throw error;
    throw new UserError(
      `Cannot ${action} ${file}: ${causeOf(error)}.`,
      'Mend that, or choose another file with --out.',
    );
  }
}

/** Undefined when there is none. */
export function readOwnFile(file: string, kind: OwnFile): string | undefined {
  return explaining('read', file, () =>
    assertOwn(file, kind) ? fs.readFileSync(file, 'utf8').replace(/^\ufeff/, '') : undefined,
  );
}

/** Writes aside and then moves, so that a failure leaves the previous file whole. */
export function writeOwnFile(file: string, text: string, kind: OwnFile): void {
  const staging = path.join(path.dirname(file), `.${path.parse(kind.example).name}-${randomUUID()}.tmp`);
  try {
    explaining(`write the ${kind.noun} to`, file, () => {
      assertOwn(file, kind);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(staging, text, { flag: 'wx' });
      fs.renameSync(staging, file);
    });
  } finally {
    if (fs.existsSync(staging)) fs.rmSync(staging);
  }
}
