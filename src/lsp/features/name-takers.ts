// Whether an argument is a command's or an event's name. It goes by the text, which the map may not have seen.
import type { Wrapper } from '../outline/types.js';
import { bindingOf } from '../syntax/bindings.js';
import type { Argument } from '../syntax/cursor.js';
import { languageOf, lettersOf } from '../syntax/tokens.js';

export type Taken = Pick<Wrapper, 'what' | 'prefix' | 'suffix'>;

const SCRIPT_EVENT_API = /^(?:listen|once|emit|emitTo)$/;
const RUST_EVENT_API =
  /^(?:emit(?:_str)?(?:_to|_filter)?|emit_all|(?:listen|once)(?:_any|_global)?|trigger_global)$/;
/** Sockets and event buses have `emit` and `once` too. */
const TAURI_RECEIVER = /^event$|win(?:dow)?$|webview|tauri|^getCurrent$/i;
const SEVERAL_WORDS = /[a-z\d][A-Z]|[a-z]_|invoke/;

function takenByTauri({ callee, index, key }: Argument, eventApi: RegExp): Taken | undefined {
  const what = callee === 'invoke' ? 'command' : eventApi.test(callee) ? 'event' : undefined;
  const isName = key === undefined && index === Number(/(?:To|_to)$/.test(callee));
  return what && isName ? { what, prefix: '', suffix: '' } : undefined;
}

export function nameTakenAs(
  argument: Argument,
  path: string,
  text: string,
  wrappers: Wrapper[],
): Taken | undefined {
  const { callee, receiver, index, key } = argument;
  const language = languageOf(path);
  const named = (name: string): Wrapper[] =>
    wrappers.filter(
      (one) => one.language === language && one.callee === name && one.index === index && one.key === key,
    );

  if (language === 'rust') {
    const isMethod = receiver !== undefined;
    const own = named(callee).find((one) => (one.receiver !== undefined) === isMethod);
    return own ?? (isMethod && callee !== 'invoke' ? takenByTauri(argument, RUST_EVENT_API) : undefined);
  }
  const own = bindingOf(text, receiver ?? callee);
  const isOfNamespace = own.kind === 'imported' && own.name === '*';
  if (receiver !== undefined && !isOfNamespace) {
    const isItsOwn = (one: Wrapper): boolean =>
      one.receiver !== undefined &&
      (receiver === 'this' ? one.declaredIn === path : lettersOf(one.receiver) === lettersOf(receiver));
    const isTauri = callee === 'invoke' || TAURI_RECEIVER.test(receiver);
    return (
      named(callee).find((one) => isItsOwn(one) || SEVERAL_WORDS.test(callee)) ??
      (isTauri ? takenByTauri(argument, SCRIPT_EVENT_API) : undefined)
    );
  }

  const binding = isOfNamespace ? { ...own, name: callee } : own;
  const functions = (name: string): Wrapper[] => named(name).filter((one) => one.receiver === undefined);
  if (binding.kind === 'imported') {
    const original = takenByTauri({ ...argument, callee: binding.name }, SCRIPT_EVENT_API);
    if (binding.from.startsWith('@tauri-apps/')) return original;
    // A file of the app may pass Tauri's `invoke` on.
    const isPassedOn = binding.name === 'invoke' && /^(?:[.~#$]|@\/)/.test(binding.from);
    return functions(binding.name).find(({ isShared }) => isShared) ?? (isPassedOn ? original : undefined);
  }
  const isSeen = (one: Wrapper): boolean =>
    one.declaredIn === path || (binding.kind === 'unseen' && one.isShared);
  const mayBeTauri = binding.kind === 'unseen' || binding.isFromTauri;
  return (
    functions(callee).find(isSeen) ?? (mayBeTauri ? takenByTauri(argument, SCRIPT_EVENT_API) : undefined)
  );
}
