// The `tauri://` events that each major version sends.
import type { EventSite } from '../../link/sites.js';
import { nearest } from '../../support/nearest.js';
import type { AppView } from '../context/apps.js';

const PREFIX = 'tauri://';
const names = (list: string): string[] => list.split(/\s+/).map((name) => PREFIX + name);

const IN_BOTH =
  names(`resize move close-requested destroyed focus blur scale-change theme-changed window-created
  created error`);
const SENT = {
  1: [
    ...IN_BOTH,
    ...names(`menu file-drop file-drop-hover file-drop-cancelled update update-available update-install
      update-status update-download-progress`),
  ],
  2: [...IN_BOTH, ...names('webview-created drag-enter drag-over drag-drop drag-leave suspended resumed')],
};

/** Tauri 1's name, and that of Tauri 2. */
const RENAMED = [
  names('file-drop drag-drop'),
  names('file-drop-hover drag-enter'),
  names('file-drop-cancelled drag-leave'),
];

/** Whether the name has Tauri's prefix, and the app's version surely does not send it. */
export function isUnsentBuiltIn({ app, acl }: AppView, { name, isPattern }: EventSite): boolean {
  if (!name.startsWith(PREFIX) || isPattern || SENT[app.tauriMajor].includes(name)) return false;
  // The names changed during the betas, and a release that the catalogue lacks may have new ones.
  if (/^2\.0\.0-(?:alpha|beta)/.test(app.tauriVersion ?? '')) return false;
  return SENT[1].includes(name) || !acl.standIns.some((standIn) => standIn.name === 'tauri');
}

/** What the app's version calls an event of the other version. */
export function counterpartOf({ app }: AppView, name: string): string | undefined {
  return RENAMED.find((pair) => pair.includes(name))?.[app.tauriMajor - 1];
}

export function builtInAdvice(view: AppView, name: string): string {
  const { tauriMajor } = view.app;
  const successor = counterpartOf(view, name);
  if (successor) {
    const payload = tauriMajor === 1 ? 'the list of paths' : 'an object with the paths and the position';
    return `Listen for "${successor}"${/leave|cancelled/.test(successor) ? '' : `, whose payload is ${payload}`}.`;
  }
  if (tauriMajor === 2 && name.startsWith(`${PREFIX}update`))
    return 'Use check() and the callback of downloadAndInstall() from "@tauri-apps/plugin-updater".';
  if (tauriMajor === 2 && name === `${PREFIX}menu`)
    return 'Give each menu item an action, or use on_menu_event in Rust.';
  const meant = nearest(name, SENT[tauriMajor]);
  return meant ? `Did you mean "${meant}"?` : 'Remove the listener, or use one of the names in TauriEvent.';
}
