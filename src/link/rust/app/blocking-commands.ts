// The commands that build a window while they hold the main thread.
import { lastSegment } from '../../../extract/rust/paths.js';
import { methodOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import { narrow, placeOf } from '../files.js';
import type { FunctionDefinition } from '../language/definitions.js';
import { isSpecial, withDeclaredTypes } from '../language/specials.js';
import type { RustCommand } from '../types.js';
import { bodyOf, stepsThrough } from './running.js';
import type { BlockingCommand } from './types.js';

const WINDOW_BUILDER = /^tauri::(?:\w+::)?(?:(?:Webview)?WindowBuilder\b|(?:Webview)?Window::builder$)/;
const WEBVIEW_BUILDER = /^tauri::(?:\w+::)?(?:WebviewBuilder\b|Webview::builder$)/;

function buildsWindow(code: Code, call: CallSite): boolean {
  const isBuild = methodOf(call.fact) === 'build';
  const builder = isBuild ? code.receiver(call) : code.argument(call, 0);
  return withDeclaredTypes(builder).some(
    (option) =>
      isSpecial(option, 'library') && (isBuild ? WINDOW_BUILDER : WEBVIEW_BUILDER).test(option.path),
  );
}

/** A macro that may change a command's parameters may also make it async. */
function holdsMainThread({ fact }: FunctionDefinition, command: RustCommand): boolean {
  const attribute = fact.declaration?.attributes.find(({ path }) => lastSegment(path) === 'command');
  return (
    !fact.isAsync &&
    command.parametersKnown &&
    attribute !== undefined &&
    !attribute.options.some(([key]) => key === 'async') &&
    command.platforms.includes('windows')
  );
}

function isCompiledForWindows({ module, fact }: CallSite): boolean {
  return narrow(module.platforms, fact).includes('windows');
}

export function findBlockingCommands(
  code: Code,
  commands: ReadonlyMap<FunctionDefinition, RustCommand[]>,
): BlockingCommand[] {
  const candidates = [...code.callsNamed('build'), ...code.callsNamed('add_child')];
  const builds = new Set(
    candidates.filter((call) => methodOf(call.fact) && buildsWindow(code, call)).map(({ fact }) => fact),
  );
  if (builds.size === 0) return [];
  return [...commands].flatMap(([definition, [command]]) => {
    if (!command || !holdsMainThread(definition, command)) return [];
    const step = stepsThrough(code, bodyOf(code, definition), isCompiledForWindows).find(({ call }) =>
      builds.has(call.fact),
    );
    if (!step) return [];
    const via = [...step.route, step.call].slice(1).map((call) => code.functionAround(call)?.fact.name ?? '');
    return { command, builtAt: placeOf(step.call.module, step.call.fact), via };
  });
}
