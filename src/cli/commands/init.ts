import { printable } from '../../support/terminal.js';
import { initProject } from '../../workspace/init.js';
import type { ExitCode, GlobalOptions } from '../options.js';
import { note } from '../output.js';

export function run(options: GlobalOptions): ExitCode {
  for (const { file, created } of initProject(options)) {
    note(options, `${created ? 'Created' : 'Kept the existing'} ${printable(file)}`);
  }
  note(options, 'Next: source-map-tauri scan');
  return 0;
}
