// Finds the repository's functions that take a name, so that completion knows them in text that no map has seen.
import { canonical } from '../../link/frontend/language/tauri.js';
import type { Script } from '../../link/frontend/project.js';
import { sinkOf } from '../../link/frontend/sinks.js';
import type { FrontendMap } from '../../link/frontend/types.js';
import { type Call, isKind, type Known, optionsOf } from '../../link/values/known.js';
import { textsOf } from '../../link/values/text.js';
import { bindingOf } from '../syntax/bindings.js';
import { argumentAt } from '../syntax/cursor.js';
import type { WrittenName } from '../syntax/names.js';
import { languageOf } from '../syntax/tokens.js';
import type { NamedSite } from './sites.js';
import type { Wrapper } from './types.js';

type Affixes = Pick<Wrapper, 'what' | 'prefix' | 'suffix'>;

const TAKEN_BY_SINK: Partial<Record<string, Wrapper['what']>> = {
  invoke: 'command',
  listen: 'event',
  emit: 'event',
};

/** What a call that the map has followed shows of its callee. This serves Rust too, and any spelling of a callee. */
export function wrapperCalledAt(
  text: string,
  { site: { path }, what, name }: NamedSite,
  { argumentStart, literal = name }: WrittenName,
): Wrapper | undefined {
  const argument = argumentStart === undefined ? undefined : argumentAt(text, argumentStart);
  const at = name.lastIndexOf(literal);
  if (!argument || at < 0) return undefined;
  const language = languageOf(path);
  const affixes = { what, prefix: name.slice(0, at), suffix: name.slice(at + literal.length) };
  const wrapper = { ...argument, ...affixes, language, isShared: true };
  if (language === 'rust' || argument.receiver !== undefined) return wrapper;
  const binding = bindingOf(text, argument.callee);
  if (binding.kind === 'declared') return { ...wrapper, declaredIn: path, isShared: binding.isExported };
  if (binding.kind === 'unseen') return wrapper;
  return binding.from.startsWith('@tauri-apps/') ? undefined : { ...wrapper, callee: binding.name };
}

/** The scripts' functions that pass a parameter on to Tauri as a name, also those that nothing calls yet. */
export function wrappersOfSinks({ code, tauriImports, page }: FrontendMap): Wrapper[] {
  const { evaluator } = code.callers;
  const wrappers = new Map<object, Wrapper>();

  function climb({ module }: Call<Script>, name: Known, inner: Affixes): void {
    for (const parts of textsOf(name)) {
      const [hole, ...otherHoles] = parts.filter((part) => typeof part !== 'string');
      const fact = module.facts.functions.find((one) => one === hole?.awaits);
      const index = fact?.parameters.indexOf(hole?.name ?? '?') ?? -1;
      const unit = module.units[fact?.unit ?? -1];
      if (!hole || !fact || !unit || index < 0 || otherHoles.length > 0 || wrappers.has(fact)) continue;
      const at = parts.indexOf(hole);
      const affixes = {
        what: inner.what,
        prefix: inner.prefix + parts.slice(0, at).join(''),
        suffix: parts.slice(at + 1).join('') + inner.suffix,
      };
      const [callee = '', receiver] = unit.name.split('.').reverse();
      const isShared = unit.exported || receiver !== undefined;
      wrappers.set(fact, {
        ...affixes,
        callee,
        receiver,
        index,
        language: 'script',
        declaredIn: module.path,
        isShared,
      });
      for (const { call, guess } of code.callers.callersOf(fact))
        if (!guess) climb(call, evaluator.argumentsOf(call.module, call.fact).at(index), affixes);
    }
  }

  const paths = new Set([...tauriImports, ...page.globalApiUses].map(({ path }) => path));
  for (const { sink } of code.traces.values()) paths.add(sink.module.path);
  for (const module of [...paths].flatMap((path) => code.scripts.get(path) ?? [])) {
    for (const fact of module.facts.calls.filter(({ fn }) => fn !== undefined)) {
      for (const option of optionsOf(evaluator.evaluate(module, fact.callee))) {
        if (!isKind(option, 'external')) continue;
        const callee = canonical(option, module.apps[0]?.tauriMajor ?? 2);
        const sink = sinkOf(callee);
        const what = sink && TAKEN_BY_SINK[sink.what];
        if (!what || sink.nameKey) continue;
        const name = sink.name(evaluator.argumentsOf(module, fact), callee);
        climb({ module, fact }, name, { what, prefix: '', suffix: '' });
      }
    }
  }
  return [...wrappers.values()];
}
