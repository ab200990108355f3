// The least of Tauri 1's allowlist. One allowlist serves every window, so it is that of the whole app.
import { lists, SEPARATOR } from '../../acl/allowlist.js';
import { servesAssets, settingOf } from '../../acl/scopes/settings.js';
import { getOrCreate, sortedUnique } from '../../support/collections.js';
import { type JsonObject, listAt, valueAt } from '../../support/json.js';
import type { App } from '../../workspace/types.js';
import { SIDECARS } from '../catalogue.js';
import { type AppNeeds, isHarmless } from './needs.js';
import type { Least } from './types.js';

const EXECUTE = 'shell > execute';
const SCOPED = /^(?:(fs|http) >|(shell) > (?:execute|sidecar))/;

export function leastAllowlist(app: App, needs: AppNeeds): Least {
  const config = app.config?.value ?? {};
  const isListed = (entry: string): boolean =>
    app.platforms.some((platform) => lists(app.configFor(platform), entry));
  const all = app.platforms.map((platform) => needs.of(undefined, platform));
  const sent = all.flatMap(({ sent }) => [...sent]);
  const lacking = sortedUnique(all.flatMap(({ lacking }) => lacking));
  const hasSidecars = listAt(settingOf(app, config, 'shell')).some(
    (entry) => valueAt(entry, 'sidecar') === true,
  );
  const entries = sortedUnique([
    ...[...sent, ...(hasSidecars && sent.includes(EXECUTE) ? [SIDECARS] : [])].filter(isListed),
    ...lacking.filter(isHarmless),
  ]).filter((entry) => entry.includes(SEPARATOR));

  const sections = new Map<string, JsonObject>();
  for (const entry of entries) {
    const [module = '', api = ''] = entry.split(SEPARATOR);
    const section = getOrCreate(sections, module, (): JsonObject => ({}));
    // `shell.open` may be a pattern.
    section[api] = valueAt(config, 'tauri', 'allowlist', module, api) || true;
    if (SCOPED.test(entry)) section.scope = valueAt(config, 'tauri', 'allowlist', module, 'scope');
  }
  if (servesAssets(app, config))
    sections.set('protocol', { asset: true, assetScope: settingOf(app, config, 'asset') });
  return {
    permissions: entries,
    config: { tauri: { allowlist: Object.fromEntries(sections) } },
    added: lacking.filter((entry) => entries.includes(entry)),
    lacking: lacking.filter((entry) => !entries.includes(entry)),
    remarks: ['In Tauri 1 one allowlist serves every window, so this is what the whole app needs.'],
  };
}
