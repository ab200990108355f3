import fs from 'node:fs';
import path from 'node:path';
import { CONFIG_NAME, DEFAULT_OUTPUT_DIR } from '../model/settings.js';
import { codeOf } from '../support/errors.js';

export const OUTPUT_GITIGNORE = `# The bundle and the cache are made by each scan. The config is meant to be committed.
*
!${CONFIG_NAME}
`;

/** Any other folder is the user's choice, and may hold files that git should see. A `.gitignore` that exists is kept. */
export function hideDefaultFolderFromGit(dir: string): void {
  if (!path.resolve(dir).endsWith(path.normalize(`/${DEFAULT_OUTPUT_DIR}`))) return;
  try {
    fs.writeFileSync(path.join(dir, '.gitignore'), OUTPUT_GITIGNORE, { flag: 'wx' });
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}
