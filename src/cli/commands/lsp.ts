import { createConnection } from 'vscode-languageserver/node';
import { resolveRoot } from '../../file-source/folder.js';
import { serve } from '../../lsp/server.js';
import { tuneEngineForScan } from '../engine.js';
import type { ExitCode, GlobalOptions } from '../options.js';

/** The library ends the process: on `exit`, when the input closes, or when the editor's process is gone. */
export function run(options: GlobalOptions & { cache: boolean }): ExitCode {
  // A mistake in the flag is told at once, as in every other command.
  if (options.root !== undefined) resolveRoot(options.root);
  tuneEngineForScan();
  serve(createConnection(process.stdin, process.stdout), options);
  return 0;
}
