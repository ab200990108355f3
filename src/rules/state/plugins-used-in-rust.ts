// The part of `plugin_not_initialized` that looks at Rust.
import { causeOf } from '../causes.js';
import { appViews } from '../context/apps.js';
import type { Report, RuleContext } from '../rule.js';
import { reportNeed } from './needs.js';

export function pluginsUsedInRust(context: RuleContext): Report[] {
  return appViews(context).flatMap(({ app, rust }) =>
    rust.missingPlugins.flatMap((use) =>
      reportNeed(context, app, use, {
        start: `${use.through} needs the plugin "${use.plugin}", which is`,
        done: 'registered',
        remedy: `Pass the plugin of ${use.packageName.replaceAll('-', '_')} to .plugin(...) on the app's tauri::Builder.`,
        cause: causeOf('missing plugin', app, use.plugin),
        identity: [use.symbol, use.plugin],
        otherPaths: [...rust.handlerPaths, ...rust.initializedPlugins.map(({ path }) => path)],
      }),
    ),
  );
}
