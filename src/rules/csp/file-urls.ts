// A `convertFileSrc` URL has one origin on Windows and Android and another elsewhere, and the CSP must list both.
import { type Pages, pagesOn } from '../../acl/csp/pages.js';
import { DIRECTIVES } from '../../acl/csp/policy.js';
import type { FileUrlSite, Loads } from '../../link/frontend/scoped/types.js';
import { causeOf } from '../causes.js';
import type { AppView } from '../context/apps.js';
import { withRemark } from '../context/reach.js';
import { judgeValues, ofAllBuilds } from '../context/values.js';
import type { Report, RuleContext } from '../rule.js';
import { blocksProtocol, describeBlock, sourcesOfProtocol } from './blocked.js';

const USUAL = [DIRECTIVES.image, DIRECTIVES.medium, DIRECTIVES.request];
const ALSO_ELSEWHERE = 'Images need it in img-src, audio and video in media-src, and fetch in connect-src.';
const RARE = ['font-src', 'frame-src', 'child-src', 'object-src', 'script-src', 'style-src', 'worker-src'];

/** The directive that blocks the URL, or that is likeliest to when its use is not seen. */
function blockerFor({ app }: AppView, { byUrl }: Loads, site: FileUrlSite, pages: Pages): string | undefined {
  const blocks = (directive: string, build = pages): boolean =>
    blocksProtocol(build, directive, site.protocol);
  if (site.loadedAs.length > 0)
    return site.loadedAs.map((kind) => DIRECTIVES[kind]).find((one) => blocks(one));
  const isFed = (directive: string): boolean =>
    byUrl.some(
      ({ apps, kind, values }) =>
        apps.includes(app) && DIRECTIVES[kind] === directive && values.some(({ text }) => text === ''),
    );
  // A directive that lists one of the two origins is meant for such URLs.
  const others = app.platforms
    .flatMap((platform) => pagesOn(app, platform))
    .filter(({ file }) => file === pages.file);
  const halfListed = USUAL.filter((one) => blocks(one) && others.some((other) => !blocks(one, other)));
  const listsIt = RARE.some((directive) => pages.policy?.has(directive) && !blocks(directive));
  if (!listsIt && USUAL.every((one) => blocks(one))) return halfListed[0] ?? USUAL.find(isFed) ?? USUAL[0];
  return halfListed.find((one) => one !== DIRECTIVES.request && pages.policy?.has(one) && isFed(one));
}

export function fileUrlReports(context: RuleContext, view: AppView, loads: Loads): Report[] {
  const { app } = view;
  return loads.fileUrls.flatMap((site) => {
    const values = [{ text: `${site.protocol}:`, isWhole: true }];
    const sources = sourcesOfProtocol(app, site.protocol).join(' ');
    return judgeValues(context, view, { ...site, values, alternatives: values }, (_, platform) =>
      ofAllBuilds(
        pagesOn(app, platform).map((pages) => {
          const directive = blockerFor(view, loads, site, pages);
          if (!directive) return undefined;
          const fault = describeBlock(app, pages, directive, 'the URL that convertFileSrc makes', sources);
          const remedy = withRemark(fault.remedy, site.loadedAs.length > 0 ? undefined : ALSO_ELSEWHERE);
          return { ...fault, remedy, cause: causeOf('csp', app, pages.file.path, site.protocol) };
        }),
      ),
    );
  });
}
