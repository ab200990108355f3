import { nearest } from '../../support/nearest.js';
import { splitWords } from '../../support/words.js';
import { causeOf } from '../causes.js';
import { unreachedRemark, withRemark } from '../context/reach.js';
import type { Rule } from '../rule.js';
import { mayHaveDynamicCounterpart, sharesApp, unansweredEvents } from './counterparts.js';
import { placeText } from '../wording.js';

export const eventWithoutEmitter: Rule = {
  name: 'event_without_emitter',
  severity: 'warning',
  summary: 'Code listens for an event that nothing emits.',
  manual: `Tauri says nothing; the listener never runs. Often the two sides spell the name differently.
Tauri's and plugins' own events are exempt, and so is a name that an unresolved \`emit\` could produce.
A script inside a string counts as an emitter too, as in \`window.eval("__TAURI__.event.emit('saved')")\`.`,
  *check(context) {
    const unheard = unansweredEvents(context, 'emit');
    const { rust, frontend } = context.program;
    const scriptEvents = [...rust.scriptEvents, ...frontend.scriptEvents];
    for (const site of unansweredEvents(context, 'listen')) {
      const { name } = site;
      const emits = unheard.filter((emit) => sharesApp(emit, site));
      const respelt = emits.find((emit) => splitWords(emit.name).join() === splitWords(name).join());
      if (!respelt && mayHaveDynamicCounterpart(context, site)) continue;
      if (scriptEvents.some((event) => event.name === name && sharesApp(event, site))) continue;
      const closest = nearest(
        name,
        emits.map((emit) => emit.name),
      );
      const meant = respelt ?? emits.find((emit) => emit.name === closest);
      yield {
        at: site,
        // A name that starts with a run-time part is too vague to be sure of.
        severity: site.guess || (site.isPattern && name.startsWith('{')) ? 'info' : 'warning',
        message: withRemark(`Nothing emits the event "${name}".`, unreachedRemark(context, site)),
        remedy: meant
          ? `Did you mean "${meant.name}"? It is emitted at ${placeText(meant)}, and nothing listens for it.`
          : 'Emit it, or remove the listener.',
        identity: [name],
        subject: site,
        cause: causeOf('misspelt event', undefined, meant?.name ?? name),
        otherPaths: meant && [meant.path],
      };
    }
  },
};
