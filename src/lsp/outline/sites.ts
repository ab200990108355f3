// Ties the text of a call to the command or the event that it names.
import type { FrontendSite, Unit } from '../../link/frontend/types.js';
import type { Site } from '../../link/sites.js';
import { isKind } from '../../link/values/known.js';
import { placeKey, type Place } from '../../model/basics.js';
import { addTo, getOrCreate, groupBy } from '../../support/collections.js';
import type { CallText } from '../syntax/calls.js';
import { receiverWordsBefore } from '../syntax/cursor.js';
import { nameIn } from '../syntax/names.js';
import { lettersOf } from '../syntax/tokens.js';
import { type OutlineBuilder, spotOf } from './builder.js';
import { constantKey, type Subject, type Wrapper } from './types.js';
import { wrapperCalledAt } from './wrappers.js';

export interface NamedSite {
  site: Site & Partial<FrontendSite>;
  what: Wrapper['what'];
  name: string;
  /** The function of Tauri's that the name ends at. */
  api: string;
  subjects: Subject[];
}

/** A longer function does more than send its one name, unless it is named after it. */
const MOST_LINES_OF_A_STAND_IN = 15;

/** Which argument holds the name, where Tauri's own function is called. */
function nameIndexIn({ callee, args }: CallText, { site, api }: NamedSite): number | undefined {
  const index = Number(/(?:To|_to)$/.test(api));
  if (site.via) return site.via.length === 0 ? index : undefined;
  if (callee.at(-1)?.text !== api) return undefined;
  // In `Emitter::emit(&app, …)` the receiver comes first. A typed event's call has no name before its last argument.
  const shifted = index + Number(callee.length > 1);
  return shifted < args.length - 1 ? shifted : args.length;
}

function addSite(builder: OutlineBuilder, named: NamedSite): void {
  const { site, name, subjects } = named;
  const call = builder.callAt(site);
  const callee = call.callee.at(-1);
  const text = builder.textOf(site.path);
  const words = [...receiverWordsBefore(text, builder.offsetOf(site)), ...call.callee];
  const written = nameIn({ ...call, callee: words }, name, nameIndexIn(call, named));
  const spot = written ? spotOf(site.path, written) : builder.wordAt(site);
  const known = getOrCreate(builder.sites, placeKey(site), () => ({ name: spot, subjects: [] }));
  known.subjects.push(...subjects);
  for (const subject of subjects) {
    builder.refer(spot, subject);
    if (callee && callee.start !== spot.start) builder.mention(spotOf(site.path, callee), subject);
    if (written?.constant) addTo(builder.outline.constants, constantKey(written.constant, name), subject);
  }
  const wrapper = written && !site.guess && wrapperCalledAt(text, named, written);
  if (wrapper) builder.outline.wrappers.push(wrapper);
}

function ownNameOf({ name }: Unit): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** Whether a function only stands for one name, as `listPets` does for `invoke('list_pets')`. */
function standsFor(unit: Unit, name: string): boolean {
  if (unit.kind !== 'function' || unit.isValue) return false;
  if (lettersOf(ownNameOf(unit)) === lettersOf(name.slice(name.indexOf('|') + 1))) return true;
  const isLocal = unit.parent?.kind === 'component' || unit.parent?.kind === 'hook';
  return !isLocal && unit.endLine - unit.line < MOST_LINES_OF_A_STAND_IN;
}

/** Where a function is called or handed over. Its unit lists only one place for each user. */
function usesOf({ snapshot }: OutlineBuilder, unit: Unit): Place[] {
  const { scripts, callers } = snapshot.program.frontend.code;
  const home = scripts.get(unit.path);
  const fact = home?.facts.functions.find((one) => home.units[one.unit ?? -1] === unit);
  if (!fact) return [];
  const calls = callers
    .callersOf(fact)
    .flatMap(({ call, guess }) => (guess ? [] : { ...call.fact, path: call.module.path }));
  const mentions = unit.users.flatMap(({ user }) => {
    const script = scripts.get(user.path);
    if (!script) return [];
    const references = script.facts.units[script.units.indexOf(user)]?.references ?? [];
    // An entry of a table, picked at run time, may be this function but does not name it.
    const namesIt = ({ value }: (typeof references)[number]): boolean => {
      const known = callers.evaluator.evaluate(script, value);
      return isKind(known, 'function') && known.fact === fact;
    };
    return references.filter(namesIt).map(({ line, column }) => ({ path: user.path, line, column }));
  });
  return [...calls, ...mentions];
}

function addStandIn(builder: OutlineBuilder, unit: Unit, subjects: Subject[]): void {
  for (const place of usesOf(builder, unit)) {
    const { callee } = builder.callAt(place);
    const word = callee.findLast(({ text }) => text === ownNameOf(unit)) ?? callee.at(-1);
    if (!word || builder.sites.has(placeKey(place))) continue;
    for (const subject of subjects) builder.refer(spotOf(place.path, word), subject);
  }
}

export function addSites(builder: OutlineBuilder, sites: NamedSite[]): void {
  for (const site of sites) addSite(builder, site);
  for (const [unit, own] of groupBy(sites, ({ site }) => site.unit)) {
    const [first] = own;
    if (!unit || !first || own.some(({ name }) => name !== first.name) || !standsFor(unit, first.name))
      continue;
    // An app may wrap such a function again, in a layer that keeps its name.
    const layers = new Set([unit]);
    for (const layer of layers) {
      addStandIn(builder, layer, first.subjects);
      for (const { user, guess } of layer.users)
        if (!guess && ownNameOf(user) === ownNameOf(unit)) layers.add(user);
    }
  }
}
