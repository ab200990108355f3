import { causeOf } from '../causes.js';
import type { Rule } from '../rule.js';
import { withoutTwins } from './definitions.js';
import { sharesApp } from '../events/counterparts.js';
import { mayStandFor } from '../names.js';

export const unusedCommand: Rule = {
  name: 'unused_command',
  severity: 'info',
  summary: 'Nothing calls a registered command.',
  manual: `A page can still call it, so it adds to the attack surface for no gain. The finding says so when a call with an unresolved name could be its caller.
An app with no known call at all, such as one with a Rust frontend, is not checked. Nor is a command whose definition the scan cannot see.`,
  cwe: 561,
  *check({ program }) {
    const { invokes, dynamic } = program.frontend;
    const calling = { apps: [...new Set(invokes.flatMap(({ apps }) => apps))] };
    const unresolved = dynamic.filter(({ what }) => what === 'invoke');
    for (const command of withoutTwins(
      program.rust.commands.filter(({ registered }) => registered === true),
    )) {
      if (program.callsOf.get(command)?.length || !sharesApp(command, calling)) continue;
      // What a macro makes out of sight, one may call out of sight too.
      if (command.madeByMacro) continue;
      const candidates = unresolved.filter(
        (site) => sharesApp(site, command) && mayStandFor(site.pattern, command.invokeKey),
      );
      if (candidates.some(({ pattern }) => pattern !== undefined)) continue;
      yield {
        at: command,
        message: `Nothing calls the command "${command.invokeKey}"${candidates.length > 0 ? ', unless a call with an unresolved name does' : ''}.`,
        remedy: 'If it is no longer needed, take it out of the handler list.',
        identity: [command.invokeKey],
        subject: command,
        cause: causeOf('same for each command', command.apps[0], 'unused'),
      };
    }
  },
};
