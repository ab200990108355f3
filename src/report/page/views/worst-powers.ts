// The overview's pointer to the Access view.
import { groupBy } from '../../../support/collections.js';
import { plural } from '../../../support/terminal.js';
import { type Child, html } from '../dom.js';
import { badge, card, empty, stepLink } from '../parts.js';
import { WORST_FIRST } from '../powers.js';
import { hrefOf } from '../route.js';
import type { Site } from '../site.js';
import { sentenceOf } from './power.js';
import { NO_POWERS } from './powers.js';

const HEADING = 'Most dangerous powers';
const MOST_POWERS = 5;
const MOST_NAMED = 3;

export function worstPowersCard(site: Site): Child {
  if (site.windows.length === 0) return false;
  if (site.powerGroups.length === 0) return card(HEADING, empty(NO_POWERS));
  const held = site.powerGroups
    .flatMap(({ windows, powers }) => powers.map((power) => ({ windows, power })))
    .filter(({ power }) => power.danger !== 'low')
    .sort((a, b) => WORST_FIRST.indexOf(a.power.danger) - WORST_FIRST.indexOf(b.power.danger));
  // The remarks on a power are left to the Access view, so one sentence stands for all of its forms.
  const distinct = [...groupBy(held, ({ power }) => `${power.danger} ${power.text}`).values()];
  const rows = distinct.slice(0, MOST_POWERS).map((alike) => {
    const windows = [...new Set(alike.flatMap((holder) => holder.windows))];
    const isRemote = alike.some(({ power }) => power.remote_urls);
    const conditions = new Set(alike.map(({ power }) => power.condition));
    const [condition] = conditions.size === 1 ? conditions : [];
    const holders =
      windows.length > MOST_NAMED
        ? html('a', { href: hrefOf('access') }, plural(windows.length, 'window'))
        : windows.map((window, at) => [at > 0 && ', ', stepLink(site, window)]);
    const where = html(
      'div',
      { class: 'hint' },
      'In ',
      holders,
      condition && `, ${condition}`,
      isRemote && [' ', badge('remote', 'open to remote pages')],
    );
    return alike
      .slice(0, 1)
      .map(({ power }) =>
        html('li', { class: 'power brief' }, badge(power.danger), sentenceOf(site, power), where),
      );
  });
  const left = distinct.length - rows.length;
  return card(
    HEADING,
    rows.length > 0 ? html('ul', { class: 'rows' }, rows) : empty('No window has a power above low danger.'),
    html(
      'p',
      { class: 'hint' },
      left > 0 && `And ${left} more above low danger. `,
      html('a', { href: hrefOf('access') }, 'See what each window can do'),
    ),
  );
}
