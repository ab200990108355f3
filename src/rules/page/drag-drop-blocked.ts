import { callersOf, isConfigured, pageOf } from '../../acl/callers.js';
import type { AppWindow } from '../../acl/types.js';
import type { DragSite } from '../../link/frontend/page/types.js';
import { textAt, textsAt, valueAt } from '../../support/json.js';
import { causeOf } from '../causes.js';
import { appViews, type AppView } from '../context/apps.js';
import type { Rule, RuleContext } from '../rule.js';
import { placeText, quoted } from '../wording.js';
import { runningIn } from './sites.js';

const DROP_EVENT = /^tauri:\/\/(?:drag-drop|file-drop)$/;
const DROP_METHOD = /^on(?:DragDrop|FileDrop)Event$/;

function usesFileDrop({ program }: RuleContext, { app }: AppView): boolean {
  const listeners = [
    ...program.events.filter(({ name }) => DROP_EVENT.test(name)),
    ...program.frontend.apiCalls.filter(({ chain }) => DROP_METHOD.test(chain.at(-2) ?? '')),
  ];
  return listeners.some(({ apps }) => apps.includes(app));
}

function isBundledForWindows({ app }: AppView): boolean {
  const config = app.configFor('windows');
  const bundle = app.tauriMajor === 1 ? valueAt(config, 'tauri', 'bundle') : valueAt(config, 'bundle');
  const targets = [textAt(bundle, 'targets') ?? textsAt(bundle, 'targets')].flat();
  return targets.length === 0 || targets.some((target) => /^(?:all|msi|nsis)$/i.test(target));
}

/** Where windows share a page and one of them has the file drop off, that one is taken to show this code. */
function blockedWindows(context: RuleContext, view: AppView, { unit }: DragSite): AppWindow[] {
  const { sure, possible } = callersOf(context.program, view.acl, unit);
  const onWindows = possible.filter(({ platforms }) => platforms.includes('windows'));
  const free = onWindows.filter(({ takesFileDrop }) => !takesFileDrop);
  const surely = onWindows.filter(
    (window) =>
      sure.includes(window) &&
      !free.some(
        (other) => pageOf(context.program, view.acl, other) === pageOf(context.program, view.acl, window),
      ),
  );
  return surely.length > 0 || free.length > 0 ? surely : onWindows.slice(0, 1);
}

/** A script that no page is seen to load is often a library among the assets. */
function isSurelyShown({ program }: RuleContext, { app }: AppView, { unit }: DragSite): boolean {
  return (unit.parent ?? unit).kind === 'component' || program.reachIn(app).of(unit) === 'sure';
}

function switchFor({ app }: AppView, window: AppWindow): string {
  const [key, method] =
    app.tauriMajor === 1
      ? ['fileDropEnabled', 'disable_file_drop_handler']
      : ['dragDropEnabled', 'disable_drag_drop_handler'];
  return window.path.endsWith('.rs')
    ? `Call .${method}() on the window's builder at ${placeText(window)}`
    : `Set "${key}" to false in the window's ${isConfigured(window) ? 'entry' : 'options'} at ${placeText(window)}`;
}

/** Beside Tauri's own drop events, a drop handler is for the browser, unless something in the page is dragged. */
function blockedSites(sites: DragSite[], hearsFileDrop: boolean): DragSite[] {
  const drops = sites.filter(({ role }) => role === 'drop');
  return hearsFileDrop && drops.length > 0 ? sites.filter(({ role }) => role === 'drag') : drops;
}

export const dragDropBlocked: Rule = {
  name: 'drag_drop_blocked',
  severity: 'warning',
  summary: 'A page uses HTML drag and drop in a window whose file drop is on, which blocks it on Windows.',
  manual: `Tauri's file drop is on by default, and on Windows it replaces the webview's own handler. With it off, the page gets a dropped file's content and not its path.
Drop handlers count in markup and in scripts, and so do react-dropzone, VueUse's \`useDropZone\` and Pragmatic drag and drop. A handler that only calls \`preventDefault()\` does not.

In an app that listens for Tauri's drop events, only dragging within the page is reported. It is an info when \`bundle.targets\` names no Windows installer, or when no page is seen to run the script.`,
  example: {
    wrong: {
      'src/App.tsx': `export default function App({ addFiles }) {
  return <div onDrop={(event) => addFiles(event.dataTransfer.files)} />;
}`,
    },
    right: {
      'src-tauri/tauri.conf.json':
        '{ "app": { "windows": [{ "label": "main", "dragDropEnabled": false }] } }',
    },
  },
  *check(context) {
    for (const view of appViews(context).filter(({ rust }) => !rust.page.mayDisableFileDrop)) {
      const hearsFileDrop = usesFileDrop(context, view);
      for (const site of blockedSites(
        runningIn(context, view, context.program.frontend.page.drags),
        hearsFileDrop,
      )) {
        const windows = blockedWindows(context, view, site);
        const [first] = windows;
        if (!first) continue;
        yield {
          at: site,
          severity: isBundledForWindows(view) && isSurelyShown(context, view, site) ? 'warning' : 'info',
          message: `On Windows, ${site.library ?? 'HTML drag and drop'} gets no drop in the window ${quoted(windows.map(({ label }) => label))}, because Tauri's file drop is on.`,
          remedy: hearsFileDrop
            ? "Drag with pointer events instead. Turning the file drop off would stop Tauri's drop events, which the app listens for."
            : `${switchFor(view, first)}.`,
          identity: [site.unit.name],
          cause: causeOf('file drop', view.app, first.label),
          otherPaths: windows.map(({ path }) => path),
        };
      }
    }
  },
};
