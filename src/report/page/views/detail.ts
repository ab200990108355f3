// Everything about one target: what `explain` prints, as a page.
import { explain } from '../../../explain/explain.js';
import { oneLine } from '../../../explain/wording.js';
import type { Target } from '../../../map/targets.js';
import type { Step } from '../../../map/types.js';
import { flowCard } from '../diagram/card.js';
import { type Child, html } from '../dom.js';
import { badge, card, copyButton, counted, empty, findingRow, pagedList, stepLink } from '../parts.js';
import type { Site } from '../site.js';
import { leastPermissionsCard } from './least-permissions.js';
import { powersCard } from './powers.js';
import { accessCard } from './rulings.js';

const PAGE_SIZE = 8;

function opensWithPowers({ kind, powers }: Step): boolean {
  return kind === 'window' && powers !== undefined;
}

function factList(site: Site, step: Step): Child {
  const facts = (step.facts ?? []).map(({ label, value, isCode }) => [
    html('dt', {}, label),
    html('dd', { class: isCode && 'name' }, isCode ? oneLine(value) : site.places.within(oneLine(value))),
  ]);
  return facts.length > 0 && html('dl', { class: 'facts' }, facts);
}

function heading(site: Site, target: Target, step: Step): Child {
  const href = site.hrefOf(target) ?? '';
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
    !opensWithPowers(step) && factList(site, step),
  );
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
    leastPermissionsCard(site, target.step),
    opensWithPowers(target.step) && factList(site, explanation.target),
    flowCard(site, explanation),
    html(
      'div',
      { class: 'columns uneven' },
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
