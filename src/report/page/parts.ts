// Pieces that several views use.
import type { Finding, Step } from '../../map/types.js';
import { compareText } from '../../support/collections.js';
import { type Child, html } from './dom.js';
import type { Site } from './site.js';

export function badge(tone: string, text = tone): HTMLElement {
  return html('span', { class: `badge ${tone}` }, text);
}

export function empty(text: string): HTMLElement {
  return html('p', { class: 'empty' }, text);
}

export function card(heading: Child, ...body: Child[]): HTMLElement {
  return html('section', { class: 'card' }, html('h2', {}, heading), body);
}

export function page(title: string, introduction: Child[], ...body: Child[]): HTMLElement {
  const header = html(
    'header',
    { class: 'title' },
    html('h1', {}, title),
    introduction.map((text) => html('p', {}, text)),
  );
  return html('div', { class: 'page stack' }, header, body);
}

export function counted(heading: string, count: number): Child {
  return [heading, ' ', html('span', { class: 'count' }, count)];
}

export function button(label: string, onClick: (self: HTMLButtonElement) => void): HTMLButtonElement {
  const element = html('button', { type: 'button' }, label);
  element.addEventListener('click', () => onClick(element));
  return element;
}

/** `otherwise` runs where the browser refuses the clipboard. */
export function copyButton(label: string, text: () => string, otherwise: () => void): HTMLButtonElement {
  return button(label, (self) => {
    const copied = navigator.clipboard?.writeText(text()) ?? Promise.reject();
    copied.then(() => (self.textContent = 'Copied'), otherwise);
  });
}

/** The first few items, and a button that puts the rest in its place. */
export function firstFew(items: Child[], most: number): Child[] {
  if (items.length <= most + 1) return items;
  const more = button(`${items.length - most} more`, () => {
    const rest = html('span', { class: 'rest' }, items.slice(most));
    more.replaceWith(rest);
    rest.querySelector('a')?.focus();
  });
  more.className = 'few';
  return [items.slice(0, most), more];
}

export function searchBox(label: string, onInput: (text: string) => void): HTMLInputElement {
  const input = html('input', {
    type: 'search',
    placeholder: label,
    'aria-label': label,
    spellcheck: 'false',
    autocapitalize: 'off',
  });
  input.addEventListener('input', () => onInput(input.value));
  return input;
}

/** A list that draws a page of items at a time, which keeps a large report quick. */
export function pagedList<T>(values: T[], pageSize: number, draw: (value: T) => Child): HTMLElement {
  const list = html('ul', { class: 'rows' });
  const addPage = (): void => {
    const start = list.children.length;
    for (const value of values.slice(start, start + pageSize)) list.append(html('li', {}, draw(value)));
    more.textContent = `Show more (${values.length - list.children.length} left)`;
    more.hidden = list.children.length === values.length;
    if (start > 0) list.children[start]?.querySelector('a')?.focus();
  };
  const more = button('', addPage);
  more.className = 'more';
  addPage();
  return html('div', {}, list, more);
}

export function stepLink(site: Site, step: Step): HTMLElement {
  return html('a', { class: 'name', href: site.hrefOf(site.targetOf(step)) }, step.name);
}

export function windowLinks(site: Site, windows: Step[], most: number): HTMLElement {
  const links = windows
    .toSorted((a, b) => compareText(a.name, b.name))
    .map((window) => stepLink(site, window));
  return html('div', { class: 'labels' }, firstFew(links, most));
}

export function sentenceCase(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function ruleTitle(rule: string): string {
  return sentenceCase(rule.replace(/_/g, ' '));
}

export function findingRow(site: Site, finding: Finding): HTMLElement {
  const { severity, rule, message, excerpt, fix } = finding;
  const href = site.hrefOf(site.subjectOf(finding));
  return html(
    'article',
    { class: 'finding' },
    html(
      'header',
      {},
      badge(severity),
      html('code', {}, rule),
      site.places.link(finding),
      href && html('a', { class: 'onward', href }, 'Show flow'),
    ),
    html('p', {}, site.places.within(message)),
    excerpt && html('pre', {}, excerpt),
    fix && html('p', { class: 'fix' }, html('strong', {}, 'Fix '), site.places.within(fix)),
  );
}
