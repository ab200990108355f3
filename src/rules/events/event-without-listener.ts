import { causeOf } from '../causes.js';
import type { Rule } from '../rule.js';
import { mayHaveDynamicCounterpart, unansweredEvents } from './counterparts.js';

export const eventWithoutListener: Rule = {
  name: 'event_without_listener',
  severity: 'info',
  summary: 'Code emits an event that nothing listens for.',
  manual:
    "Tauri's and plugins' own events are exempt, and so is a name that an unresolved `listen` could stand for.",
  check: (context) =>
    unansweredEvents(context, 'emit')
      .filter((site) => !mayHaveDynamicCounterpart(context, site))
      .map((site) => ({
        at: site,
        message: `Nothing listens for the event "${site.name}".`,
        remedy: 'Listen for it, or stop emitting it.',
        identity: [site.name],
        subject: site,
        cause: causeOf('unheard event', undefined, site.name),
        follows: [causeOf('misspelt event', undefined, site.name)],
      })),
};
