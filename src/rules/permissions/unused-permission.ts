import type { Grant } from '../../acl/types.js';
import type { Rule, RuleContext } from '../rule.js';
import { appViews, type AppView } from '../context/apps.js';
import { allCalls } from '../context/calls.js';
import { dependencyFor } from '../context/plugins.js';
import { mayStandFor, pluginOf } from '../names.js';

/** Sent by scripts that Tauri and its plugins inject: drag regions, links, zoom keys, `alert` and the like. */
const SENT_BY_TAURI =
  /^plugin:(?:window\|(?:start_dragging|internal_\w+)|webview\|(?:print|set_webview_zoom|internal_\w+)|(?:shell\|open|opener\|open_url)|dialog\|(?:message|ask|confirm)|notification\|\w+|resources\|close)$/;

function neededIn(context: RuleContext, view: AppView): (invokeKey: string) => boolean {
  const { app, rust } = view;
  const { dynamic, tauriImports } = context.program.frontend;
  const called = new Set(allCalls(context).flatMap((call) => (call.app === app ? call.invokeKey : [])));
  const patterns = dynamic.flatMap(({ what, pattern, apps }) =>
    what === 'invoke' && apps.includes(app) ? (pattern ?? []) : [],
  );
  const thirdParty = [...new Set(tauriImports.map(({ specifier }) => specifier))].filter(
    (name) => !name.startsWith('@tauri-apps/'),
  );
  // A library that makes a local plugin's commands comes with a client of its own.
  const isMadeByLibrary = (key: string): boolean =>
    dependencyFor(view, pluginOf(key) ?? '')?.crate !== undefined &&
    !rust.plugins.some(({ name, handlersKnown }) => name === pluginOf(key) && handlersKnown);
  return (key) =>
    called.has(key) ||
    isMadeByLibrary(key) ||
    SENT_BY_TAURI.test(key) ||
    patterns.some((pattern) => mayStandFor(pattern, key)) ||
    thirdParty.some((name) => name.includes(`plugin-${pluginOf(key)}`));
}

function isUnused({ permission, scope }: Grant, isNeeded: (invokeKey: string) => boolean): boolean {
  if (!permission || permission.identifier === 'default' || permission.allows.length === 0) return false;
  return scope.allow.length === 0 && !permission.allows.some(isNeeded);
}

export const unusedPermission: Rule = {
  name: 'unused_permission',
  severity: 'info',
  summary: 'Nothing needs a permission that is granted by name.',
  manual: `Default sets, grants with a scope and capabilities for remote pages are not checked.
Code inside a dependency is not seen, so try the app before you remove the grant.`,
  cwe: 272,
  *check(context) {
    for (const view of appViews(context)) {
      if (!allCalls(context).some(({ app }) => app === view.app)) continue;
      const isNeeded = neededIn(context, view);
      const local = view.acl.capabilities.filter(
        ({ activeOn, remoteUrls }) => activeOn.length > 0 && remoteUrls.length === 0,
      );
      for (const grant of local
        .flatMap(({ grants }) => grants)
        .filter((grant) => isUnused(grant, isNeeded))) {
        yield {
          at: grant,
          message: `No call that the scan found needs "${grant.name}".`,
          remedy: `Remove it from the capability "${grant.capability.identifier}", unless a dependency uses it.`,
          identity: [grant.capability.identifier, grant.name],
          subject: grant.capability,
        };
      }
    }
  },
};
