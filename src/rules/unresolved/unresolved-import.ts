import { causeOf } from '../causes.js';
import type { Rule } from '../rule.js';

export const unresolvedImport: Rule = {
  name: 'unresolved_import',
  severity: 'info',
  summary: 'An import that may lead to Tauri could not be resolved.',
  manual: `Calls through it are in no flow, and no other rule checks them. Often the file is generated and git ignores it, or a plugin of the bundler defines its alias.
An import may lead to Tauri when something that it supplies is called as \`invoke\`, \`listen\` or \`emit\`, is named after a command, or is given a command's name.`,
  check: ({ program }) =>
    program.frontend.unresolvedImports.map((site) => ({
      at: site,
      message: `The import "${site.specifier}" could not be resolved, so the calls through it are not checked.`,
      remedy: 'If the file is generated, commit it. If this is an alias, add it to paths in tsconfig.json.',
      identity: [site.specifier],
      cause: causeOf('unresolved import', undefined, site.specifier.replace(/^(?:\.{1,2}\/)+/, '')),
    })),
};
