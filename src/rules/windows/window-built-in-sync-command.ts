import type { BlockingCommand } from '../../link/rust/app/types.js';
import { textsAt } from '../../support/json.js';
import type { App } from '../../workspace/types.js';
import { causeOf } from '../causes.js';
import { appViews } from '../context/apps.js';
import { withRemark } from '../context/reach.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { mayBeCalled, NOT_CALLED } from '../state/needs.js';
import { listed, placeText } from '../wording.js';

/** The config lists its bundles, and none of them is for Windows. */
function leavesWindowsOut(app: App): boolean {
  const keys = app.tauriMajor === 1 ? ['tauri', 'bundle', 'targets'] : ['bundle', 'targets'];
  const targets = textsAt(app.configFor('windows'), ...keys);
  return (
    targets.length > 0 &&
    !app.overlays.windows &&
    !targets.some((target) => /^(?:all|msi|nsis)$/i.test(target))
  );
}

function report(context: RuleContext, app: App, { command, builtAt, via }: BlockingCommand): Report {
  const doubt = !mayBeCalled(context, app, command)
    ? NOT_CALLED
    : leavesWindowsOut(app)
      ? 'The config makes no bundle for Windows.'
      : undefined;
  const route = via.length > 0 ? ` through ${listed(via)}` : '';
  return {
    at: command,
    severity: doubt ? 'info' : 'warning',
    message: withRemark(
      `The command ${command.name} is not async, and builds a window${route} at ${placeText(builtAt)}. On Windows the app then hangs.`,
      doubt,
    ),
    remedy: 'Mark it #[tauri::command(async)], or build the window on another thread.',
    identity: [command.invokeKey],
    subject: command,
    cause: causeOf('blocking command', app, command.invokeKey),
    otherPaths: [builtAt.path],
  };
}

const notes = (keyword: string): string => `
use tauri::{AppHandle, WebviewUrl, WebviewWindowBuilder};

#[tauri::command]
${keyword} open_help(app: AppHandle) -> tauri::Result<()> {
    let url = WebviewUrl::External("https://example.org/help".parse().unwrap());
    WebviewWindowBuilder::new(&app, "help", url).build()?;
    Ok(())
}

pub fn run() {
    tauri::Builder::default()
        .invoke_handler(tauri::generate_handler![open_help])
        .run(tauri::generate_context!())
        .unwrap();
}`;

export const windowBuiltInSyncCommand: Rule = {
  name: 'window_built_in_sync_command',
  severity: 'warning',
  summary: 'A command that is not async builds a window, itself or through helpers, which hangs on Windows.',
  manual: `Such a command runs on the main thread, which WebView2 needs in order to make the webview. The new window stays white.
\`#[tauri::command(async)]\`, a spawned thread or task, and \`setup\` are safe. \`block_on\` and \`run_on_main_thread\` are not.

Code that a \`cfg\` keeps from Windows is not reported. It is an info when no page calls the command, or \`bundle.targets\` has nothing for Windows.`,
  example: {
    wrong: {
      'src/App.tsx': `import { invoke } from '@tauri-apps/api/core';

export default function App() {
  return <button onClick={() => invoke('open_help')}>Help</button>;
}`,
      'src-tauri/src/lib.rs': notes('fn'),
    },
    right: { 'src-tauri/src/lib.rs': notes('async fn') },
  },
  check: (context) =>
    appViews(context).flatMap(({ app, rust }) =>
      rust.blockingCommands.map((one) => report(context, app, one)),
    ),
};
