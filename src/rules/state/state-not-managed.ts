import { crateData } from '../../acl/catalogue/data.js';
import type { MissingState } from '../../link/rust/app/types.js';
import { causeOf } from '../causes.js';
import { appViews, type AppView } from '../context/apps.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { placeText } from '../wording.js';
import { reportNeed } from './needs.js';

function hasThirdPartyPlugin({ rust }: AppView): boolean {
  return (
    !rust.pluginsKnown ||
    rust.initializedPlugins.some(({ plugin, packageName = '' }) => !plugin && !crateData(packageName))
  );
}

function report(context: RuleContext, view: AppView, state: MissingState): Report[] {
  const { type, parameter, symbol, similar } = state;
  const asker = parameter === undefined ? `${symbol} reads` : `The command ${symbol} takes`;
  return reportNeed(context, view.app, state, {
    start: `${asker} the state ${type}, but that type is`,
    done: 'managed',
    remedy: similar
      ? `${placeText(similar)} manages ${similar.type}, which is another type. Use one of the two in both places.`
      : `Pass a ${type} to .manage(...), on the app's tauri::Builder or in its setup.`,
    cause: causeOf('missing state', view.app, type),
    doubt:
      state.isLibraryType && !similar && hasThirdPartyPlugin(view)
        ? 'A third-party plugin may manage it.'
        : undefined,
    identity: [symbol, type],
    subject: parameter === undefined ? undefined : state.commands?.[0],
    otherPaths: [...view.rust.handlerPaths, ...(similar ? [similar.path] : [])],
  });
}

const shed = (managed: string): string => `
use std::sync::Mutex;
use tauri::Manager;

#[derive(Default)]
struct Shed {
    tools: Vec<String>,
}

pub fn run() {
    tauri::Builder::default()
        .manage(${managed})
        .setup(|app| {
            app.state::<Mutex<Shed>>().lock().unwrap().tools.clear();
            Ok(())
        })
        .run(tauri::generate_context!())
        .unwrap();
}`;

export const stateNotManaged: Rule = {
  name: 'state_not_managed',
  severity: 'error',
  summary: 'Rust asks for a state that no `manage` gives, or reads it before it is managed.',
  manual: `A \`State<T>\` parameter then rejects the call, and \`state::<T>()\` panics. \`try_state\` is safe.
The key is the exact type: \`T\`, \`Arc<T>\` and \`Mutex<T>\` are three, and the \`Mutex\` of \`std\` is not that of \`tokio\`. An alias is the type that it names.

A \`manage\` does not count in a function that nothing calls, or in a \`setup\` that is replaced. One that a \`cfg\` leaves out on some platforms gives a warning, and so does a command that no page calls.

A \`manage\` whose type the source does not show could give any state. The summary counts the states that rest on one. A race with a spawned task is not reported.`,
  example: {
    wrong: { 'src-tauri/src/lib.rs': shed('Shed::default()') },
    right: { 'src-tauri/src/lib.rs': shed('Mutex::new(Shed::default())') },
  },
  prevents: ['state not managed for field', 'state() called before manage()'],
  check: (context) =>
    appViews(context).flatMap((view) =>
      view.rust.missingStates.flatMap((state) => report(context, view, state)),
    ),
};
