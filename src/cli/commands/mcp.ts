import { FolderSource } from '../../file-source/folder.js';
import { serve } from '../../mcp/server.js';
import { UserError } from '../../support/errors.js';
import { isWorthOpening } from '../../workspace/root.js';
import type { ExitCode, GlobalOptions } from '../options.js';

/** Some clients start their servers in the home folder or at the top of the disk, which nobody wants scanned. */
function assertInProject(): void {
  const working = new FolderSource('.');
  if (isWorthOpening(working)) return;
  throw new UserError(
    `The server was started in ${working.root}, which is not a project.`,
    "Add --root and the repository's folder to the server's arguments in the client's settings.",
  );
}

export async function run(options: GlobalOptions & { cache: boolean }): Promise<ExitCode> {
  await serve(async (onProgress) => {
    if (options.root === undefined) assertInProject();
    const { Answers } = await import('../../api/answers.js');
    return new Answers({ ...options, onProgress });
  });
  // A scan may be under way, and nobody is left to read its answer.
  await new Promise((flushed) => process.stdout.write('', flushed));
  process.exit(0);
}
