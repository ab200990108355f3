import { branchesOf, diagramOf, type Trees } from '../../../explain/tree.js';
import type { Explanation } from '../../../explain/types.js';
import { headingsFor } from '../../../explain/wording.js';
import { type Layer, LAYERS } from '../../../map/types.js';
import { type Child, fill, html } from '../dom.js';
import { button } from '../parts.js';
import type { Site } from '../site.js';
import { drawDiagram } from './draw.js';
import { fittingDiagram } from './layout.js';
import { drawOutline } from './outline.js';

const UNFOLD_FACTOR = 4;

/** The style shows the diagram on a wide screen, and the outline on a narrow one. */
export function flowCard(site: Site, explanation: Explanation): Child {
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
    fill(canvas, drawDiagram(site, trees, unfold), drawOutline(site, trees));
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
