import { createConnectFile } from '../../meilisearch/connect-file.js';
import { UserError } from '../../support/errors.js';
import { printable } from '../../support/terminal.js';
import { initProject, type Scaffolded } from '../../init/init.js';
import type { ExitCode, GlobalOptions } from '../options.js';
import { note } from '../output.js';

export function run(options: GlobalOptions): ExitCode {
  const tell = ({ path, created }: Scaffolded): void =>
    note(options, `${created ? 'Created' : 'Kept the existing'} ${printable(path)}`);
  initProject(options).forEach(tell);
  try {
    tell(createConnectFile());
  } catch (error) {
    // Only Meilisearch needs that file, and a CI machine may have no home folder to write to.
    if (!(error instanceof UserError)) throw error;
    note(options, `warning: ${printable(error.message)}`);
  }
  note(options, 'Next: source-map-tauri scan');
  return 0;
}
