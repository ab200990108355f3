import type { Rule } from '../rule.js';
import { invalidName, runsInTauri } from '../invalid-names.js';

export const invalidEventName: Rule = {
  name: 'invalid_event_name',
  severity: 'error',
  summary: 'An event name holds a character that Tauri rejects.',
  manual:
    'A name may hold letters and digits of any script, and `-`, `/`, `:` and `_`. A dot or a space makes both `emit` and `listen` fail.',
  prevents: ["only alphanumeric, '-', '/', ':', '_' permitted for event names"],
  check: (context) =>
    context.program.events
      .filter(runsInTauri)
      .flatMap((site) => invalidName(context, 'event name', site.name, site)),
};
