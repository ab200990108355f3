// Where a page uses what the scripts of Tauri and its plugins take over.
import type { ScriptFunction } from '../../../extract/frontend/facts.js';
import type { Value } from '../../../extract/values.js';
import { follow } from '../../values/follow.js';
import { isKind, optionsOf } from '../../values/known.js';
import type { Known } from '../../values/known.js';
import { textsOf } from '../../values/text.js';
import type { Parts } from '../../values/text.js';
import { API } from '../language/tauri.js';
import type { Linker } from '../linker.js';
import { shareApp } from '../project.js';
import { startOf } from '../scoped/starts.js';
import { distinct, siteOf } from '../site.js';
import { type AttributeTrace, attributesNamed } from './elements.js';
import type { Feature, FeatureSite } from './types.js';

/** By the callee's package and chain. Tauri 1's own function goes through the window's. */
const CALLS = new Map<string, Feature>([
  [' alert', 'alert'],
  [' confirm', 'confirm'],
  [' Notification', 'notification'],
  [' Notification requestPermission', 'notification request'],
  [`${API}/notification sendNotification`, 'notification'],
]);
const OPENED_OUTSIDE = /^(?:https?:\/\/|mailto:|tel:)/;
const IN_TEXT = 'The element stands in a string, which the page may never show.';

function calledFeatures({ calls }: Linker): FeatureSite[] {
  return calls.external.flatMap(({ callee: { from, chain }, trace, varies }) => {
    const feature = chain.length <= 2 ? CALLS.get(`${from} ${chain.join(' ')}`) : undefined;
    const doubt = varies ? 'The call can go to another function too.' : undefined;
    return feature ? { ...siteOf(trace), feature, doubt } : [];
  });
}

function dragRegion({ element, trace }: AttributeTrace): FeatureSite[] {
  const values = optionsOf(trace.args.at(0)).filter(
    (value) => value !== 'false' && !isKind(value, 'nothing'),
  );
  if (values.length === 0) return [];
  const isFixed = values.some((value) => typeof value === 'string');
  const doubt = element.inText ? IN_TEXT : isFixed ? undefined : 'Its value is only known at run time.';
  return [{ ...siteOf(trace), feature: 'drag region', doubt }];
}

/** A handler that takes no event cannot keep the click from the link. */
function leavesClickAlone(handler: Known): boolean {
  return isKind(handler, 'function') && (handler.fact as ScriptFunction).parameters.length === 0;
}

/** An address that starts with an unknown part may lead anywhere. */
function mayLeadOutside([start]: Parts): boolean {
  return start !== undefined && (typeof start !== 'string' || OPENED_OUTSIDE.test(start));
}

function link({ evaluator }: Linker, { element, trace }: AttributeTrace): FeatureSite[] {
  const attribute = (name: string): Value | undefined =>
    element.attributes.find(([key]) => key === name)?.[1];
  const [target, onClick] = [attribute('target'), attribute('onclick')];
  const valueOf = (value: Value): Known => evaluator.evaluate(trace.sink.module, value);
  const isComponent = /[A-Z.-]/.test(element.tag);
  if ((element.tag !== 'a' && !isComponent) || target === undefined) return [];
  if (!optionsOf(valueOf(target)).includes('_blank')) return [];
  // A script may find the link by its id, and open it in its own way.
  if (attribute('id') !== undefined || (onClick !== undefined && !leavesClickAlone(valueOf(onClick))))
    return [];

  const own = textsOf(trace.args.at(0));
  const given = follow(trace, {
    read: ({ args }) => args.at(0),
    wanted: ([start]) => (typeof start === 'object' ? [start] : []),
  });
  const addresses = [
    ...own.filter(([start]) => typeof start === 'string'),
    ...given.map(({ parts }) => parts),
  ].filter(mayLeadOutside);
  const known = addresses.find(([start]) => typeof start === 'string');
  if (addresses.length === 0) return [];
  const doubts: [boolean, string][] = [
    [element.inText === true, IN_TEXT],
    [!known, 'Its address is only known at run time.'],
    [isComponent, `${element.tag} is taken to pass its target on to a link.`],
  ];
  const doubt = doubts.find(([applies]) => applies)?.[1];
  return [{ ...siteOf(trace), feature: 'link', address: known && startOf(known), doubt }];
}

export function findFeatures(linker: Linker): FeatureSite[] {
  const openers = [...linker.project.scripts.values()].filter(({ facts }) => facts.handlesLinks);
  const links = attributesNamed(linker, ['href', 'to'], { inText: true })
    .filter(({ trace }) => !openers.some((script) => shareApp(script, trace.sink.module)))
    .flatMap((attribute) => link(linker, attribute));
  const regions = attributesNamed(linker, ['data-tauri-drag-region'], { inText: true }).flatMap(dragRegion);
  return distinct([...calledFeatures(linker), ...regions, ...links], ({ feature }) => feature);
}
