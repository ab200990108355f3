// What the app's own pages have with no command: the CSP, the asset protocol, and the server that they come from.
import { buildConfigs } from '../../acl/configs.js';
import { pagesOn } from '../../acl/csp/pages.js';
import { configEntries, keyOf, servesAssets } from '../../acl/scopes/settings.js';
import type { Platform } from '../../model/basics.js';
import { textAt } from '../../support/json.js';
import type { App } from '../../workspace/types.js';
import { ASSET_PROTOCOL, CSP, SERVED_PAGES } from '../catalogue.js';
import { cspEntries } from '../scopes/csp.js';
import type { Right } from '../types.js';
import type { AppRights } from './app-rights.js';
import { configSource } from './config-source.js';

function cspRights(app: App, platform: Platform): Right[] {
  return pagesOn(app, platform).flatMap((pages) => {
    const sources = [configSource({ value: pages.config, files: [pages.file] }, keyOf(app, 'csp') ?? '')];
    const condition = app.flavours.includes(pages.file) ? `in a build with ${pages.file.path}` : undefined;
    return cspEntries(pages).map((entry) => ({
      command: '',
      ability: CSP,
      entry,
      platform,
      condition,
      sources,
    }));
  });
}

export function pageRights(rights: AppRights, platform: Platform): Right[] {
  const { app } = rights.acl;
  const [build] = buildConfigs(app, platform);
  if (!build) return [];
  const found = cspRights(app, platform);

  const key = app.tauriMajor === 1 ? 'distDir' : 'frontendDist';
  const server = textAt(build.value, 'build', key);
  if (server && /^https?:/.test(server))
    found.push({
      command: '',
      ability: SERVED_PAGES,
      entry: server,
      platform,
      sources: [configSource(build, `build.${key}`)],
    });

  if (!servesAssets(app, build.value)) return found;
  const { allow, deny } = configEntries(app, build.value, 'asset');
  const sources = [configSource(build, keyOf(app, 'asset') ?? '')];
  const scope = {
    allow: allow.map(({ value }) => ({ value, sources })),
    deny: deny.map(({ value }) => value),
  };
  return [...found, ...rights.ofCommand({ command: ASSET_PROTOCOL, platform, sources, ...scope }, build)];
}
