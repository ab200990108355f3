import type { Trees } from '../../../explain/tree.js';
import { remarkOn } from '../../../explain/wording.js';
import type { Step } from '../../../map/types.js';
import { placeOf } from '../../../map/vocabulary.js';
import { type Child, svg } from '../dom.js';
import type { Site } from '../site.js';
import { type Arrow, type Box, layOut } from './layout.js';

const BOX_HEIGHT = 56;
const ROW_HEIGHT = 66;
const GAP = 30;
const PACKED_GAP = 70;
const PADDING = 10;
const MARGIN = 6;
/** The widths of a character of the monospace font, in a name and in a place. */
const NAME_WIDTH = 7.25;
const PLACE_WIDTH = 6.05;
const KIND_WIDTH = 7;
const LONGEST_NAME = 26;
const LONGEST_PLACE = 24;
/** A wide flow shrinks this far to fit, and then scrolls. */
const LEAST_SCALE = 0.8;

type Frame = (box: Box) => { x: number; y: number; width: number };

/** The end of a name tells it from its neighbours. */
function shorten(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `…${characters.slice(1 - most).join('')}` : text;
}

function textsOf(step: Step): { name: string; place: string } {
  const place = step.path ? placeOf(step) : (step.note ?? '');
  return {
    name: shorten(step.name, LONGEST_NAME),
    place: shorten(place.slice(place.lastIndexOf('/') + 1), LONGEST_PLACE),
  };
}

function widthOf({ step }: Box): number {
  if (!step) return 84;
  const { name, place } = textsOf(step);
  return (
    2 * PADDING +
    Math.max(name.length * NAME_WIDTH, place.length * PLACE_WIDTH, step.kind.length * KIND_WIDTH)
  );
}

function measure(boxes: Box[], gap: number): { frame: Frame; width: number; height: number } {
  const widths = new Map<number, number>();
  for (const box of boxes) widths.set(box.column, Math.max(widths.get(box.column) ?? 0, widthOf(box)));
  const starts = new Map<number, number>();
  let end = MARGIN;
  for (const [column, width] of [...widths].sort(([a], [b]) => a - b)) {
    starts.set(column, end);
    end += width + gap;
  }
  const top = boxes.reduce((least, { row }) => Math.min(least, row), 0);
  const bottom = boxes.reduce((most, { row }) => Math.max(most, row), 0);
  return {
    frame: ({ column, row }) => ({
      x: starts.get(column) ?? 0,
      y: MARGIN + (row - top) * ROW_HEIGHT,
      width: widths.get(column) ?? 0,
    }),
    width: end - gap + MARGIN,
    height: (bottom - top) * ROW_HEIGHT + BOX_HEIGHT + 2 * MARGIN,
  };
}

function drawArrow({ from, to, hop, crossing }: Arrow, frame: Frame, gap: number): SVGElement {
  const [start, end] = [frame(from), frame(to)];
  const [x1, y1, x2, y2] = [start.x + start.width, start.y + BOX_HEIGHT / 2, end.x, end.y + BOX_HEIGHT / 2];
  // It turns in the gap on the target's side, and runs level elsewhere.
  const turn = to.column > 0 ? x1 : x2 - gap;
  const curve = `M${x1} ${y1}H${turn}C${turn + gap / 2} ${y1} ${turn + gap / 3} ${y2} ${turn + gap - 5} ${y2}H${x2 - 5}`;
  const styles = [
    'arrow',
    hop?.guess !== undefined && 'guess',
    hop?.relation === 'denied_by' && 'denied',
    crossing && 'crossing',
    x2 < x1 && 'backward',
  ];
  return svg(
    'g',
    { class: styles.filter(Boolean).join(' ') },
    hop && svg('title', {}, hop.guess ?? remarkOn(hop) ?? hop.relation.replace('_', ' ')),
    svg('path', { d: curve }),
    svg('polygon', { points: `${x2 - 6},${y2 - 3.5} ${x2},${y2} ${x2 - 6},${y2 + 3.5}` }),
  );
}

function drawStep(site: Site, step: Step, { x, y, width }: ReturnType<Frame>, isEntry: boolean): SVGElement {
  const { name, place } = textsOf(step);
  const text = (style: string, down: number, content: string): Child =>
    svg('text', { class: style, x: x + PADDING, y: y + down }, content);
  const href = isEntry ? undefined : site.hrefOf(site.targetOf(step));
  const box = svg(
    href ? 'a' : 'g',
    { class: `box ${step.layer}${isEntry ? ' entry' : ''}`, href },
    svg('title', {}, [`${step.kind} ${step.name}`, placeOf(step), step.note].filter(Boolean).join(' · ')),
    svg('rect', { x, y, width, height: BOX_HEIGHT, rx: 8 }),
    text('kind', 16, step.kind),
    text('name', 32, name),
    !step.path && text('place', 47, place),
  );
  // A link cannot hold another, so the place lies on top of its box.
  const source = svg('a', {}, svg('title', {}, placeOf(step)), text('place', 47, place));
  return svg('g', {}, box, !!step.path && site.places.attach(source, step));
}

function drawFold({ folded }: Box, { x, y, width }: ReturnType<Frame>, unfold: () => void): SVGElement {
  const fold = svg(
    'g',
    { class: 'fold' },
    svg('rect', { x, y: y + BOX_HEIGHT / 4, width, height: BOX_HEIGHT / 2, rx: BOX_HEIGHT / 4 }),
    svg('text', { x: x + width / 2, y: y + BOX_HEIGHT / 2 + 4 }, `${folded} more`),
  );
  fold.addEventListener('click', unfold);
  return fold;
}

/** Pointing at a box, or reaching it by keyboard, lights its arrows. */
function lightOnApproach(element: SVGElement, arrows: SVGElement[]): void {
  const light = (on: boolean) => (): void => arrows.forEach((arrow) => arrow.classList.toggle('lit', on));
  for (const type of ['mouseenter', 'focusin']) element.addEventListener(type, light(true));
  for (const type of ['mouseleave', 'focusout']) element.addEventListener(type, light(false));
}

export function drawDiagram(site: Site, trees: Trees, unfold: () => void): SVGElement {
  const { entry, boxes, arrows, isPacked } = layOut(trees);
  const gap = isPacked ? PACKED_GAP : GAP;
  const { frame, width, height } = measure(boxes, gap);
  const lines = arrows.map((arrow) => ({ ...arrow, element: drawArrow(arrow, frame, gap) }));
  const cards = boxes
    .toSorted((a, b) => a.column - b.column || a.row - b.row)
    .map((box) => {
      const element = box.step
        ? drawStep(site, box.step, frame(box), box === entry)
        : drawFold(box, frame(box), unfold);
      const own = lines.filter(({ from, to }) => from === box || to === box);
      lightOnApproach(
        element,
        own.map((line) => line.element),
      );
      return element;
    });
  const picture = svg(
    'svg',
    { class: 'diagram', viewBox: `0 0 ${width} ${height}` },
    lines.map(({ element }) => element),
    cards,
  );
  picture.style.width = `clamp(${width * LEAST_SCALE}px, 100%, ${width * 1.1}px)`;
  return picture;
}
