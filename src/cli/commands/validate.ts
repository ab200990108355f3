import path from 'node:path';
import { SCAN_AGAIN } from '../../bundle/files.js';
import { readBundle } from '../../bundle/read.js';
import { describeProblems, type Validation, validateBundle } from '../../bundle/validate.js';
import { UserError } from '../../support/errors.js';
import { plural, printable } from '../../support/terminal.js';
import { loadSettings } from '../../workspace/settings.js';
import { passGate } from '../gate.js';
import type { ExitCode, GlobalOptions } from '../options.js';
import { print, printJson } from '../output.js';

interface ValidateOptions extends GlobalOptions {
  input?: string;
}

function toJson({ valid, problems, problemCount, findingCount }: Validation): object {
  return { valid, problems, problem_count: problemCount, finding_count: findingCount };
}

export async function run(options: ValidateOptions): Promise<ExitCode> {
  const settings = loadSettings(options);
  const dir = options.input === undefined ? settings.outputDir : path.resolve(options.input);
  const validation = validateBundle(dir);
  // Scripts written for the Rust crate expect its one line, also in a pipe.
  const wantsJson = options.format === 'json';
  if (wantsJson) printJson(toJson(validation));

  if (!validation.valid) {
    const lines = describeProblems(validation).map((line) => `  ${printable(line)}`);
    const heading = `The bundle has ${plural(validation.problemCount, 'problem')}:`;
    throw new UserError([heading, ...lines].join('\n'), SCAN_AGAIN, 1);
  }
  if (settings.scan.failOnPhi) await passGate(readBundle(dir), settings, options);
  if (options.strict && validation.findingCount > 0) {
    throw new UserError(
      `The bundle is whole, but --strict counts its ${plural(validation.findingCount, 'finding')} of warning or error severity.`,
      'Run "source-map-tauri check" to see them.',
      1,
    );
  }
  if (!wantsJson) print('validation ok');
  return 0;
}
