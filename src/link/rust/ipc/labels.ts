// The places where Rust names a window that it takes to exist.
import type { LabelSite } from '../../sites.js';
import { stringsIn } from '../language/specials.js';
import { methodOf, pathOf } from '../code.js';
import type { Code } from '../code.js';
import { dependsOn } from '../files.js';
import type { Sinks } from './sinks.js';

/** The methods whose first argument is a label, and how many arguments each takes. */
const LABEL_METHODS = { get_webview_window: 1, get_window: 1, get_webview: 1, emit_to: 3, emit_str_to: 3 };

/** The texts given to a dependency's function that may open a window under them, as a panel's builder does. */
function labelsGivenToLibraries(code: Code): Set<string> {
  const calls = code.live.flatMap((module) =>
    module.facts.calls
      .filter((fact) => fact.args.length > 1 && /window|webview|panel/i.test(pathOf(fact)?.name ?? ''))
      .map((fact) => ({ module, fact })),
  );
  return new Set(
    calls
      .filter((call) => !(code.libraryOf(call) ?? 'tauri::').startsWith('tauri::'))
      .flatMap((call) => call.fact.args.flatMap((_, index) => stringsIn(code.argument(call, index)).strings)),
  );
}

export function findLabels(code: Code, sinks: Sinks): LabelSite[] {
  const madeElsewhere = labelsGivenToLibraries(code);
  return Object.entries(LABEL_METHODS).flatMap(([api, count]) =>
    code
      .callsNamed(api)
      .filter(({ fact }) => methodOf(fact) === api && fact.args.length === count)
      .filter(({ module }) => dependsOn(module, (name) => name === 'tauri'))
      .filter((call) => code.targetsOf(call).targets.length === 0)
      .flatMap((call) => sinks.follow(call, undefined, ({ args }) => args.at(0)))
      .filter(({ name }) => !madeElsewhere.has(name))
      .map(({ site, name }) => ({ ...site, label: name, api })),
  );
}
