import { CommanderError } from 'commander';
import { codeOf, messageOf, UserError } from '../support/errors.js';
import { printable } from '../support/terminal.js';
import type { ExitCode } from './options.js';
import { createProgram } from './program.js';

function reportFailure(error: unknown): ExitCode {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const known = error instanceof UserError;
  const remedy = known ? error.remedy : 'This is a fault in source-map-tauri. Please report it.';
  const lines = [...`error: ${messageOf(error)}`.split('\n'), ...(remedy?.split('\n') ?? [])];
  process.stderr.write(`${lines.map(printable).join('\n')}\n`);
  if (!known && process.env.SOURCE_MAP_TAURI_DEBUG) console.error(error);
  return known ? error.exitCode : 2;
}

export async function main(args: string[]): Promise<ExitCode> {
  for (const stream of [process.stdout, process.stderr]) {
    // A reader such as `head` may leave early.
    stream.on('error', (error) => {
      if (codeOf(error) !== 'EPIPE') process.exit(2);
    });
  }
  let exitCode: ExitCode = 0;
  try {
    await createProgram((code) => (exitCode = code)).parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    return reportFailure(error);
  }
}
