import type { Rule } from '../rule.js';
import { dynamicSites } from '../context/passed-on.js';

export const dynamicInvoke: Rule = {
  name: 'dynamic_invoke',
  severity: 'info',
  summary: 'The command that a call names could not be resolved.',
  manual:
    'The call is in no flow, and no other rule checks it. A wrapper that only forwards its parameter is not reported: its callers are.',
  check: (context) =>
    dynamicSites(
      context,
      { invoke: 'The command name' },
      'To have it checked, pass a literal, a constant or an enum member.',
    ),
};
