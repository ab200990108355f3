// What each `invoke_handler` call installs, and on which builder.
import { LIST_MACRO } from '../../../extract/rust/facts.js';
import type { RustCall } from '../../../extract/rust/facts.js';
import { isKind, optionsOf } from '../../values/known.js';
import type { Closure, Known } from '../../values/known.js';
import { callsBehind, methodOf, pathOf, receiverOf } from '../code.js';
import type { CallSite, Code } from '../code.js';
import type { RustFile } from '../files.js';
import type { Plugins } from '../app/plugins.js';
import { isSpecial, stepsOf, withDeclaredTypes } from '../language/specials.js';
import type { MacroList } from '../language/specials.js';
import type { RustPlugin } from '../types.js';

interface Lists {
  lists: MacroList[];
  /** False when the handler may answer commands that are in none of the lists. */
  complete: boolean;
}

export interface Handler extends Lists {
  call: CallSite;
  /** Absent for an app's own handler. */
  plugin?: RustPlugin;
  /** The later call that always replaces it. */
  replacedBy?: CallSite;
}

const NO_LISTS: Lists = { lists: [], complete: false };
const MAX_DEPTH = 4;

export function findHandlers(code: Code, plugins: Plugins): Handler[] {
  const handlers = new Map<RustCall, Handler[]>();
  for (const call of code.callsNamed('invoke_handler')) {
    if (call.fact.args.length !== 1 || methodOf(call.fact) === undefined) continue;
    const lists = listsIn(code, code.argument(call, 0), 0);
    handlers.set(
      call.fact,
      ownersOf(code, plugins, call).map((plugin) => ({ call, plugin, ...lists })),
    );
  }
  for (const { call } of [...handlers.values()].flat()) {
    for (const earlier of callsBehind(call.module, receiverOf(call.fact))) {
      if (!runsWhenever(call.fact, earlier)) continue;
      for (const handler of handlers.get(earlier) ?? []) handler.replacedBy ??= call;
    }
  }
  return [...handlers.values()].flat();
}

/** Undefined stands for the app. */
function ownersOf(code: Code, plugins: Plugins, call: CallSite): (RustPlugin | undefined)[] {
  // An app's chain can be longer than the evaluator follows.
  const chain = callsBehind(call.module, receiverOf(call.fact));
  if (chain.some((fact) => code.libraryOf({ module: call.module, fact })?.startsWith('tauri::Builder::')))
    return [undefined];
  const receiver = code.receiver(call);
  const own = new Set(plugins.in(receiver));
  if (own.size > 0) return [...own];
  const paths = withDeclaredTypes(receiver).flatMap((option) =>
    isSpecial(option, 'library') ? [option.path] : [],
  );
  if (paths.some((path) => path.startsWith('tauri::Builder'))) return [undefined];
  const around = plugins.around(call.module);
  if (!paths.some((path) => path.startsWith('tauri::plugin::'))) return [around?.inline ? undefined : around];
  return around ? [around] : [];
}

export function runsWhenever(later: RustCall, earlier: RustCall): boolean {
  const conditions = later.branches ?? [];
  return later.fn === earlier.fn && conditions.every((branch, depth) => earlier.branches?.[depth] === branch);
}

function listsIn(code: Code, handler: Known, depth: number): Lists {
  if (depth > MAX_DEPTH) return NO_LISTS;
  const parts = optionsOf(handler).map((option): Lists => {
    if (isSpecial(option, 'list')) return { lists: [option], complete: option.fact.complete };
    if (isKind(option, 'function')) return listsInDispatcher(code, option, depth);
    const isSpecta = isSpecial(option, 'library') && option.path.startsWith('tauri_specta::');
    if (!isSpecta) return NO_LISTS;
    const commands = stepsOf(option, 'commands').at(-1);
    return commands ? listsIn(code, commands.at(0), depth + 1) : { lists: [], complete: true };
  });
  return { lists: parts.flatMap(({ lists }) => lists), complete: parts.every(({ complete }) => complete) };
}

/** A function that hands each call on to other handlers. If it looks at the name, it may answer some itself. */
function listsInDispatcher(code: Code, { module, fact, frame }: Closure, depth: number): Lists {
  const file = module as RustFile;
  const parts: Lists[] = [];
  let readsName = false;
  for (const [index, call] of file.facts.calls.entries()) {
    if (file.facts.functions[call.fn ?? -1] !== fact) continue;
    readsName ||= methodOf(call) === 'command';
    if (methodOf(call) !== undefined) continue;
    const path = pathOf(call);
    const handler = code.evaluator.evaluate(
      file,
      path?.name === LIST_MACRO ? { kind: 'call', call: index } : call.callee,
      frame,
    );
    const inner = listsIn(code, handler, depth + 1);
    // A named function that leads to no list is a mere helper.
    if (!path || inner.lists.length > 0) parts.push(inner);
  }
  return {
    lists: parts.flatMap(({ lists }) => lists),
    complete: parts.length > 0 && !readsName && parts.every(({ complete }) => complete),
  };
}
