import type { Rule } from '../rule.js';
import { fileProblems } from '../context/passed-on.js';

export const fileSkipped: Rule = {
  name: 'file_skipped',
  severity: 'warning',
  summary: 'A file was not read.',
  manual:
    'The finding says why. For a minified file it is an info. To leave a file out on purpose, add it to `scan.exclude` in the config.',
  hidesSource: true,
  check: (context) =>
    fileProblems(context, 'file_skipped', ({ isIntended }) => ({
      severity: isIntended ? 'info' : 'warning',
    })),
};
