import type { Workspace } from '../workspace/types.js';
import type { RustPlugin } from './rust/types.js';

function isBelow(folder: string, path: string): boolean {
  return folder === '' || path.startsWith(`${folder}/`);
}

/** Whether a file is part of a plugin itself: below its crate, or in the npm package named after it. */
export function isInPluginPackage(workspace: Workspace, plugin: RustPlugin, path: string): boolean {
  if (plugin.inline) return false;
  const owner = workspace.packageOf(path);
  if (owner?.name?.replace(/-api$/, '').endsWith(`plugin-${plugin.name}`)) return true;
  const { dir } = plugin.crate;
  const inExampleApp = workspace.apps.some(({ dir: appDir, frontendDir }) =>
    [appDir, frontendDir ?? appDir].some(
      (folder) => folder !== dir && isBelow(dir, folder) && isBelow(folder, path),
    ),
  );
  return isBelow(dir, path) && !inExampleApp;
}
