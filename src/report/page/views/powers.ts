// What a window can do to the machine.
import type { Step } from '../../../map/types.js';
import type { Power } from '../../../model/powers.js';
import { plural } from '../../../support/terminal.js';
import { type Child, html } from '../dom.js';
import { badge, card, counted, empty, windowLinks } from '../parts.js';
import { countOf, dangerOf, meaningOf, type PowerGroup, WORST_FIRST } from '../powers.js';
import type { Site } from '../site.js';
import { powerRow } from './power.js';

const FEW_WINDOWS = 8;
const LEAST_FOLDED = 3;

export const NO_POWERS =
  'This bundle does not record what its windows can do. A new scan would show their powers.';

function powerList(site: Site, powers: Power[]): Child {
  return html(
    'ul',
    { class: 'rows' },
    powers.map((power) => powerRow(site, power)),
  );
}

function tally(powers: Power[]): Child {
  return WORST_FIRST.map((level) => {
    const count = countOf(powers, level);
    return count > 0 && [' ', badge(level, `${count} ${level}`)];
  });
}

/** Of a window or a capability. Nothing is folded. */
export function powersCard(site: Site, { kind, powers }: Step): Child {
  if (!powers) return kind === 'window' && card('Powers', empty(NO_POWERS));
  return card(
    counted('Powers', powers.length),
    powers.length > 0 ? powerList(site, powers) : empty('None was found.'),
  );
}

function groupCard(site: Site, { app, windows, powers }: PowerGroup, repeated: Power[]): Child {
  const folded = repeated.length < LEAST_FOLDED ? [] : repeated;
  const subject = windows.length > 1 ? plural(windows.length, 'window') : 'Window';
  return html(
    'section',
    { class: `card holder ${dangerOf(powers)}` },
    html(
      'header',
      { class: 'line' },
      html('h2', {}, site.data.apps.length > 1 ? `${subject} of ${app}` : subject),
      windowLinks(site, windows, FEW_WINDOWS),
      html('div', {}, tally(powers)),
    ),
    powers.length > 0
      ? powerList(
          site,
          powers.filter((power) => !folded.includes(power)),
        )
      : empty('No power was found.'),
    folded.length > 0 &&
      html(
        'details',
        {},
        html('summary', {}, 'And these, which a window above has too:', tally(folded)),
        powerList(site, folded),
      ),
  );
}

/** An app's windows often differ in few powers, so those that were said above fold, unless they are critical. */
export function powerGroupCards(site: Site): Child[] {
  const said = new Set<string>();
  return site.powerGroups.map((group) => {
    const keyOf = (power: Power): string => `${group.app} ${meaningOf(power)}`;
    const repeated = group.powers.filter((power) => power.danger !== 'critical' && said.has(keyOf(power)));
    for (const power of group.powers) said.add(keyOf(power));
    return groupCard(site, group, repeated);
  });
}
