import { lastSegment } from '../../extract/rust/paths.js';
import type { WindowSite } from '../sites.js';
import { optionsOf } from '../values/known.js';
import type { Known } from '../values/known.js';
import { literalLength, render, textsOf } from '../values/text.js';
import { methodOf, pathOf } from './code.js';
import type { CallSite, Code } from './code.js';
import type { Sinks } from './sinks.js';
import { isSpecial, stepsOf } from './specials.js';

interface WindowApi {
  /** Which argument is the label. The URL, if there is one, follows it. */
  label: number;
  isWebview?: true;
}

/** By the last two segments of the path. */
const WINDOW_APIS = new Map<string, WindowApi>([
  ['WebviewWindowBuilder::new', { label: 1 }],
  ['WebviewWindow::builder', { label: 1 }],
  ['WindowBuilder::new', { label: 1 }],
  ['Window::builder', { label: 1 }],
  ['WebviewBuilder::new', { label: 0, isWebview: true }],
  ['Webview::builder', { label: 0, isWebview: true }],
]);

export function findWindows(code: Code, sinks: Sinks): WindowSite[] {
  const windows: WindowSite[] = [];
  for (const call of [...code.callsNamed('new'), ...code.callsNamed('builder')]) {
    const path = call.fact.args.length >= 2 && pathOf(call.fact) ? code.libraryOf(call) : undefined;
    const api = path?.startsWith('tauri::')
      ? WINDOW_APIS.get(path.split('::').slice(-2).join('::'))
      : undefined;
    if (!api) continue;
    for (const { trace, site, name, isPattern } of sinks.follow(call, 'window', ({ args }) =>
      args.at(api.label),
    )) {
      const { path, line, column, apps, guess } = site;
      const content = contentOf(trace.args.at(api.label + 1));
      const isWebview = api.isWebview ?? false;
      windows.push({
        path,
        line,
        column,
        apps,
        guess,
        side: 'rust',
        label: name,
        isPattern,
        isWebview,
        ...content,
      });
    }
  }
  for (const call of code.callsNamed('from_config'))
    if (/^tauri::.*Builder::/.test(code.libraryOf(call) ?? '') && isRelabelled(code, call))
      sinks.addDynamic(call, 'window');
  return windows;
}

/** A window that is built from the config is already known from there, unless the code makes that config itself. */
function isRelabelled(code: Code, call: CallSite): boolean {
  const around = code.functionAround(call);
  return !around || !code.callsIn(around).some(({ fact }) => methodOf(fact) === 'config');
}

function contentOf(url: Known): Pick<WindowSite, 'content' | 'url'> {
  const contents = optionsOf(url).map((option): Pick<WindowSite, 'content' | 'url'> => {
    if (!isSpecial(option, 'library')) return { content: 'unknown' };
    const variant = lastSegment(option.path);
    if (variant === 'default') return { content: 'app', url: 'index.html' };
    const [args] = stepsOf(option, '');
    const [parts, other] = args ? textsOf(args.at(0)) : [];
    const text = parts && !other && literalLength(parts) > 0 ? render(parts) : undefined;
    if (variant === 'App') return { content: /^https?:/.test(text ?? '') ? 'external' : 'app', url: text };
    // An address that is not known, or a local one, may well serve the app's own pages.
    const isElsewhere =
      variant === 'External' && /^https?:\/\/(?!localhost|127\.|tauri\.|\{)/.test(text ?? '');
    return { content: isElsewhere ? 'external' : 'unknown', url: text };
  });
  const [first = { content: 'unknown' }] = contents;
  if (contents.some(({ content }) => content !== first.content)) return { content: 'unknown' };
  return contents.every((other) => other.url === first.url) ? first : { content: first.content };
}
