// Everything about one target: what `explain` prints, as a page.
import { permits } from '../../../explain/access.js';
import { explain } from '../../../explain/explain.js';
import type { Access, Explanation, Ruling } from '../../../explain/types.js';
import { oneLine, VERDICTS, windowNames } from '../../../explain/wording.js';
import type { Target } from '../../../map/targets.js';
import type { Step } from '../../../map/types.js';
import { flowCard } from '../diagram/card.js';
import { type Child, html } from '../dom.js';
import { badge, card, copyButton, counted, empty, findingRow, pagedList, stepLink } from '../parts.js';
import { dangerOf, givenBy } from '../powers.js';
import type { Site } from '../site.js';
import { powersCard, scopesOf } from './powers.js';

const PAGE_SIZE = 8;

function heading(site: Site, target: Target, step: Step): Child {
  const href = site.hrefOf(target) ?? '';
  const facts = (step.facts ?? []).map(({ label, value, isCode }) => [
    html('dt', {}, label),
    html('dd', { class: isCode && 'name' }, isCode ? oneLine(value) : site.places.within(oneLine(value))),
  ]);
  return html(
    'header',
    { class: `subject ${step.layer}` },
    html(
      'div',
      { class: 'line' },
      html('span', { class: 'kind' }, step.kind),
      step.risk !== 'low' && badge(step.risk, `${step.risk} risk`),
      site.places.link(step.kind === 'file' ? { path: step.name } : step),
      step.note && html('span', { class: 'place' }, step.note),
      // Where the clipboard is refused, the address bar holds the link.
      copyButton(
        'Copy link',
        () => new URL(href, location.href).href,
        () => location.assign(href),
      ),
    ),
    html('h1', { class: 'name' }, step.name),
    facts.length > 0 && html('dl', {}, facts),
  );
}

function rulingRow(site: Site, key: string, ruling: Ruling): Child {
  const { verdict, permission, capability, windows, why } = ruling;
  const powers = permits(ruling) ? windows.flatMap(({ powers = [] }) => givenBy(powers, key)) : [];
  const danger = dangerOf(powers);
  return html(
    'div',
    { class: 'ruling' },
    danger === 'low' ? badge(verdict, VERDICTS[verdict]) : badge(danger, `${VERDICTS[verdict]}: ${danger}`),
    html(
      'div',
      {},
      html('div', { class: 'name' }, windowNames(ruling)),
      permission &&
        capability &&
        html('div', { class: 'hint' }, 'By ', stepLink(site, permission), ' in ', stepLink(site, capability)),
      scopesOf(powers),
      why && html('div', { class: 'hint' }, why.charAt(0).toUpperCase() + why.slice(1)),
    ),
  );
}

function accessCard(site: Site, { target, access }: Explanation): Child {
  const rows = ({ command, rulings }: Access): Child => [
    target.kind !== 'command' && html('h3', { class: 'name' }, command),
    rulings.map((ruling) => rulingRow(site, command, ruling)),
  ];
  return access.length > 0 && card('Access', pagedList(access, PAGE_SIZE / 2, rows));
}

function listCard<T>(title: string, values: T[], draw: (value: T) => Child): Child {
  return values.length > 0 && card(counted(title, values.length), pagedList(values, PAGE_SIZE, draw));
}

export function detailOf(site: Site, target: Target): Child {
  const explanation = explain(site.graph, target);
  const { tests, findings, unknowns } = explanation;
  const testsCard = listCard('Tests', tests, ({ path, relation, step, command }) => [
    html('div', { title: command }, site.places.link({ path }, 'name')),
    html('div', { class: 'hint' }, `${relation === 'runs' ? 'Runs' : 'Mocks'} `, stepLink(site, step)),
  ]);
  return [
    heading(site, target, explanation.target),
    powersCard(site, target.step),
    flowCard(site, explanation),
    html(
      'div',
      { class: 'columns' },
      accessCard(site, explanation),
      testsCard || card('Tests', empty('No related test was found.')),
    ),
    listCard('Findings', findings, (finding) => findingRow(site, finding)),
    listCard('Unknowns', unknowns, (unknown) => [
      html('div', {}, site.places.within(unknown.message)),
      site.places.link(unknown),
    ]),
  ];
}
