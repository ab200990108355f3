// What a window can do to the machine, in words.
import type { Step } from '../../../map/types.js';
import type { Power } from '../../../model/documents.js';
import { plural } from '../../../support/terminal.js';
import { type Child, html } from '../dom.js';
import { badge, card, counted, empty, firstFew, stepLink } from '../parts.js';
import { countOf, dangerOf, type PowerGroup, WORST_FIRST } from '../powers.js';
import type { Site } from '../site.js';

const FEW_WINDOWS = 8;
const FEW_GRANTS = 2;
const FEW_SCOPES = 3;

export const NO_POWERS =
  'This bundle does not record what its windows can do. A new scan would show their powers.';

function codes(texts: string[]): Child[] {
  return [...new Set(texts)].map((text) => html('code', {}, text));
}

function detail(label: string, items: Child[], most = Infinity): Child {
  return items.length > 0 && [html('dt', {}, label), html('dd', {}, firstFew(items, most))];
}

/** Where a command may be used, for a place with little room. */
export function scopesOf(powers: Power[]): Child {
  const line = (label: Child, texts: string[]): Child =>
    texts.length > 0 && html('div', { class: 'scopes' }, label, firstFew(codes(texts), FEW_SCOPES));
  return [
    line(
      false,
      powers.flatMap(({ scope }) => scope),
    ),
    line(
      'except',
      powers.flatMap(({ except }) => except),
    ),
  ];
}

function grantOf(site: Site, { name, capability, source_path, line_start }: Power['grants'][number]): Child {
  const target = site.find(`permission:${name}`) ?? site.find(`command:${name}`);
  return html(
    'span',
    { class: 'grant' },
    html('a', { class: 'name', href: site.hrefOf(target) }, name),
    capability && [
      ' in ',
      html('a', { class: 'name', href: site.hrefOf(site.find(`capability:${capability}`)) }, capability),
    ],
    ' ',
    site.places.link({ path: source_path, line: line_start }),
  );
}

function powerRow(site: Site, power: Power): Child {
  const { danger, text, scope, except, platforms = [], remote_urls = [], grants } = power;
  return html(
    'li',
    { class: 'power' },
    badge(danger),
    html('p', {}, text),
    html(
      'dl',
      {},
      detail('Scope', codes(scope)),
      detail('Except', codes(except)),
      detail('Only on', platforms.length > 0 ? [platforms.join(', ')] : []),
      detail('For pages from', codes(remote_urls)),
      detail(
        'Given by',
        grants.map((grant) => grantOf(site, grant)),
        FEW_GRANTS,
      ),
    ),
  );
}

function powerList(site: Site, powers: Power[]): Child {
  return powers.length > 0
    ? html(
        'ul',
        { class: 'rows' },
        powers.map((power) => powerRow(site, power)),
      )
    : empty('No power over the machine was found.');
}

/** Of a window or a capability. */
export function powersCard(site: Site, { kind, powers }: Step): Child {
  if (!powers) return kind === 'window' && card('Powers', empty(NO_POWERS));
  return card(counted('Powers', powers.length), powerList(site, powers));
}

export function powerGroupCard(site: Site, { app, windows, powers }: PowerGroup): Child {
  const tally = WORST_FIRST.map((level) => {
    const count = countOf(powers, level);
    return count > 0 && badge(level, `${count} ${level}`);
  });
  const subject = windows.length > 1 ? plural(windows.length, 'window') : 'Window';
  return html(
    'section',
    { class: `card holder ${dangerOf(powers)}` },
    html(
      'header',
      { class: 'line' },
      html('h2', {}, site.data.apps.length > 1 ? `${subject} of ${app}` : subject),
      tally,
    ),
    html(
      'div',
      { class: 'labels' },
      firstFew(
        windows.map((window) => stepLink(site, window)),
        FEW_WINDOWS,
      ),
    ),
    powerList(site, powers),
  );
}
