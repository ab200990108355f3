import type { LabelSite, WindowSite } from '../../sites.js';
import { isKind } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import { isFixed, literalLength, render, textsOf } from '../../values/text.js';
import { detailsOf, followName } from '../linker.js';
import type { Linker } from '../linker.js';
import { distinct, dynamicSite, siteOf } from '../site.js';
import type { FrontendSite } from '../types.js';

export function findWindows(linker: Linker): (WindowSite & FrontendSite)[] {
  const windows: (WindowSite & FrontendSite)[] = [];
  for (const call of linker.sinkCalls) {
    if (call.sink.what !== 'window' || !call.trace.sink.fact.constructs) continue;
    for (const { trace, parts, uncalled } of followName(call)) {
      if (trace.guess) continue;
      if (literalLength(parts) === 0) {
        if (!uncalled) linker.dynamic.push(dynamicSite('window', trace));
        continue;
      }
      windows.push({
        ...siteOf(trace),
        side: 'frontend',
        label: render(parts),
        isPattern: !isFixed(parts),
        isWebview: call.callee.chain[0] === 'Webview',
        takesFileDrop: ['dragDropEnabled', 'fileDropEnabled'].every((key) =>
          isKind(linker.evaluator.member(detailsOf(call, trace), key), 'nothing'),
        ),
        ...contentOf(linker.evaluator.member(detailsOf(call, trace), 'url')),
      });
    }
  }
  return distinct(windows, (window) => window.label);
}

export function findLabels({ sinkCalls }: Linker): (LabelSite & FrontendSite)[] {
  const labels = sinkCalls
    .filter(({ sink }) => sink.takesLabel)
    .flatMap((call) =>
      followName({ ...call, sink: { ...call.sink, name: (args) => args.at(0) } })
        .filter(({ parts }) => literalLength(parts) > 0)
        .map(({ trace, parts }) => ({
          ...siteOf(trace),
          label: render(parts),
          api: call.callee.chain.at(-1) ?? '',
        })),
    );
  return distinct(labels, ({ label }) => label);
}

function contentOf(url: Known): Pick<WindowSite, 'content' | 'url'> {
  if (isKind(url, 'nothing')) return { content: 'app' };
  const texts = textsOf(url);
  const [parts = []] = texts;
  const [start] = parts;
  if (texts.length !== 1 || typeof start !== 'string') return { content: 'unknown' };
  return { content: /^https?:/.test(start) ? 'external' : 'app', url: render(parts) };
}
