import type { Rule } from '../rule.js';
import { dynamicSites } from '../context/passed-on.js';

export const dynamicHttp: Rule = {
  name: 'dynamic_http',
  severity: 'info',
  summary: 'The URL of a request could not be resolved.',
  manual: 'The request is in no HTTP flow. A transport that only forwards its parameter is not reported.',
  check: (context) =>
    dynamicSites(
      context,
      { http: 'The URL' },
      'To have it mapped, write the path as a literal or a template.',
    ),
};
