import type { Rule } from '../rule.js';
import { dynamicSites } from '../context/passed-on.js';

export const dynamicHandler: Rule = {
  name: 'dynamic_handler',
  severity: 'info',
  summary: 'A handler list could not be read in full.',
  manual:
    'Any command may be in such a list, so `unknown_command` and `unregistered_command` stay silent for its app or plugin.',
  check: (context) =>
    dynamicSites(
      context,
      { handler: 'Part of the handler list' },
      'To have calls checked, name each command in generate_handler! or collect_commands!.',
    ),
};
