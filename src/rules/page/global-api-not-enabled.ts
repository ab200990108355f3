import type { GlobalApiSite } from '../../link/frontend/page/types.js';
import type { Platform } from '../../model/basics.js';
import { type JsonObject, valueAt } from '../../support/json.js';
import type { App } from '../../workspace/types.js';
import { causeOf } from '../causes.js';
import { appViews, configPathOf } from '../context/apps.js';
import { unreachedRemark, withRemark } from '../context/reach.js';
import type { Rule, RuleContext } from '../rule.js';
import { listed } from '../wording.js';

/** Tauri 1 defines the global in any case, with only these in it. */
const ALWAYS_IN_TAURI_1 = /^(?:convertFileSrc|transformCallback)$/;

function sectionOf({ tauriMajor }: App): string {
  return tauriMajor === 1 ? 'build' : 'app';
}

/** Empty too when a config that the scan cannot judge may turn it on. */
function platformsWithout(app: App): Platform[] {
  const enables = (config: JsonObject): boolean =>
    valueAt(config, sectionOf(app), 'withGlobalTauri') === true;
  if (!app.config || app.flavours.some(({ value }) => enables(value))) return [];
  return app.platforms.filter((platform) => !enables(app.configFor(platform)));
}

function sitesOf({ program }: RuleContext, app: App): GlobalApiSite[] {
  const all = program.frontend.page.globalApiUses.filter(({ apps }) => apps.includes(app));
  if (all.length === 0) return [];
  const reach = program.reachIn(app);
  if (all.some(({ use, unit, outsideTauri }) => use === 'define' && !outsideTauri && reach.of(unit)))
    return [];
  return all.filter(
    (site) =>
      site.use !== 'define' &&
      !site.outsideTauri &&
      (site.use === 'read' ? !reach.isDormant(site) : reach.of(site.unit)) &&
      // Code that several apps share may be for those that have the global.
      site.apps.every((other) => platformsWithout(other).length > 0) &&
      (app.tauriMajor === 2 || (site.member !== undefined && !ALWAYS_IN_TAURI_1.test(site.member))),
  );
}

/** A test for the global may stand before the read, in the same function or in its caller. */
function throws(site: GlobalApiSite, tests: GlobalApiSite[]): boolean {
  if (site.use !== 'read' || site.isCaught) return false;
  return site.always || !tests.some(({ path }) => site.isConditional || path === site.path);
}

export const globalApiNotEnabled: Rule = {
  name: 'global_api_not_enabled',
  severity: 'error',
  summary: 'A page relies on `window.__TAURI__`, and `withGlobalTauri` is off.',
  manual: `A read throws, and is an error. A test such as \`'__TAURI__' in window\` fails quietly, so the app acts as it does in a browser; that is a warning, as is a read behind such a test.
Code that also looks for \`__TAURI_INTERNALS__\` or \`isTauri\` is not reported, since those are always there. A frontend in Rust counts when \`wasm_bindgen\` names the global.

In Tauri 1 the setting is \`build.withGlobalTauri\`. The global itself always exists there, so only its modules are checked.`,
  example: {
    wrong: {
      'src/main.tsx': `const { getVersion } = window.__TAURI__.app;

document.title = await getVersion();`,
    },
    right: { 'src-tauri/tauri.conf.json': '{ "app": { "withGlobalTauri": true } }' },
  },
  prevents: [
    "Cannot read properties of undefined (reading 'core')",
    "undefined is not an object (evaluating 'window.__TAURI__.core')",
  ],
  *check(context) {
    for (const { app } of appViews(context)) {
      const platforms = platformsWithout(app);
      const sites = platforms.length > 0 ? sitesOf(context, app) : [];
      const tests = sites.filter(({ use }) => use === 'test');
      const where = platforms.length < app.platforms.length ? ` on ${listed(platforms)}` : '';
      const setting = `${sectionOf(app)}.withGlobalTauri`;
      const enable = `${setting} to true in ${configPathOf(app)}`;
      for (const site of sites) {
        const name = `window.__TAURI__${app.tauriMajor === 1 ? `.${site.member}` : ''}`;
        const remark = unreachedRemark(context, site, [app]);
        const isFatal = throws(site, tests);
        const effect = isFatal ? 'this code throws' : 'this code acts as it does outside Tauri';
        yield {
          at: site,
          severity: isFatal && !where && !remark ? 'error' : 'warning',
          message: withRemark(`${name} is undefined${where}, since ${setting} is off, so ${effect}.`, remark),
          remedy:
            tests.length === sites.length && tests.every(({ member }) => member === undefined)
              ? `Test with isTauri() from "@tauri-apps/api/core". Or set ${enable}.`
              : `Set ${enable}, or import what you need from "@tauri-apps/api".`,
          identity: [site.unit.name],
          cause: causeOf('no global API', app),
          otherPaths: [configPathOf(app)],
        };
      }
    }
  },
};
