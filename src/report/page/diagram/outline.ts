// A flow from top to bottom, for a screen that is too narrow for the diagram.
import type { Branch, Trees } from '../../../explain/tree.js';
import { headingsFor, remarkOn } from '../../../explain/wording.js';
import { placeOf } from '../../../map/vocabulary.js';
import { type Child, html } from '../dom.js';
import { stepLink } from '../parts.js';
import type { Site } from '../site.js';

function item(site: Site, { step, hop }: Pick<Branch, 'step' | 'hop'>, beyond?: Child): Child {
  const remark = hop && remarkOn(hop);
  const file = placeOf(step).split('/').at(-1);
  return html(
    'li',
    {},
    html(
      'div',
      { class: `stop ${step.layer}` },
      html('span', { class: 'kind' }, step.kind),
      stepLink(site, step),
      step.path
        ? site.places.attach(html('a', { class: 'place' }, file), step)
        : html('span', { class: 'place' }, step.note),
      remark && html('span', { class: 'hint' }, remark),
    ),
    beyond,
  );
}

function list(site: Site, { children, crossings, hidden }: Branch): Child {
  const items = [
    ...children.map((child) => item(site, child, list(site, child))),
    ...crossings.map((hop) => item(site, { step: hop.far, hop })),
    hidden > 0 && html('li', { class: 'hint' }, `${hidden} more`),
  ];
  return items.some(Boolean) && html('ul', {}, items);
}

export function drawOutline(site: Site, trees: Trees): HTMLElement {
  const headings = headingsFor(trees.upstream.step);
  const sides = (['upstream', 'downstream'] as const).map((side) => {
    const steps = list(site, trees[side]);
    return steps && [html('h2', {}, headings[side]), steps];
  });
  return html('div', { class: 'outline' }, sides);
}
