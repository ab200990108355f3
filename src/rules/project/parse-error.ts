import type { Rule } from '../rule.js';
import { fileProblems } from '../context/passed-on.js';

export const parseError: Rule = {
  name: 'parse_error',
  severity: 'warning',
  summary: 'A file could not be parsed, wholly or in part.',
  manual: 'The scan goes on with what it could read, so the map may lack what stands in this file.',
  hidesSource: true,
  check: (context) => fileProblems(context, 'parse_error'),
};
