import type { FrontendSite } from '../../link/frontend/types.js';
import type { Site } from '../../link/sites.js';
import type { App } from '../../workspace/types.js';
import type { RuleContext } from '../rule.js';

function isFrontend(site: Site): site is FrontendSite {
  return 'unit' in site;
}

/** The sentence that a finding adds when no entry point of these apps leads to its site. */
export function unreachedRemark(
  { program }: RuleContext,
  site: Site,
  apps: App[] = site.apps,
): string | undefined {
  if (!isFrontend(site)) return site.unreached ? 'Nothing that the app runs leads to this code.' : undefined;
  const reaches = apps.map((app) => program.reachIn(app));
  if (reaches.length === 0 || reaches.some((reach) => reach.of(site.unit))) return undefined;
  return reaches.some((reach) => reach.loads(site.unit.path))
    ? `Nothing that the app runs leads to ${site.unit.name}.`
    : 'No page of the app is seen to load this file.';
}

export function withRemark(message: string, remark: string | undefined): string {
  return remark ? `${message} ${remark}` : message;
}
