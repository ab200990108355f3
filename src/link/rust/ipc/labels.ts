// The places where Rust names a window that it takes to exist.
import type { LabelSite } from '../../sites.js';
import { methodOf } from '../code.js';
import type { Code } from '../code.js';
import { dependsOn } from '../files.js';
import type { Sinks } from './sinks.js';

/** The methods whose first argument is a label, and how many arguments each takes. */
const LABEL_METHODS = { get_webview_window: 1, get_window: 1, get_webview: 1, emit_to: 3, emit_str_to: 3 };

export function findLabels(code: Code, sinks: Sinks): LabelSite[] {
  return Object.entries(LABEL_METHODS).flatMap(([api, count]) =>
    code
      .callsNamed(api)
      .filter(({ fact }) => methodOf(fact) === api && fact.args.length === count)
      .filter(({ module }) => dependsOn(module, (name) => name === 'tauri'))
      .filter((call) => code.targetsOf(call).targets.length === 0)
      .flatMap((call) => sinks.follow(call, undefined, ({ args }) => args.at(0)))
      .map(({ site, name }) => ({ ...site, label: name, api })),
  );
}
