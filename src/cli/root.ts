// Chooses the root of a command that was given no `--root`.
import path from 'node:path';
import { FolderSource } from '../file-source/folder.js';
import type { FileSource } from '../file-source/source.js';
import { DOCUMENT_FILES } from '../bundle/files.js';
import { DEFAULT_OUTPUT_DIR } from '../model/settings.js';
import { printable } from '../support/terminal.js';
import { findRootAbove } from '../workspace/root.js';
import { findOwnConfig } from '../workspace/settings.js';
import type { GlobalOptions } from './options.js';
import { note } from './output.js';

interface RootOptions extends GlobalOptions {
  out?: string;
  bundle?: string;
}

const NEED_NO_ROOT = ['rules', 'print-schema'];
/** Scripts rely on where these write. */
const WRITERS = ['scan', 'reindex', 'init'];
const BUNDLE_READERS = ['search', 'explain', 'report', 'trace', 'upload', 'validate'];
const BUILD_FOLDERS = ['dist', 'build', 'out'];

/** Whether the working folder holds what the command reads. */
function holdsInput(command: string, { bundle }: RootOptions, working: FileSource): boolean {
  const inputs = [
    ...(BUNDLE_READERS.includes(command) ? [`${DEFAULT_OUTPUT_DIR}/${DOCUMENT_FILES.artifacts}`] : []),
    ...(command === 'trace' ? (bundle === undefined ? BUILD_FOLDERS : [bundle]) : []),
  ];
  return inputs.some((input) => working.status(input) !== undefined);
}

/** The options, with the app's folder as the root if the working folder is only a part of the app. */
export async function withRoot(command: string, options: RootOptions): Promise<RootOptions> {
  if (options.root !== undefined || NEED_NO_ROOT.includes(command)) return options;
  const working = new FolderSource('.');
  if (holdsInput(command, options, working)) return options;
  const root = await findRootAbove(working);
  if (root === undefined) return options;

  const shown = printable(path.relative(working.root, root));
  // A config's paths are relative to the folder that it was written for.
  if (WRITERS.includes(command) || (options.config === undefined && findOwnConfig(working))) {
    note(options, `The app lies above this folder. To take in all of it, add --root ${shown}`);
    return options;
  }
  const { redactText } = await import('../privacy/redact.js');
  note(options, `The root is ${printable(redactText(root))}, which holds the whole app.`);
  const out = options.out === undefined ? {} : { out: path.resolve(options.out) };
  return { ...options, ...out, root, startedIn: working.root };
}
