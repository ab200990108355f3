// The URLs that a page requests through the HTTP plugin, or Tauri 1's client.
import { httpScopeRefuses } from '../../acl/allowlist.js';
import { entryTexts } from '../../acl/scopes/entries.js';
import type { Grant } from '../../acl/types.js';
import type { RequestSite } from '../../link/frontend/types.js';
import { causeOf } from '../causes.js';
import type { Report, RuleContext } from '../rule.js';
import { appViews, configPathOf, type AppView } from '../context/apps.js';
import { unreachedRemark, withRemark } from '../context/reach.js';
import { lacksScheme, urlMatches } from '../../acl/url-patterns.js';
import { placeText } from '../wording.js';

const FETCH = 'plugin:http|fetch';

type Refusal = Pick<Report, 'message' | 'remedy'>;

function entriesOf(grant: Grant, list: 'allow' | 'deny'): string[] {
  return entryTexts([...grant.scope[list], ...(grant.permission?.scope[list] ?? [])]);
}

/** The grants that shape the scope. None when some may be out of sight, or when the call itself is refused. */
function httpGrants({ acl, rust }: AppView): Grant[] {
  const unseen = rust.addedCapabilities.some(
    ({ complete, built }) => !complete || built?.permissions.some((name) => name.startsWith('http:')),
  );
  const grants = acl.capabilities.flatMap(({ possibleOn, local, grants }) =>
    possibleOn.length > 0 && local ? grants : [],
  );
  return unseen || !grants.some(({ permission }) => permission?.allows.includes(FETCH))
    ? []
    : grants.filter(({ name, permission }) => name.startsWith('http:') || permission?.allows.includes(FETCH));
}

function unreadableScope(grants: Grant[]): Refusal | undefined {
  const faulty = grants.flatMap((grant) =>
    entryTexts([...grant.scope.allow, ...grant.scope.deny])
      .filter(lacksScheme)
      .map((entry) => ({ grant, entry })),
  );
  // The windows of another capability may have a sound scope.
  const isEverywhere = grants.every(({ capability }) =>
    faulty.some(({ grant }) => grant.capability === capability),
  );
  if (!faulty[0] || !isEverywhere) return undefined;
  const { grant, entry } = faulty[0];
  return {
    message: `The HTTP plugin refuses every request: the scope entry "${entry}" is no URL pattern.`,
    remedy: `Start it with a scheme, as in "https://${entry.replace(/^\/+/, '')}", in "${grant.name}" at ${placeText(grant)}.`,
  };
}

function refusalOf(grants: Grant[], url: URL): Refusal | undefined {
  // Without its query and credentials, which may be private.
  const shown = `${url.origin}${url.pathname}`;
  const allowing = grants.filter((grant) =>
    entriesOf(grant, 'allow').some((entry) => urlMatches(entry, url.href) !== false),
  );
  if (allowing.length === 0) {
    const grant = grants.find(({ scope }) => scope.allow.length > 0) ?? grants[0];
    return (
      grant && {
        message: `No pattern in the HTTP plugin's scope allows ${shown}.${url.port ? ' A pattern with no port matches only the default port.' : ''}`,
        remedy: `Add { "url": "${url.origin}" } to the allow list of "${grant.name}" at ${placeText(grant)}.`,
      }
    );
  }
  const denying = grants.filter((grant) =>
    entriesOf(grant, 'deny').some((entry) => urlMatches(entry, url.href)),
  );
  // A deny in one capability may spare the windows of another.
  const isDenied = allowing.every(({ capability }) =>
    denying.some((grant) => grant.capability === capability),
  );
  if (!isDenied || !denying[0]) return undefined;
  return {
    message: `The HTTP plugin's scope denies ${shown}.`,
    remedy: `Narrow the deny list of "${denying[0].name}" at ${placeText(denying[0])}. A deny wins over every allow.`,
  };
}

function allowlistRefusalOf({ app }: AppView, url: URL): Refusal | undefined {
  if (!httpScopeRefuses(app, url)) return undefined;
  return {
    message: `No pattern in the allowlist's HTTP scope allows ${url.origin}${url.pathname}.`,
    remedy: `Add "${url.origin}/*" to tauri.allowlist.http.scope in ${configPathOf(app)}.`,
  };
}

function judge(view: AppView, grants: Grant[], site: RequestSite): Refusal | undefined {
  const { client, clientVaries, outsideTauri, fixedUrl = '' } = site;
  if (client !== 'tauri-http' || clientVaries || outsideTauri) return undefined;
  const url = /^https?:/i.test(fixedUrl) && URL.canParse(fixedUrl) ? new URL(fixedUrl) : undefined;
  if (view.app.tauriMajor === 1) return url && allowlistRefusalOf(view, url);
  return unreadableScope(grants) ?? (url && refusalOf(grants, url));
}

export function* requestedUrlReports(context: RuleContext): Iterable<Report> {
  for (const view of appViews(context)) {
    const grants = httpGrants(view);
    const reach = context.program.reachIn(view.app);
    for (const site of context.program.frontend.requests) {
      const refusal = site.apps.includes(view.app) && !reach.isDormant(site) && judge(view, grants, site);
      if (!refusal) continue;
      const remark = unreachedRemark(context, site, [view.app]);
      const severity = site.guess || remark ? 'warning' : 'error';
      yield {
        ...refusal,
        message: withRemark(refusal.message, remark),
        at: site,
        severity,
        identity: [site.unit.name, site.urlPath],
        subject: site,
        cause: causeOf('scope', view.app, refusal.remedy),
        otherPaths: [configPathOf(view.app), ...grants.map(({ path }) => path)],
      };
    }
  }
}
