// In Tauri 2 `invoke` is a request to the protocol `ipc`. If that is blocked, it falls back to a slower way.
import { pagesOn } from '../../acl/csp/pages.js';
import { isBundledFor } from '../../acl/scopes/settings.js';
import { DESKTOP_PLATFORMS } from '../../model/basics.js';
import { groupBy } from '../../support/collections.js';
import type { AppView } from '../context/apps.js';
import type { Report } from '../rule.js';
import { listed } from '../wording.js';
import { blocksProtocol, sourcesOfProtocol } from './blocked.js';

export function ipcReports({ app }: AppView): Report[] {
  const blocked = (app.tauriMajor === 2 ? DESKTOP_PLATFORMS : []).flatMap((platform) =>
    pagesOn(app, platform)
      .filter((pages) => pages.policy?.has('connect-src') && blocksProtocol(pages, 'connect-src', 'ipc'))
      .map(({ file }) => ({ platform, file })),
  );
  return [...groupBy(blocked, ({ file }) => file)].map(([file, cases]) => {
    const platforms = cases.map(({ platform }) => platform);
    const where = platforms.length < DESKTOP_PLATFORMS.length ? ` on ${listed(platforms)}` : '';
    return {
      at: { path: file.path, ...file.positionOf('app', 'security', 'csp') },
      severity: platforms.some((platform) => isBundledFor(app, platform)) ? 'warning' : 'info',
      message: `The CSP's connect-src blocks the request that invoke makes${where}. Tauri logs the violation and sends every call a slower way.`,
      remedy: `List ${sourcesOfProtocol(app, 'ipc').join(' ')} in connect-src.`,
      identity: ['ipc'],
    };
  });
}
