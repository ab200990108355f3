import { nearest } from '../../support/nearest.js';
import { once } from '../../support/once.js';
import { splitWords } from '../../support/words.js';
import type { Rule } from '../rule.js';
import {
  eventsOfInjectedScripts,
  mayHaveDynamicCounterpart,
  sharesApp,
  unansweredEvents,
} from './counterparts.js';
import { placeText } from '../wording.js';

export const eventWithoutEmitter: Rule = {
  name: 'event_without_emitter',
  severity: 'warning',
  summary: 'Code listens for an event that nothing emits.',
  manual: `Tauri says nothing; the listener never runs. Often the two sides spell the name differently.
Tauri's and plugins' own events are exempt, and so is a name that an unresolved \`emit\` could produce.
So is one that a script emits which stands as text in Rust, or in the listener's file.`,
  *check(context) {
    const unheard = unansweredEvents(context, 'emit');
    const rustFiles = context.program.workspace.files.filter(({ type }) => type === 'rust');
    const injected = once(() => rustFiles.flatMap(({ path }) => eventsOfInjectedScripts(context, path)));
    for (const site of unansweredEvents(context, 'listen')) {
      const { name } = site;
      const emits = unheard.filter((emit) => sharesApp(emit, site));
      const respelt = emits.find((emit) => splitWords(emit.name).join() === splitWords(name).join());
      if (!respelt && mayHaveDynamicCounterpart(context, site)) continue;
      if ([...injected(), ...eventsOfInjectedScripts(context, site.path)].includes(name)) continue;
      const closest = nearest(
        name,
        emits.map((emit) => emit.name),
      );
      const meant = respelt ?? emits.find((emit) => emit.name === closest);
      yield {
        at: site,
        // A name that starts with a run-time part is too vague to be sure of.
        severity: site.guess || (site.isPattern && name.startsWith('{')) ? 'info' : 'warning',
        message: `Nothing emits the event "${name}".`,
        remedy: meant
          ? `Did you mean "${meant.name}"? It is emitted at ${placeText(meant)}, and nothing listens for it.`
          : 'Emit it, or remove the listener.',
        identity: [name],
        subject: site,
      };
    }
  },
};
