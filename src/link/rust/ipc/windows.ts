import { SET_LABEL } from '../../../extract/rust/facts.js';
import { lastSegment } from '../../../extract/rust/paths.js';
import { platformsOf } from '../../reach/rust.js';
import type { WindowSite } from '../../sites.js';
import { optionsOf } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import { literalLength, render, textsOf } from '../../values/text.js';
import { keepsFileDrop } from '../app/page-settings.js';
import { methodOf, pathOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import { scriptsInjectedBy } from '../embedded.js';
import type { Sinks } from './sinks.js';
import { isSpecial, stepsOf } from '../language/specials.js';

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
  const built = [...code.callsNamed('new'), ...code.callsNamed('builder')].flatMap((call) => {
    const path = call.fact.args.length >= 2 ? code.libraryOf(call) : undefined;
    const api = path?.startsWith('tauri::')
      ? WINDOW_APIS.get(path.split('::').slice(-2).join('::'))
      : undefined;
    return api ? windowsAt(code, sinks, call, api) : [];
  });
  const configured = code
    .callsNamed('from_config')
    .filter((call) => /^tauri::.*Builder::/.test(code.libraryOf(call) ?? ''))
    .flatMap((call) => windowsFromConfig(code, sinks, call));
  return [...built, ...configured];
}

function windowsAt(code: Code, sinks: Sinks, call: CallSite, { label, isWebview }: WindowApi): WindowSite[] {
  return sinks
    .follow(call, 'window', ({ args }) => args.at(label))
    .map(({ trace, site: { path, line, column, apps, guess }, name, isPattern }) => ({
      ...{ path, line, column, apps, guess },
      side: 'rust',
      label: name,
      isPattern,
      isWebview: isWebview ?? false,
      takesFileDrop: pathOf(call.fact)?.name !== SET_LABEL && keepsFileDrop(code, call),
      scripts: scriptsInjectedBy(code, call),
      platforms: platformsOf(code, trace.site).filter((one) => platformsOf(code, call).includes(one)),
      ...contentOf(trace.args.at(label + 1)),
    }));
}

/** A window of the app's config is already known from there, unless the code gives it another label. */
function windowsFromConfig(code: Code, sinks: Sinks, call: CallSite): WindowSite[] {
  const around = code.functionAround(call);
  const calls = around ? code.callsIn(around) : [];
  const relabellings = calls.filter(({ fact }) => pathOf(fact)?.name === SET_LABEL);
  if (relabellings.length === 0 && !calls.some(({ fact }) => methodOf(fact) === 'config'))
    sinks.addDynamic(call, 'window');
  return relabellings.flatMap((assignment) => windowsAt(code, sinks, assignment, { label: 0 }));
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
