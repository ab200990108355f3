// What calls into libraries give back, where that leads on to the repository's own code.
import { FUNCTION_WRAPPER, SPECTA, TAURPC } from '../../../extract/frontend/libraries.js';
import type { Evaluator } from '../../values/evaluator.js';
import { ABSENT, anyOf, FOREIGN, isKind, itemsOf, mapOptions, OPEN, recordOf } from '../../values/known.js';
import type { External, Items, Known, Special } from '../../values/known.js';
import { concatenate } from '../../values/text.js';
import { isHttpPackage } from '../../http/clients.js';
import { requestObject, urlObject } from '../http/url-objects.js';
import type { Script } from '../project.js';
import { isTauriPackage } from '../modules/package-names.js';
import { pathResult } from './paths.js';

type Behaviour = (args: Items, evaluator: Evaluator<Script>) => Known;

const NO_ARGUMENTS = itemsOf([]);
const first: Behaviour = (args) => args.at(0);
const result: Behaviour = (args, evaluator) => evaluator.call(args.at(0), NO_ARGUMENTS);

function getter(read: () => Known): Special {
  let known: Known | undefined;
  return { kind: 'special', call: () => (known ??= read()) };
}

function lazyComponent(args: Items, evaluator: Evaluator<Script>): Known {
  return evaluator.member(result(args, evaluator), 'default');
}

function piniaStore(args: Items, evaluator: Evaluator<Script>): Known {
  return getter(() => {
    const definition = args.at(args.count > 1 ? 1 : 0);
    if (isKind(definition, 'function')) return evaluator.call(definition, NO_ARGUMENTS);
    const actions = evaluator.member(definition, 'actions');
    return { kind: 'special', member: (key) => presentIn(evaluator.member(actions, key)) };
  });
}

function zustandStore(args: Items, evaluator: Evaluator<Script>): Known {
  if (args.count === 0) return { kind: 'special', call: (curried) => zustandStore(curried, evaluator) };
  const getState: Special = getter(() => evaluator.call(args.at(0), itemsOf([FOREIGN, OPEN])));
  const state = (): Known => evaluator.call(getState, NO_ARGUMENTS);
  return {
    kind: 'special',
    member: (key) => (key === 'getState' ? getState : FOREIGN),
    call: (selector) => (selector.count > 0 ? evaluator.call(selector.at(0), itemsOf([state()])) : state()),
  };
}

/** Solid's `mergeProps(defaults, props)`. */
function mergedProps(args: Items, evaluator: Evaluator<Script>): Known {
  const member = (key: string, index = args.count - 1): Known =>
    mapOptions(evaluator.member(args.at(index), key), (option) => {
      const mayBeAbsent = index > 0 && (isKind(option, 'nothing') || isKind(option, 'open'));
      return mayBeAbsent ? anyOf([option, member(key, index - 1)]) : option;
    });
  return { kind: 'special', member };
}

function refsOf(object: Known, evaluator: Evaluator<Script>): Special {
  return { kind: 'special', member: (key) => recordOf({ value: evaluator.member(object, key) }) };
}

/** ts-pattern's `match(x).with(…, arm).otherwise(arm)` gives what any of its arms returns. */
function matchChain(arms: Known[], evaluator: Evaluator<Script>): Special {
  const step = (key: string, args: Items): Known => {
    const all = /^(?:with|when|otherwise)$/.test(key) ? [...arms, args.at(args.count - 1)] : arms;
    if (!/^(?:otherwise|exhaustive|run)$/.test(key)) return matchChain(all, evaluator);
    return evaluator.call(anyOf(all), itemsOf([OPEN, OPEN]));
  };
  return { kind: 'special', member: (key) => ({ kind: 'special', call: (args) => step(key, args) }) };
}

function presentIn(known: Known): Known | undefined {
  return isKind(known, 'nothing') ? undefined : known;
}

function namedBy(names: string, behaviour: Behaviour): [string, Behaviour][] {
  return names.split(' ').map((name) => [name, behaviour]);
}

/** By export name alone, since these are often imported automatically or re-exported. */
const BY_NAME = new Map<string, Behaviour>([
  ...namedBy('reactive shallowReactive readonly markRaw toRaw storeToRefs useShallow', first),
  ...namedBy('createSharedComposable createGlobalState persist devtools immer subscribeWithSelector', first),
  ...namedBy('useMemo useCreation createRoot untrack', result),
  ...namedBy('lazy dynamic defineAsyncComponent', lazyComponent),
  ['computed', (args, evaluator) => recordOf({ value: result(args, evaluator) })],
  ['createMemo', (args, evaluator) => getter(() => result(args, evaluator))],
  ['defineStore', piniaStore],
  ['mergeProps', mergedProps],
  ['splitProps', (args) => ({ kind: 'list', items: { count: args.count, at: () => args.at(0) } })],
  ['toRefs', (args, evaluator) => refsOf(args.at(0), evaluator)],
  [
    'toRef',
    (args, evaluator) =>
      mapOptions(args.at(1), (key) =>
        typeof key === 'string' ? evaluator.member(refsOf(args.at(0), evaluator), key) : FOREIGN,
      ),
  ],
  [
    'createContextProvider',
    (args, evaluator) => ({
      kind: 'list',
      items: itemsOf([FOREIGN, getter(() => evaluator.call(args.at(0), itemsOf([OPEN])))]),
    }),
  ],
  // A context is known by its identity, so each needs an object of its own.
  ['createContext', () => ({ kind: 'special' })],
  ...namedBy('useSelector useAppSelector useStore useNuxtApp', () => OPEN),
]);

const GLOBAL_CLASSES = new Map<string, Behaviour>([
  ['URL', urlObject],
  ['Request', requestObject],
]);

function typedEvent(name: Known): Known {
  return typeof name === 'string' ? { kind: 'external', from: SPECTA, chain: [], settings: [name] } : OPEN;
}

function spectaResult(callee: External, args: Items, evaluator: Evaluator<Script>): Known {
  switch (callee.chain.at(-1)) {
    case 'makeEvent':
      return typedEvent(args.at(0));
    case 'makeEvents':
      return { kind: 'special', member: (key) => mapOptions(evaluator.member(args.at(0), key), typedEvent) };
    case undefined:
      // Calling an event with a window narrows it to that window.
      return callee;
    default:
      return FOREIGN;
  }
}

export function libraryResult(
  callee: External,
  args: Items,
  constructs: boolean,
  evaluator: Evaluator<Script>,
): Known {
  const { from, chain, settings = [] } = callee;
  const name = chain.at(-1) ?? '';
  if (from === SPECTA) return spectaResult(callee, args, evaluator);
  if (from === TAURPC) return name === 'createTauRPCProxy' ? { ...callee, chain: ['proxy'] } : FOREIGN;
  if (from === '' && name === 'createObjectURL') return concatenate(['blob:', FOREIGN]);
  const globalClass = from === '' && constructs ? GLOBAL_CLASSES.get(name) : undefined;
  if (globalClass) return globalClass(args, evaluator);
  if (isTauriPackage(from) || chain[0] === '__TAURI__') {
    const called = [...chain, constructs ? 'new' : '()'];
    return pathResult(callee, args) ?? { ...callee, chain: called, origin: args.call };
  }
  if (isHttpPackage(callee)) {
    return {
      ...callee,
      chain: [...chain, constructs ? 'new' : '()'],
      settings: [...settings, args.count ? args.at(0) : ABSENT],
    };
  }
  if (/^zustand\b/.test(from) && /^(?:create\w*|default)$/.test(name)) return zustandStore(args, evaluator);
  if (from === 'ts-pattern' && name === 'match') return matchChain([], evaluator);
  const exported = name === 'default' ? (from.split(/[/.]/).at(-1) ?? '') : name;
  const behaviour = BY_NAME.get(exported) ?? (FUNCTION_WRAPPER.test(exported) ? first : undefined);
  return behaviour ? behaviour(args, evaluator) : FOREIGN;
}
