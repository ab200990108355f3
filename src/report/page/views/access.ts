import { plural } from '../../../support/terminal.js';
import { splitKey } from '../../../map/vocabulary.js';
import { type Child, fill, html } from '../dom.js';
import { matcher } from '../matcher.js';
import { type Column, matricesOf, type Matrix } from '../matrix.js';
import { button, empty, page, searchBox, stepLink } from '../parts.js';
import type { Site } from '../site.js';

function styleOf({ urls }: Column): string {
  return urls ? 'remote' : 'local';
}

function head(site: Site, { columns }: Matrix): Child {
  const remote = columns.filter(({ urls }) => urls).length;
  const titles = columns.map((column) =>
    html(
      'th',
      { scope: 'col', class: styleOf(column) },
      column.urls?.map((url) => html('div', { class: 'name' }, url)),
      html(
        'div',
        { class: 'labels' },
        column.urls && 'in',
        column.windows.map((window) => stepLink(site, window)),
      ),
      html('div', { class: 'hint' }, plural(column.allowed.size, 'command')),
    ),
  );
  return html(
    'thead',
    {},
    html(
      'tr',
      { class: 'bands' },
      html('th', { scope: 'col', rowspan: 2 }, 'Plugin and command'),
      html(
        'th',
        { scope: 'colgroup', colspan: columns.length - remote, class: 'local' },
        "The app's own pages, by window",
      ),
      remote > 0 && html('th', { scope: 'colgroup', colspan: remote, class: 'remote' }, 'Remote origins'),
    ),
    html('tr', {}, titles),
  );
}

function mark(style: string, sign: string, meaning: string): HTMLElement {
  return html('span', { class: `mark ${style}`, role: 'img', 'aria-label': meaning, title: meaning }, sign);
}

function notGranted({ unseen }: Column, plugin: string | undefined): Child {
  return unseen.has(plugin) ? mark('unknown', '?', 'not known') : mark('no', '–', 'not granted');
}

function commandCell(column: Column, key: string): Child {
  const platforms = column.allowed.get(key);
  if (platforms)
    return [mark('yes', '✓', 'allowed'), html('span', { class: 'hint' }, ` ${platforms.join(', ')}`)];
  if (column.allowed.has(key)) return mark('yes', '✓', 'allowed');
  return column.denied.has(key) ? mark('denied', '✕', 'denied') : notGranted(column, splitKey(key).plugin);
}

function groupCell(column: Column, plugin: string | undefined, keys: string[]): Child {
  const count = keys.filter((key) => column.allowed.has(key)).length;
  if (count === 0) return notGranted(column, plugin);
  const share = html('span', { class: 'share' }, `${count} of ${keys.length}`);
  share.style.setProperty('--share', `${(100 * count) / keys.length}%`);
  return share;
}

function row(title: Child, columns: Column[], cell: (column: Column) => Child): HTMLElement {
  const cells = columns.map((column) => html('td', { class: styleOf(column) }, cell(column)));
  return html('tr', {}, html('th', { scope: 'row' }, title), cells);
}

function group(
  site: Site,
  columns: Column[],
  plugin: string | undefined,
  keys: string[],
  isOpen: boolean,
): Child {
  const commandRow = (key: string): HTMLElement => {
    const link = html(
      'a',
      { class: 'name', href: site.hrefOf(site.find(`command:${key}`)) },
      splitKey(key).command,
    );
    return row(link, columns, (column) => commandCell(column, key));
  };
  const setOpen = (open: boolean): void => {
    toggle.ariaExpanded = String(open);
    while (summary.nextSibling) summary.nextSibling.remove();
    if (open) for (const key of keys) body.append(commandRow(key));
  };
  const toggle = button(plugin ?? 'App commands', () => setOpen(toggle.ariaExpanded !== 'true'));
  const summary = row(toggle, columns, (column) => groupCell(column, plugin, keys));
  const body = html('tbody', {}, summary);
  setOpen(isOpen);
  return body;
}

function table(site: Site, matrix: Matrix, query: string): Child {
  const isMatch = matcher(
    query,
    matrix.groups.flatMap(({ plugin = '', keys }) => [plugin, ...keys]),
  );
  const groups = matrix.groups.flatMap(({ plugin, keys }) => {
    const shown = keys.filter(isMatch);
    return shown.length > 0 || isMatch(plugin ?? '')
      ? group(site, matrix.columns, plugin, shown, query.trim() !== '')
      : [];
  });
  return html(
    'section',
    { class: 'card' },
    html('h2', {}, matrix.app),
    groups.length > 0
      ? html(
          'div',
          { class: 'scroller', tabindex: 0 },
          html('table', { class: 'matrix' }, head(site, matrix), groups),
        )
      : empty('No command matches.'),
  );
}

export function accessView(site: Site): HTMLElement {
  const matrices = matricesOf(site.graph);
  const tables = html('div', { class: 'stack' });
  const draw = (query: string): void =>
    fill(
      tables,
      matrices.map((matrix) => table(site, matrix, query)),
    );
  draw('');
  return page(
    'What each window may call',
    [
      'Open a plugin to see its commands: those that the app defines, calls, grants or denies. Windows with the same rights share a column.',
      '✓ allowed · ✕ denied · – not granted · ? a permission whose commands are not known may allow it',
    ],
    matrices.length > 0
      ? [searchBox('Filter by command or plugin', draw), tables]
      : empty('The bundle records no window.'),
  );
}
