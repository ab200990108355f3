import type { Unit } from '../../link/frontend/types.js';
import { appViews } from '../context/apps.js';
import type { RuleContext } from '../rule.js';

const ROOT_COMPONENT = /(?:^|\/)(?:app|app\.component|routes\/\+layout)\.\w+$/i;
const ROUTER = /rout[^/]*(?:\/index\.\w+)?$/i;

/** `views/QuickNote.vue`, `quick-note/+page.svelte` and `/quick-note?id=1` all give `quicknote`. */
function routeNameOf(pathOrUrl: string): string {
  const path = pathOrUrl.replace(/\?.*/, '').replace(/(?:\/(?:index|\+?page))?\.\w+$/, '');
  return path
    .slice(path.lastIndexOf('/') + 1)
    .replace(/[\W_]/g, '')
    .toLowerCase();
}

/** A window other than the main one seldom leaves the route that it opens. */
function isRouteOfWindow(context: RuleContext, { path, apps }: Unit): boolean {
  return appViews(context)
    .flatMap(({ app, acl }) => (apps.includes(app) ? acl.windows : []))
    .some(
      ({ label, url }) => label !== 'main' && url !== undefined && routeNameOf(url) === routeNameOf(path),
    );
}

/** It is the root, or a window's own route, or a store that is made once. */
export function lastsAsLongAsPage(context: RuleContext, host: Unit): boolean {
  const { kind, path, users, isValue = false } = host;
  if (kind !== 'component') return isValue;
  if (users.some(({ user }) => user.kind === 'component')) return false;
  const isMountedByScript =
    users.length > 0 && users.every(({ user }) => user.kind === 'module' && !ROUTER.test(user.path));
  return isMountedByScript || ROOT_COMPONENT.test(path) || isRouteOfWindow(context, host);
}
