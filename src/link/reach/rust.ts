// The answer to "who runs this?" for Rust. It goes by names, so a function is unreached only if nothing could mean it.
import { lastSegment } from '../../extract/rust/paths.js';
import { PLATFORMS, type Platform } from '../../model/basics.js';
import { oncePerObject } from '../../support/once.js';
import type { CallSite, Code } from '../rust/code.js';
import { narrow } from '../rust/files.js';
import type { FunctionDefinition } from '../rust/language/definitions.js';
import { implOf } from '../rust/language/methods.js';

/** The names that are handed over as values, or imported under another name, which any file may then call. */
const namedValuesOf = oncePerObject((code: Code) => {
  const renamed = code.live
    .flatMap(({ facts }) => facts.uses)
    .flatMap(({ name, path }) => (name === '*' || name === lastSegment(path) ? [] : lastSegment(path)));
  return new Set([...renamed, ...code.live.flatMap(({ facts }) => facts.namedValues)]);
});

/** Something other than a call that the scan sees may start it. */
function isEntryPoint(code: Code, definition: FunctionDefinition): boolean {
  const { name = '', declaration, isExtern } = definition.fact;
  const impl = implOf(definition);
  // Calls of the standard library's short method names, such as `get`, are not among the facts.
  const isShortMethod = impl !== undefined && !name.includes('_');
  return (
    /^(?:main|run)$/.test(name) ||
    name.endsWith('!') ||
    declaration !== undefined ||
    isExtern === true ||
    impl?.trait !== undefined ||
    isShortMethod ||
    namedValuesOf(code).has(name)
  );
}

function isCompiledFor(platform: Platform | undefined, { module, fact }: CallSite): boolean {
  return !platform || narrow(module.platforms, fact).includes(platform);
}

/** The entry points that lead to a call, on any platform or one. Undefined stands for code outside a function. */
export function* entryPointsOf(
  code: Code,
  call: CallSite,
  platform?: Platform,
): Generator<FunctionDefinition | undefined> {
  const functions = new Set(isCompiledFor(platform, call) ? [code.functionAround(call)] : []);
  for (const definition of functions) {
    if (!definition || isEntryPoint(code, definition)) yield definition;
    for (const caller of definition ? code.callsNamed(definition.fact.name ?? '') : [])
      if (isCompiledFor(platform, caller)) functions.add(code.functionAround(caller));
  }
}

/** Whether `main`, a command, a trait or a function that is handed over leads to the call, on any platform or one. */
export function isReached(code: Code, call: CallSite, platform?: Platform): boolean {
  return !entryPointsOf(code, call, platform).next().done;
}

/** The platforms on which a call may run. For one that nothing reaches, those that compile it. */
export function platformsOf(code: Code, call: CallSite): Platform[] {
  const reached = PLATFORMS.filter((platform) => isReached(code, call, platform));
  return reached.length > 0 ? reached : PLATFORMS.filter((platform) => isCompiledFor(platform, call));
}
