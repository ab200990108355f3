// One app's commands against its windows.
import { splitKey } from '../../../map/vocabulary.js';
import { type Child, html } from '../dom.js';
import { matcher } from '../matcher.js';
import type { Column, Group, Matrix, Row } from '../matrix.js';
import { button, counted, empty, windowLinks } from '../parts.js';
import type { Site } from '../site.js';
import { commandCell, groupCell } from './matrix-cells.js';

const FEW_WINDOWS = 3;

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
      windowLinks(site, column.windows, FEW_WINDOWS),
    ),
  );
  return html(
    'thead',
    {},
    html(
      'tr',
      { class: 'bands' },
      html('th', { scope: 'col', rowspan: 2, class: 'corner' }, 'Plugin and command'),
      html(
        'th',
        { scope: 'colgroup', colspan: columns.length - remote, class: 'local' },
        "The app's own pages",
      ),
      remote > 0 && html('th', { scope: 'colgroup', colspan: remote, class: 'remote' }, 'Remote origins'),
    ),
    html('tr', {}, titles),
  );
}

function tableRow(title: Child, columns: Column[], cell: (column: Column) => Child): HTMLElement {
  const cells = columns.map((column) => html('td', { class: styleOf(column) }, cell(column)));
  return html('tr', {}, html('th', { scope: 'row' }, title), cells);
}

function groupBody(site: Site, columns: Column[], title: string, group: Group, isOpen: boolean): Child {
  const commandRow = (row: Row): HTMLElement => {
    const href = site.hrefOf(row.command ?? site.find(`command:${row.key}`));
    const link = html(
      'a',
      { class: 'name', href },
      splitKey(row.key)
        .command.split(/(?<=_)/)
        .map((part) => [part, html('wbr')]),
    );
    return tableRow(link, columns, (column) => commandCell(column, row));
  };
  const setOpen = (open: boolean): void => {
    toggle.ariaExpanded = String(open);
    while (summary.nextSibling) summary.nextSibling.remove();
    if (open) for (const row of group.rows) body.append(commandRow(row));
  };
  const toggle = button(title, () => setOpen(toggle.ariaExpanded !== 'true'));
  const summary = tableRow(toggle, columns, (column) => groupCell(column, group));
  const body = html('tbody', { class: 'group' }, summary);
  setOpen(isOpen);
  return body;
}

export function matrixCard(site: Site, matrix: Matrix, query: string): Child {
  const { app, columns, own, external } = matrix;
  const isMatch = matcher(
    query,
    [...own, ...external].flatMap(({ plugin = '', rows }) => [plugin, ...rows.map(({ key }) => key)]),
  );
  const matching = (groups: Group[]): Group[] =>
    groups
      .map(({ plugin, rows }) => ({ plugin, rows: rows.filter(({ key }) => isMatch(key)) }))
      .filter(({ plugin = '', rows }) => rows.length > 0 || isMatch(plugin));
  const part = (title: Child, groups: Group[], withoutPlugin: string): Child =>
    groups.length > 0 && [
      html(
        'tbody',
        { class: 'part' },
        html('tr', {}, html('th', { colspan: columns.length + 1 }, html('div', {}, title))),
      ),
      groups.map((group) =>
        groupBody(site, columns, group.plugin ?? withoutPlugin, group, query.trim() !== ''),
      ),
    ];
  const shown = matching(own);
  const parts = [
    part(counted("This repository's", shown.flatMap(({ rows }) => rows).length), shown, 'App commands'),
    part('External', matching(external), 'Defined nowhere'),
  ];
  return html(
    'section',
    { class: 'card' },
    html('h3', {}, app),
    parts.some(Boolean)
      ? html(
          'div',
          { class: 'scroller', tabindex: 0 },
          html('table', { class: 'matrix' }, head(site, matrix), parts),
        )
      : empty('No command matches.'),
  );
}
