import { isPlugin } from '../../workspace/cargo/crates.js';
import type { Rule } from '../rule.js';

export const noAppFound: Rule = {
  name: 'no_app_found',
  severity: 'warning',
  summary: 'The root holds no Tauri app and no plugin crate.',
  manual: `An app is a crate with a Tauri config beside it. With none, no call can be judged, and only secrets and PHI are checked.
\`source-map-tauri doctor\` shows what was found and what was left out.`,
  check({ program: { workspace } }) {
    if (workspace.apps.length > 0 || workspace.crates.some(isPlugin)) return [];
    return [
      {
        at: { path: '.' },
        message: 'No Tauri app was found, so only secrets and PHI were checked.',
        remedy:
          'Give --root the folder that holds both the crate and the frontend, and see that neither .gitignore nor scan.exclude hides the crate.',
        identity: [],
      },
    ];
  },
};
