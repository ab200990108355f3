import type { WindowAccess } from '../../acl/types.js';
import type { EventSite } from '../../link/sites.js';
import { nearest } from '../../support/nearest.js';
import { splitWords } from '../../support/words.js';
import { causeOf } from '../causes.js';
import { appViews, type AppView } from '../context/apps.js';
import { unreachedRemark, withRemark } from '../context/reach.js';
import { guessedName } from '../fixes.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { builtInAdvice, counterpartOf } from './built-in-events.js';
import { mayHaveDynamicCounterpart, sharesApp, unansweredEvents } from './counterparts.js';
import { placeText } from '../wording.js';

/** A window whose URL is not known is taken to show a website if nothing is granted to the app's own pages in it. */
function showsWebsite({ window, capabilities }: WindowAccess): boolean {
  return (
    window?.content === 'external' ||
    (window?.content === 'unknown' && !capabilities.some(({ local }) => local))
  );
}

/** The label of a window that shows a website, which may emit events. */
function emittingWebsite({ acl }: RuleContext, { apps }: EventSite): string | undefined {
  const mayEmit = ({ commands }: { commands: string[] }): boolean =>
    commands.some((key) => key.startsWith('plugin:event|emit'));
  return apps
    .flatMap((app) => acl.apps.get(app)?.access ?? [])
    .find((access) => showsWebsite(access) && access.remote.some(mayEmit))?.label;
}

function unsentBuiltIn(context: RuleContext, view: AppView, site: EventSite): Report {
  const { name } = site;
  const successor = counterpartOf(view, name);
  const hearsBoth = context.program.events.some(
    (other) => other.name === successor && other.path === site.path,
  );
  return {
    at: site,
    severity: site.guess || hearsBoth ? 'info' : 'warning',
    message: withRemark(
      `Tauri ${view.app.tauriMajor} sends no event "${name}".`,
      unreachedRemark(context, site),
    ),
    remedy: hearsBoth
      ? `Remove the listener. This file hears "${successor}" already.`
      : builtInAdvice(view, name),
    identity: [name],
    subject: site,
    cause: causeOf('misspelt event', undefined, name),
  };
}

export const eventWithoutEmitter: Rule = {
  name: 'event_without_emitter',
  severity: 'warning',
  summary: 'Code listens for an event that nothing emits.',
  manual: `Tauri says nothing; the listener never runs. Often the two sides spell the name differently.
Tauri's and plugins' own events are exempt, and so is a name that an unresolved \`emit\` could produce.
A \`tauri://\` name is reported when the app's version of Tauri does not send it, as Tauri 2 does not send \`tauri://file-drop\`.
A script inside a string counts as an emitter too, as in \`window.eval("__TAURI__.event.emit('saved')")\`.
It is an info when a window shows a website that a capability lets emit events.`,
  example: {
    wrong: {
      'src/main.tsx': `import { listen } from '@tauri-apps/api/event';

await listen('tauri://file-drop', ({ payload }) => console.log(payload));`,
    },
    right: {
      'src/main.tsx': `import { listen } from '@tauri-apps/api/event';

await listen('tauri://drag-drop', ({ payload }) => console.log(payload.paths));`,
    },
  },
  *check(context) {
    const unheard = unansweredEvents(context, 'emit');
    const { rust, frontend } = context.program;
    const scriptEvents = [...rust.scriptEvents, ...frontend.scriptEvents];
    for (const site of unansweredEvents(context, 'listen')) {
      const { name } = site;
      const view =
        name.startsWith('tauri://') && appViews(context).find(({ app }) => site.apps.includes(app));
      if (view) {
        yield unsentBuiltIn(context, view, site);
        continue;
      }
      const emits = unheard.filter((emit) => sharesApp(emit, site));
      const respelt = emits.find((emit) => splitWords(emit.name).join() === splitWords(name).join());
      if (!respelt && mayHaveDynamicCounterpart(context, site)) continue;
      if (scriptEvents.some((event) => event.name === name && sharesApp(event, site))) continue;
      const closest = nearest(
        name,
        emits.map((emit) => emit.name),
      );
      const meant = respelt ?? emits.find((emit) => emit.name === closest);
      const outsider = meant ? undefined : emittingWebsite(context, site);
      // A name that starts with a run-time part is too vague to be sure of.
      const isVague = site.guess || (site.isPattern && name.startsWith('{'));
      const unless = outsider ? `, unless the website in the window "${outsider}" does` : '';
      yield {
        at: site,
        severity: isVague || outsider ? 'info' : 'warning',
        message: withRemark(`Nothing emits the event "${name}"${unless}.`, unreachedRemark(context, site)),
        remedy: meant
          ? `Did you mean "${meant.name}"? It is emitted at ${placeText(meant)}, and nothing listens for it.`
          : 'Emit it, or remove the listener.',
        fix: meant && !meant.isPattern ? guessedName(site, name, meant.name) : undefined,
        identity: [name],
        subject: site,
        cause: causeOf('misspelt event', undefined, meant?.name ?? name),
        otherPaths: meant && [meant.path],
      };
    }
  },
};
