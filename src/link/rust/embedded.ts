// The frontend's files that Rust compiles into the binary.
import { folderOf, resolveFrom } from '../../workspace/paths.js';
import { optionOf } from '../../extract/rust/items/attributes.js';
import { render, textsOf } from '../values/text.js';
import type { Known } from '../values/known.js';
import { type CallSite, type Code, pathOf } from './code.js';
import { librariesIn } from './language/specials.js';
import type { EmbeddedPath } from './types.js';

const MACROS = ['include_str!', 'include_bytes!', 'include_dir!'];
/** `$CARGO_MANIFEST_DIR`, or the unknown that `env!` gives. */
const CRATE_FOLDER = /^(?:\$CARGO_MANIFEST_DIR|\{\w+\})/;

function pathsAt(code: Code, call: CallSite): string[] {
  const { path, crate } = call.module;
  return textsOf(code.argument(call, 0))
    .map(render)
    .map((written) =>
      CRATE_FOLDER.test(written)
        ? resolveFrom(crate?.dir ?? '', written.replace(CRATE_FOLDER, '.'))
        : resolveFrom(folderOf(path), written),
    );
}

export function findEmbeddedPaths(code: Code): EmbeddedPath[] {
  const byMacros = MACROS.flatMap((name) => code.callsNamed(name)).flatMap((call) =>
    pathsAt(code, call).map((path) => ({ path, apps: call.module.apps })),
  );
  const byRustEmbed = code.live.flatMap(({ facts, crate, apps }) =>
    facts.types.flatMap(({ attributes }) => {
      const folder = optionOf(attributes, 'folder', '');
      return folder ? { path: resolveFrom(crate?.dir ?? '', folder.replace(CRATE_FOLDER, '.')), apps } : [];
    }),
  );
  return [...byMacros, ...byRustEmbed];
}

/** The files whose text a value is. */
function filesBehind(code: Code, text: Known): string[] {
  const origins = librariesIn(text).map(({ origin }) => origin);
  return code
    .callsNamed('include_str!')
    .filter(({ fact }) => origins.includes(pathOf(fact)))
    .flatMap((call) => pathsAt(code, call));
}

/** The files that are injected into the window whose builder starts at this call. */
export function scriptsInjectedBy(code: Code, builder: CallSite): string[] {
  return ['initialization_script', 'initialization_script_for_all_frames']
    .flatMap((name) => code.callsNamed(name))
    .filter((call) => librariesIn(code.receiver(call)).some(({ origin }) => origin === pathOf(builder.fact)))
    .flatMap((call) => filesBehind(code, code.argument(call, 0)));
}
