import type { LeakSite } from '../../link/frontend/page/types.js';
import { causeOf } from '../causes.js';
import { appViews } from '../context/apps.js';
import type { Report, Rule, RuleContext } from '../rule.js';
import { lastsAsLongAsPage } from './lifetime.js';
import { runningIn } from './sites.js';

/** How each hook is given its cleanup. */
const CLEANUPS: [hook: RegExp, how: string][] = [
  [/^(?:use\w*Effect|\$effect)$/, 'in the function that the effect returns'],
  [/^create\w*Effect$/, 'in an onCleanup that is called before any await'],
  [/^watch/, "in the watcher's onCleanup"],
  [/^ng/, 'in ngOnDestroy'],
  [/^componentDidMount$/, 'in componentWillUnmount'],
  [/^connectedCallback$/, 'in disconnectedCallback'],
  [/^(?:mounted|created|beforeMount)$/, 'in unmounted'],
];

function cleanupOf({ path, mounting: { hook = '' } }: LeakSite): string {
  const own = CLEANUPS.find(([pattern]) => pattern.test(hook))?.[1];
  if (own) return own;
  if (path.endsWith('.svelte')) return 'in an onDestroy at the top of the script';
  if (path.endsWith('.vue') || /Mounted$|BeforeMount$/.test(hook)) return 'in an onUnmounted beside the hook';
  return "in the component's cleanup, which is registered before any await";
}

function faultOf({ mounting: { result, hook = 'the component' } }: LeakSite): string {
  if (result === 'late') return 'Its cleanup can run before the promise resolves, and then removes nothing.';
  return result === 'ignored'
    ? `The cleanup that would remove it never runs, since ${hook} does not take it in this form.`
    : 'Nothing removes it, so each run adds one more.';
}

/** With a hook that runs once, a late cleanup fails only if the component goes at once. */
function severityOf(context: RuleContext, { hosts, repeats, mounting }: LeakSite): Report['severity'] {
  if (repeats) return 'warning';
  return mounting.result === 'late' || hosts.every((host) => lastsAsLongAsPage(context, host))
    ? 'info'
    : 'warning';
}

export const listenerNotRemoved: Rule = {
  name: 'listener_not_removed',
  severity: 'warning',
  summary: "A component's effect or mount hook adds a listener that is never removed, or not for sure.",
  manual: `Handlers then pile up, and one event is handled several times. This covers \`listen\`, functions such as \`onResized\`, and wrappers that return their result, in React, Vue, Svelte, Solid and Angular.

| The function that removes the listener | Severity |
| --- | --- |
| is never called | warning |
| is returned from an async hook, or given to \`onUnmounted\` or \`onCleanup\` after an \`await\` | warning |
| is stored when it arrives, for a cleanup that may have run by then | warning in an effect that can run again, as all do in React's strict mode; otherwise info |

A hook that runs once gives an info if its component lasts as long as the page: the root, the route that a second window opens, and what these render under no condition. Nothing is reported when a flag lets the code run only once, or when the function is passed to code that may call it.`,
  example: {
    wrong: {
      'src/App.tsx': `import { getCurrentWindow } from '@tauri-apps/api/window';
import { useEffect } from 'react';

export default function App({ onResize }) {
  useEffect(() => {
    getCurrentWindow().onResized(onResize);
  }, [onResize]);
}`,
    },
    right: {
      'src/App.tsx': `import { getCurrentWindow } from '@tauri-apps/api/window';
import { useEffect } from 'react';

export default function App({ onResize }) {
  useEffect(() => {
    const pending = getCurrentWindow().onResized(onResize);
    return () => void pending.then((unlisten) => unlisten());
  }, [onResize]);
}`,
    },
  },
  *check(context) {
    const { leaks } = context.program.frontend.page;
    for (const site of new Set(appViews(context).flatMap((view) => runningIn(context, view, leaks)))) {
      const { api, event, mounting, path, unit } = site;
      const listener = event === undefined ? `a listener with ${api}` : `a listener for "${event}"`;
      yield {
        at: site,
        severity: severityOf(context, site),
        message: `${mounting.hook ?? 'The component'} adds ${listener}. ${faultOf(site)}`,
        remedy: `Keep the promise, and call "pending.then((unlisten) => unlisten())" ${cleanupOf(site)}.`,
        identity: [unit.name, event ?? api],
        subject: site,
        cause: causeOf('missing cleanup', undefined, `${path}:${mounting.line}:${mounting.column}`),
      };
    }
  },
};
