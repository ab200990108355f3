// Which windows may send each command of a flow, and why.
import { permits } from '../../../explain/access.js';
import type { Access, Explanation, Ruling } from '../../../explain/types.js';
import { VERDICTS } from '../../../explain/wording.js';
import { groupBy } from '../../../support/collections.js';
import { type Child, html } from '../dom.js';
import { badge, card, pagedList, sentenceCase, stepLink, windowLinks } from '../parts.js';
import { dangerOf, givenBy } from '../powers.js';
import type { Site } from '../site.js';
import { scopesOf } from './power.js';

const PAGE_SIZE = 4;
const FEW_WINDOWS = 6;

function verdictBadge(site: Site, key: string, ruling: Ruling): Child {
  const { verdict, windows } = ruling;
  if (!permits(ruling)) return badge(verdict, VERDICTS[verdict]);
  const powers = windows[0]?.powers;
  const danger = dangerOf(givenBy(powers ?? [], key), site.find(`command:${key}`)?.step.risk);
  if (danger !== 'low') return badge(danger, `${VERDICTS[verdict]}: ${danger}`);
  // Without the powers, nothing says that it is harmless.
  return badge(powers ? verdict : 'low', VERDICTS[verdict]);
}

function rulingRow(site: Site, key: string, ruling: Ruling): Child {
  const { permission, capability, windows, why } = ruling;
  return html(
    'div',
    { class: 'ruling' },
    verdictBadge(site, key, ruling),
    html(
      'div',
      {},
      windowLinks(site, windows, FEW_WINDOWS),
      permission &&
        capability &&
        html('div', { class: 'hint' }, 'By ', stepLink(site, permission), ' in ', stepLink(site, capability)),
      permits(ruling) && scopesOf(givenBy(windows[0]?.powers ?? [], key)),
      why && html('div', { class: 'hint' }, sentenceCase(why)),
    ),
  );
}

/** Windows that hold one permission may still have different scopes. */
function byScope(key: string, ruling: Ruling): Ruling[] {
  if (!permits(ruling)) return [ruling];
  const alike = groupBy(ruling.windows, ({ powers = [] }) =>
    JSON.stringify(givenBy(powers, key).map(({ danger, scope, except }) => [danger, scope, except])),
  );
  return [...alike.values()].map((windows) => ({ ...ruling, windows }));
}

export function accessCard(site: Site, { target, access }: Explanation): Child {
  const rows = ({ command, rulings }: Access): Child => [
    target.kind !== 'command' && html('h3', { class: 'name' }, command),
    rulings.flatMap((ruling) => byScope(command, ruling)).map((ruling) => rulingRow(site, command, ruling)),
  ];
  return access.length > 0 && card('Access', pagedList(access, PAGE_SIZE, rows));
}
