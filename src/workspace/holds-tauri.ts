import { FolderSource } from '../file-source/folder.js';
import type { Settings } from '../model/settings.js';
import { isPlugin } from './cargo/crates.js';
import { openWorkspace } from './open.js';
import { isWorthOpening } from './root.js';

/** Whether the root is a project with a Tauri app or plugin in it. */
export function holdsTauri(settings: Settings): boolean {
  const source = new FolderSource(settings.root);
  if (!isWorthOpening(source)) return false;
  const { apps, crates } = openWorkspace(settings, source);
  return apps.length > 0 || crates.some(isPlugin);
}
