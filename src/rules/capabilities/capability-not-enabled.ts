import { causeOf } from '../causes.js';
import type { Rule } from '../rule.js';
import { appViews, configPathOf } from '../context/apps.js';

export const capabilityNotEnabled: Rule = {
  name: 'capability_not_enabled',
  severity: 'warning',
  summary: 'A capability file never takes effect.',
  manual: `When \`app.security.capabilities\` has entries, Tauri enables only those; it goes by identifier, not by file name.
It also passes over a \`.json5\` file, without a word, unless the Cargo feature \`config-json5\` is on.`,
  prevents: ['dialog.save not allowed. Permissions associated with this command: …'],
  *check(context) {
    for (const { app, acl } of appViews(context)) {
      for (const capability of acl.capabilities) {
        const { identifier, disabledBecause } = capability;
        if (!disabledBecause) continue;
        const [why, remedy] =
          disabledBecause === 'not_listed'
            ? [
                'the config lists only others',
                `Add "${identifier}" to app.security.capabilities in ${configPathOf(app)}, or delete it.`,
              ]
            : [
                'Tauri does not read JSON5 files in this app',
                `Turn on the config-json5 feature of tauri-build in ${app.crate.manifestPath}, or write the file as JSON.`,
              ];
        yield {
          at: capability,
          message: `The capability "${identifier}" never takes effect: ${why}.`,
          remedy,
          identity: [identifier],
          subject: capability,
          cause: causeOf('disabled capability', app, identifier),
          follows: [causeOf('misspelt capability', app, identifier)],
          otherPaths: [configPathOf(app)],
        };
      }
    }
  },
};
