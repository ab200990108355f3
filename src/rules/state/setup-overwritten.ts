import { causeOf } from '../causes.js';
import { appViews } from '../context/apps.js';
import type { Rule } from '../rule.js';
import { placeText } from '../wording.js';

const builderWith = (hooks: string): string => `
pub fn run() {
    tauri::Builder::default()
${hooks}
        .run(tauri::generate_context!())
        .unwrap();
}`;

export const setupOverwritten: Rule = {
  name: 'setup_overwritten',
  severity: 'error',
  summary: 'One builder gets `setup` twice, and only the last hook runs.',
  manual: `This holds for an app's builder and a plugin's, also when a helper function gives one of the hooks.
Two calls under opposite \`cfg\` conditions are fine. A second call that only some builds or branches make is a warning.`,
  example: {
    wrong: {
      'src-tauri/src/lib.rs': builderWith(`        .setup(|_| Ok(std::fs::create_dir_all("notes")?))
        .setup(|_| Ok(std::fs::create_dir_all("drafts")?))`),
    },
    right: {
      'src-tauri/src/lib.rs': builderWith(`        .setup(|_| {
            std::fs::create_dir_all("notes")?;
            Ok(std::fs::create_dir_all("drafts")?)
        })`),
    },
  },
  check: (context) =>
    appViews(context).flatMap(({ app, rust }) =>
      rust.overwrittenSetups.map((setup) => ({
        at: setup,
        severity: setup.always ? 'error' : 'warning',
        message: setup.always
          ? 'A later setup call replaces this hook, so it never runs.'
          : 'Under some condition a later setup call replaces this hook, which then does not run.',
        remedy: `Merge it with the hook at ${placeText(setup.replacedAt)}, and keep one call.`,
        identity: [],
        cause: causeOf('overwritten setup', app, placeText(setup)),
        otherPaths: [setup.replacedAt.path],
      })),
    ),
};
