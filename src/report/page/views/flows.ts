import { compareText } from '../../../support/collections.js';
import { GATHERED, type Target } from '../../../map/targets.js';
import { placeOf, splitKey } from '../../../map/vocabulary.js';
import { areaName, areasOf } from '../areas.js';
import { listOf } from '../commands.js';
import { type Child, fill, html } from '../dom.js';
import { matcher } from '../matcher.js';
import { badge, empty, pagedList, searchBox } from '../parts.js';
import { hrefOf, type Query } from '../route.js';
import type { Site } from '../site.js';
import { detailOf } from './detail.js';

const PAGE_SIZE = 150;
const TABS = {
  command: 'Commands',
  external: 'External',
  window: 'Windows',
  endpoint: 'Endpoints',
  event: 'Events',
  '': 'All',
};
const KIND_ORDER = [
  'command',
  'endpoint',
  'event',
  'component',
  'hook',
  'window',
  'capability',
  'permission',
  'plugin',
  'function',
  'file',
];

/** The app's own commands come first, then its plugins', then those that are defined elsewhere. */
function inListOrder({ step: a }: Target, { step: b }: Target): number {
  return (
    KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) ||
    Number(a.id === GATHERED) - Number(b.id === GATHERED) ||
    Number(a.name.startsWith('plugin:')) - Number(b.name.startsWith('plugin:')) ||
    compareText(a.name, b.name)
  );
}

function textOf({ step }: Target): string {
  return `${step.name} ${step.path ?? ''}`;
}

/** A list to pick from, beside the flow that is picked. It lasts, so that picking keeps the search and the scroll. */
export class FlowsView {
  private query: Query = {};
  private listed: string | undefined;
  private readonly sorted: Target[];
  private readonly search = searchBox('Search (press /)', (q) => this.onSearch(q));
  private readonly tabs = html('div', { class: 'tabs' });
  private readonly results = html('div', { class: 'results' });
  private readonly detail = html('div', { class: 'detail stack' });
  private readonly picker = html(
    'aside',
    { class: 'picker', 'aria-label': 'Targets' },
    this.search,
    this.tabs,
    this.results,
  );
  private readonly element = html('div', { class: 'flows' }, this.picker, this.detail);

  constructor(private readonly site: Site) {
    this.sorted = site.targets.toSorted(inListOrder);
    this.picker.addEventListener('keydown', (event) => this.onKey(event));
  }

  show(query: Query): HTMLElement {
    this.query = query;
    this.search.value = query.q ?? '';
    const target = query.target === undefined ? this.matches(query.kind)[0] : this.site.find(query.target);
    this.drawList(target);
    const missing =
      query.target === undefined ? 'There is nothing to draw.' : `This report has no ${query.target}.`;
    // A narrow screen shows the list until a target is picked, and then the way back to it.
    this.element.classList.toggle('picked', query.target !== undefined);
    const back = html(
      'a',
      { class: 'back', href: hrefOf('flows', { ...query, target: undefined }) },
      '‹ Back to the list',
    );
    fill(this.detail, back, target ? detailOf(this.site, target) : empty(missing));
    this.detail.scrollTop = 0;
    return this.element;
  }

  private matches(kind: string | undefined): Target[] {
    const { q = '', area, risk } = this.query;
    const isMatch = matcher(q, this.sorted.map(textOf));
    const pool = area
      ? [...areasOf(this.sorted)].find(([folder]) => areaName(folder) === area)?.[1]
      : this.sorted;
    const found = (pool ?? []).filter(
      (target) =>
        (!kind || listOf(target) === kind) && (!risk || target.step.risk === risk) && isMatch(textOf(target)),
    );
    return [
      ...found.filter(({ step }) => isMatch(step.name)),
      ...found.filter(({ step }) => !isMatch(step.name)),
    ];
  }

  private drawList(picked: Target | undefined): void {
    const { kind = '', area, risk } = this.query;
    const tabs = Object.entries(TABS).map(([own, title]) =>
      html(
        'a',
        {
          href: hrefOf('flows', { ...this.query, kind: own, target: undefined }),
          'aria-current': own === kind,
        },
        title,
        html('span', { class: 'count' }, this.matches(own).length),
      ),
    );
    const filter = hrefOf('flows', { ...this.query, target: undefined });
    if (filter !== this.listed) {
      const found = this.matches(kind);
      const narrowed =
        area &&
        html(
          'p',
          { class: 'hint' },
          `${risk ?? 'Any'} risk in ${area} `,
          html('a', { href: hrefOf('flows') }, 'Clear'),
        );
      fill(this.tabs, tabs);
      fill(
        this.results,
        narrowed,
        found.length > 0
          ? pagedList(found, PAGE_SIZE, (target) => this.row(target))
          : empty('Nothing matches.'),
      );
      this.results.scrollTop = 0;
      this.listed = filter;
    }
    const href = picked && this.hrefOf(picked);
    for (const row of this.rows()) row.ariaCurrent = row.getAttribute('href') === href ? 'true' : null;
    requestAnimationFrame(() =>
      this.results.querySelector('[aria-current]')?.scrollIntoView({ block: 'nearest' }),
    );
  }

  private hrefOf(target: Target): string {
    return hrefOf('flows', { ...this.query, target: this.site.selectorOf(target) });
  }

  private row(target: Target): Child {
    const { step } = target;
    const severity = this.site.findingsOf(target)[0]?.severity ?? 'info';
    const isRisky = step.risk === 'high' || step.risk === 'critical';
    const file = step.path ? placeOf(step).split('/').slice(-2).join('/') : step.note;
    const { command } = splitKey(step.name);
    const prefix = step.name.slice(0, step.name.length - command.length);
    return html(
      'a',
      { class: `result ${step.layer}`, href: this.hrefOf(target) },
      html(
        'span',
        { class: 'name' },
        prefix && html('span', { class: 'prefix' }, prefix, html('wbr')),
        command.split(/(?<=[/_])/).map((part) => [part, html('wbr')]),
      ),
      html(
        'span',
        { class: 'about' },
        html('span', { class: 'kind' }, step.kind),
        html('span', { class: 'place' }, file),
        isRisky && badge(step.risk),
        severity !== 'info' && badge(severity),
      ),
    );
  }

  private rows(): HTMLAnchorElement[] {
    return [...this.results.querySelectorAll<HTMLAnchorElement>('a.result')];
  }

  /** A search that finds nothing of the chosen kind widens to all. */
  private onSearch(q: string): void {
    this.query = { ...this.query, q };
    if (this.matches(this.query.kind).length === 0) this.query.kind = undefined;
    history.replaceState(null, '', hrefOf('flows', this.query));
    this.drawList(this.site.find(this.query.target ?? ''));
  }

  private onKey(event: KeyboardEvent): void {
    const stops = [this.search, ...this.rows()];
    const at = stops.findIndex((stop) => stop === event.target);
    if (event.key === 'Enter' && at === 0) stops[1]?.click();
    if (at < 0 || (event.key !== 'ArrowDown' && event.key !== 'ArrowUp')) return;
    event.preventDefault();
    stops[at + (event.key === 'ArrowDown' ? 1 : -1)]?.focus();
  }
}
