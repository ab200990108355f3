// Signs that code picks its path by platform or by window. They lower a warning and never raise one.
import type { FrontendSite, Unit } from '../../link/frontend/types.js';
import type { App } from '../../workspace/types.js';
import type { RuleContext } from '../rule.js';

const PLATFORM_WORD =
  /mac(?:os|\b)|darwin|windows(?:app|\b)|win32|linux|android|(?:\b|is)ios|mobile|desktop|platform|ostype/i;
const READS_LABEL = /\.label\b|\{\s*label\s*\}/;
const MOST_FILES = 12;

/** The site's file and those of its nearest users. */
function nearbyFiles(site: FrontendSite): Set<string> {
  const files = new Set([site.path]);
  const units = new Set<Unit>([site.unit]);
  for (const unit of units) {
    files.add(unit.path);
    if (files.size >= MOST_FILES) break;
    for (const { user } of unit.users) units.add(user);
  }
  return files;
}

export function mayTestPlatform(context: RuleContext, site: FrontendSite): boolean {
  return (
    site.byPlatform ||
    [...nearbyFiles(site)].some(
      (path) =>
        PLATFORM_WORD.test(path.split('/').slice(-2).join('/')) ||
        context.linesOf(path).some((line) => PLATFORM_WORD.test(line)),
    )
  );
}

/** An app that tests the platform anywhere is taken to keep its desktop and its mobile screens apart. */
export function testsPlatformAnywhere({ program }: RuleContext, app: App): boolean {
  const { invokes, apiCalls } = program.frontend;
  return [invokes, apiCalls].some((sites) =>
    sites.some(({ byPlatform, apps }) => byPlatform && apps.includes(app)),
  );
}

export function branchesOnLabel(context: RuleContext): boolean {
  return context.program.frontend.tauriImports.some(
    ({ specifier, path }) =>
      /\/(?:window|webview)/.test(specifier) && context.linesOf(path).some((line) => READS_LABEL.test(line)),
  );
}
