import { causeOf } from '../causes.js';
import type { Rule } from '../rule.js';
import { riskOf, withoutTwins } from './definitions.js';

export const missingRelatedTest: Rule = {
  name: 'missing_related_test',
  severity: 'info',
  summary: 'A command of high or critical risk has no related test.',
  manual:
    "A related test is one that the command's document lists in `related_tests`: a Rust or frontend test that calls, names or mocks it.",
  *check(context) {
    for (const command of withoutTwins(
      context.program.rust.commands.filter(({ registered }) => registered),
    )) {
      const risk = riskOf(context, command);
      if (risk !== 'high' && risk !== 'critical') continue;
      if (context.drafts.bySubject.get(command)?.fields.related_tests?.length) continue;
      yield {
        at: command,
        message: `The command "${command.invokeKey}" is of ${risk} risk, and no test relates to it.`,
        remedy: 'Add a Rust test that calls it, or a frontend test that mocks it.',
        identity: [command.invokeKey],
        subject: command,
        cause: causeOf('same for each command', command.apps[0], 'untested'),
      };
    }
  },
};
