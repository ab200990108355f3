import type { Rule } from '../rule.js';
import { dynamicSites } from '../context/passed-on.js';

export const dynamicEvent: Rule = {
  name: 'dynamic_event',
  severity: 'info',
  summary: 'The name of an event could not be resolved.',
  manual:
    'The site could be the other side of any event that fits its known parts, so those events are not reported as unanswered.',
  check: (context) =>
    dynamicSites(
      context,
      { emit: 'The emitted event', listen: 'The awaited event' },
      'To have it checked, use a constant, or a template with a fixed start.',
    ),
};
