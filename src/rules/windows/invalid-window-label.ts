import { isConfigured } from '../../acl/callers.js';
import type { Rule } from '../rule.js';
import { invalidName, runsInTauri } from '../invalid-names.js';

export const invalidWindowLabel: Rule = {
  name: 'invalid_window_label',
  severity: 'error',
  summary: 'A window label holds a character that Tauri rejects.',
  manual:
    'A label may hold letters and digits of any script, and `-`, `/`, `:` and `_`. With any other character the window never opens.',
  prevents: ['Window labels must only include alphanumeric characters, `-`, `/`, `:` and `_`.'],
  check(context) {
    const { program, acl } = context;
    return [
      ...[...acl.apps.values()].flatMap(({ windows }) => windows.filter(isConfigured)),
      ...[...program.rust.windows, ...program.frontend.windows].filter(runsInTauri),
    ].flatMap((site) => invalidName(context, 'window label', site.label, site));
  },
};
