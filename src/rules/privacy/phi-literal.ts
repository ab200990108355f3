import type { Rule } from '../rule.js';
import { sensitiveValues } from '../context/passed-on.js';

export const phiLiteral: Rule = {
  name: 'phi_literal',
  severity: 'error',
  summary: 'The repository holds protected health information.',
  manual: `The finding gives the type and the place, never the value or its line. It is a warning when the value admits another reading.
List files of made-up records in the config's \`privacy.allow_paths\`; their values are still redacted.`,
  cwe: 359,
  hidesSource: true,
  check: (context) =>
    sensitiveValues(
      context,
      'phi',
      "Remove it, from the git history too. If it is made up, list the file in the config's privacy.allow_paths.",
    ),
};
