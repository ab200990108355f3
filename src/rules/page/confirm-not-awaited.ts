import { platformsRegistering } from '../../acl/injected-scripts.js';
import { causeOf } from '../causes.js';
import { appViews } from '../context/apps.js';
import type { Rule } from '../rule.js';
import { runningIn } from './sites.js';

export const confirmNotAwaited: Rule = {
  name: 'confirm_not_awaited',
  severity: 'warning',
  summary: 'A condition tests the promise that `confirm()` returns, so it holds whatever the user answers.',
  manual: `The dialog plugin replaces \`window.confirm\` with a function that returns a promise, and so does Tauri 1 itself. TypeScript still takes the result for a boolean.
The dialog package's own \`confirm\` and \`ask\` are checked too, and so is a function that returns the result of any of them.`,
  example: {
    plugins: ['dialog'],
    wrong: {
      'src/main.tsx': `if (confirm('Discard the draft?')) localStorage.removeItem('draft');`,
      'src-tauri/capabilities/default.json': '{ "permissions": ["dialog:default"] }',
    },
    right: {
      'src/main.tsx': `import { confirm } from '@tauri-apps/plugin-dialog';

if (await confirm('Discard the draft?')) localStorage.removeItem('draft');`,
    },
  },
  *check(context) {
    for (const view of appViews(context)) {
      const { app } = view;
      const isFirst = app.tauriMajor === 1;
      const isReplaced =
        isFirst || platformsRegistering(context.program, app, 'dialog').some((one) => one !== 'android');
      const dialog = isFirst ? '@tauri-apps/api/dialog' : '@tauri-apps/plugin-dialog';
      for (const site of runningIn(context, view, context.program.frontend.page.testedAnswers)) {
        const isOfWindow = site.asks === 'window.confirm';
        if (isOfWindow && !isReplaced) continue;
        const lead = isOfWindow ? `${isFirst ? 'In Tauri 1' : 'With the dialog plugin'}, ` : '';
        yield {
          at: site,
          message: `${lead}${site.asks}() returns a promise, so this test passes at once, whatever the user answers.`,
          remedy: isOfWindow
            ? `Import confirm from "${dialog}", and test "await confirm(…)".`
            : 'Put "await" before the call.',
          identity: [site.unit.name],
          cause: isOfWindow ? causeOf('replaced confirm', app) : undefined,
        };
      }
    }
  },
};
