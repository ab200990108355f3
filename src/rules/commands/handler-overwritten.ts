import { causeOf } from '../causes.js';
import type { Rule } from '../rule.js';
import { appViews } from '../context/apps.js';
import { placeText } from '../wording.js';

export const handlerOverwritten: Rule = {
  name: 'handler_overwritten',
  severity: 'error',
  summary: 'One builder gets `invoke_handler` twice, and only the last list counts.',
  manual:
    'Merge the lists into one. Two calls under opposite `cfg` conditions are fine, since each build has only one of them.',
  prevents: ['Command X not found'],
  check: (context) =>
    appViews(context).flatMap(({ app, rust }) =>
      rust.overwrittenHandlers.map((handler) => ({
        at: handler,
        message: 'A later invoke_handler call replaces this handler list, so its commands are lost.',
        remedy: `Move them into the list at ${placeText(handler.replacedAt)}, and remove this call.`,
        identity: [],
        cause: causeOf('overwritten handlers', app, placeText(handler)),
      })),
    ),
};
