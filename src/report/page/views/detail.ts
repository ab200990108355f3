// Everything about one target: what `explain` prints, as a page.
import { explain } from '../../../explain/explain.js';
import { branchesOf, diagramOf, type Trees } from '../../../explain/tree.js';
import type { Access, Explanation, Ruling } from '../../../explain/types.js';
import { headingsFor, oneLine, VERDICTS, windowNames } from '../../../explain/wording.js';
import type { Target } from '../../../map/targets.js';
import { type Layer, LAYERS, type Step } from '../../../map/types.js';
import { drawDiagram } from '../diagram/draw.js';
import { fittingDiagram } from '../diagram/layout.js';
import { type Child, fill, html } from '../dom.js';
import { badge, button, card, counted, empty, findingRow, pagedList, place, stepLink } from '../parts.js';
import type { Site } from '../site.js';

const PAGE_SIZE = 8;
const UNFOLD_FACTOR = 4;

function copyLink(href = '', self: HTMLButtonElement): void {
  // Where the clipboard is refused, the address bar holds the link.
  const copied = navigator.clipboard?.writeText(new URL(href, location.href).href) ?? Promise.reject();
  copied.then(
    () => (self.textContent = 'Copied'),
    () => location.assign(href),
  );
}

function heading(site: Site, target: Target, step: Step): Child {
  const facts = (step.facts ?? []).map(({ label, value, isCode }) => [
    html('dt', {}, label),
    html('dd', { class: isCode && 'name' }, oneLine(value)),
  ]);
  return html(
    'header',
    { class: `subject ${step.layer}` },
    html(
      'div',
      { class: 'line' },
      html('span', { class: 'kind' }, step.kind),
      step.risk !== 'low' && badge(step.risk, `${step.risk} risk`),
      place(step),
      step.note && html('span', { class: 'place' }, step.note),
      button('Copy link', (self) => copyLink(site.hrefOf(target), self)),
    ),
    html('h1', { class: 'name' }, step.name),
    facts.length > 0 && html('dl', {}, facts),
  );
}

function flowCard(site: Site, explanation: Explanation): Child {
  const canvas = html('div', { class: 'canvas', tabindex: 0, role: 'group', 'aria-label': 'Flow' });
  const legend = html('div', { class: 'legend' });
  const draw = (trees: Trees): void => {
    const branches = [...branchesOf(trees.upstream), ...branchesOf(trees.downstream)];
    const hidden = branches.reduce((sum, branch) => sum + branch.hidden, 0);
    const layers = Object.keys(LAYERS).filter((layer) => branches.some(({ step }) => step.layer === layer));
    const unfold = (): void => {
      draw(diagramOf(explanation, branches.length * UNFOLD_FACTOR));
      canvas.focus();
    };
    fill(canvas, drawDiagram(site, trees, unfold));
    fill(
      legend,
      layers.map((layer) => html('span', { class: `key ${layer}` }, LAYERS[layer as Layer])),
      branches.some(({ hop }) => hop?.guess !== undefined) && html('span', { class: 'key guess' }, 'A guess'),
      explanation.upstream.length === 0 && html('span', {}, headingsFor(explanation.target).unreached),
      hidden > 0 && button(`Show more (${hidden} left)`, unfold),
    );
    requestAnimationFrame(() => revealEntry(canvas));
  };
  draw(fittingDiagram(explanation));
  return html('section', { class: 'card flow' }, canvas, legend);
}

/** Scrolls no further than it must, so that the most callers show. */
function revealEntry(canvas: HTMLElement): void {
  const [frame, entry] = [
    canvas.getBoundingClientRect(),
    canvas.querySelector('.entry')?.getBoundingClientRect(),
  ];
  if (!entry) return;
  canvas.scrollBy(
    Math.max(0, entry.right + entry.height - frame.right),
    entry.y + entry.height / 2 - (frame.y + frame.height / 2),
  );
}

function rulingRow(site: Site, ruling: Ruling): Child {
  const { verdict, permission, capability, why } = ruling;
  return html(
    'div',
    { class: 'ruling' },
    badge(verdict, VERDICTS[verdict]),
    html(
      'div',
      {},
      html('div', { class: 'name' }, windowNames(ruling)),
      permission &&
        capability &&
        html('div', { class: 'hint' }, 'By ', stepLink(site, permission), ' in ', stepLink(site, capability)),
      why && html('div', { class: 'hint' }, why.charAt(0).toUpperCase() + why.slice(1)),
    ),
  );
}

function accessCard(site: Site, { target, access }: Explanation): Child {
  const rows = ({ command, rulings }: Access): Child => [
    target.kind !== 'command' && html('h3', { class: 'name' }, command),
    rulings.map((ruling) => rulingRow(site, ruling)),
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
    html('div', { class: 'name', title: command }, path),
    html('div', { class: 'hint' }, `${relation === 'runs' ? 'Runs' : 'Mocks'} `, stepLink(site, step)),
  ]);
  return [
    heading(site, target, explanation.target),
    flowCard(site, explanation),
    html(
      'div',
      { class: 'columns' },
      accessCard(site, explanation),
      testsCard || card('Tests', empty('No related test was found.')),
    ),
    listCard('Findings', findings, (finding) => findingRow(site, finding)),
    listCard('Unknowns', unknowns, (unknown) => [html('div', {}, unknown.message), place(unknown)]),
  ];
}
