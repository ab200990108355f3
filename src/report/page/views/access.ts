import type { Target } from '../../../map/targets.js';
import { plural } from '../../../support/terminal.js';
import { type Child, fill, html } from '../dom.js';
import { matcher } from '../matcher.js';
import { matricesOf } from '../matrix.js';
import { button, counted, page, pagedList, searchBox, stepLink } from '../parts.js';
import type { Site } from '../site.js';
import { matrixCard } from './matrix.js';
import { legend } from './matrix-cells.js';
import { NO_POWERS, powerGroupCards } from './powers.js';

const PAGE_SIZE = 10;

function windowlessCard(site: Site, commands: Target[], query: string): Child {
  const isMatch = matcher(
    query,
    site.commands.map(({ step }) => step.name),
  );
  const shown = commands.filter(({ step }) => isMatch(step.name));
  return (
    shown.length > 0 &&
    html(
      'section',
      { class: 'card windowless' },
      html('h3', {}, counted('In no app that has a window', shown.length)),
      pagedList(shown, PAGE_SIZE, ({ step }) =>
        html('div', { class: 'line' }, stepLink(site, step), site.places.link(step)),
      ),
    )
  );
}

/** Each of the repository's commands is a row of its apps' matrices, or is listed after them. */
function commandsSection(site: Site): HTMLElement {
  const matrices = matricesOf(site.graph, site.commands);
  const rows = matrices.flatMap(({ own }) => own.flatMap((group) => group.rows));
  const inMatrix = new Set(rows.map(({ command }) => command));
  const windowless = site.commands.filter((command) => !inMatrix.has(command));
  const tables = html('div', { class: 'stack' });
  const draw = (query: string): void =>
    fill(
      tables,
      matrices.map((matrix) => matrixCard(site, matrix, query)),
      windowlessCard(site, windowless, query),
    );
  draw('');
  const header = html(
    'header',
    { class: 'title' },
    html('h2', {}, 'What each window may call'),
    html(
      'p',
      {},
      'The repository defines ',
      html('strong', {}, plural(site.commands.length, 'command')),
      rows.length > inMatrix.size && ', and one that apps share is listed under each',
      '. External ones are listed if an app calls, grants or denies them. Windows with the same rights share a column.',
    ),
    legend(),
  );
  return html(
    'section',
    { class: 'stack calls', tabindex: -1 },
    header,
    searchBox('Filter by command or plugin', draw),
    tables,
  );
}

export function accessView(site: Site): HTMLElement {
  const commands = commandsSection(site);
  const skip = button('Skip to the commands', () => {
    commands.focus({ preventScroll: true });
    commands.scrollIntoView();
  });
  const powers = powerGroupCards(site);
  if (powers.length === 0)
    return page(
      'What each window can do',
      [site.windows.length > 0 ? NO_POWERS : 'The bundle records no window.'],
      commands,
    );
  return page(
    'What each window can do',
    [['The most dangerous comes first. Windows with the same powers share an entry. ', skip]],
    powers,
    commands,
  );
}
