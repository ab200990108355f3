// The cells of the matrix. Each tells its danger in a word as well as by its colour.
import { splitKey } from '../../../map/vocabulary.js';
import type { RiskLevel } from '../../../model/basics.js';
import { isUnregistered } from '../commands.js';
import { type Child, html } from '../dom.js';
import type { Column, Group, Row } from '../matrix.js';
import { badge } from '../parts.js';
import { dangerOf, givenBy, worstOf } from '../powers.js';
import { scopesOf } from './power.js';

function mark(style: string, sign: string, meaning: string): HTMLElement {
  return html('span', { class: `mark ${style}`, role: 'img', 'aria-label': meaning, title: meaning }, sign);
}

function notGranted({ unseen }: Column, plugin: string | undefined): Child {
  return unseen.has(plugin) ? mark('unknown', '?', 'not known') : mark('no', '–', 'not granted');
}

/** An unregistered command cannot be called, even if a namesake can. */
function mayCall({ allowed }: Column, { key, command }: Row): boolean {
  return allowed.has(key) && !(command && isUnregistered(command));
}

function dangerIn({ powers }: Column, { key, command }: Row): RiskLevel {
  return dangerOf(givenBy(powers, key), command?.step.risk);
}

export function commandCell(column: Column, row: Row): Child {
  const { key, command } = row;
  if (command && isUnregistered(command)) return html('span', { class: 'hint' }, 'not registered');
  if (!mayCall(column, row))
    return column.denied.has(key) ? mark('denied', '✕', 'denied') : notGranted(column, splitKey(key).plugin);
  const danger = dangerIn(column, row);
  const powers = givenBy(column.powers, key);
  const platforms = column.allowed.get(key);
  return [
    danger === 'low'
      ? mark('low', '✓', 'allowed')
      : badge(danger, danger === dangerOf(powers) ? danger : `${danger} risk`),
    platforms && html('span', { class: 'hint' }, ` ${platforms.join(', ')}`),
    scopesOf(powers),
  ];
}

export function groupCell(column: Column, { plugin, rows }: Group): Child {
  const allowed = rows.filter((row) => mayCall(column, row));
  if (allowed.length === 0) return notGranted(column, plugin);
  const danger = worstOf(allowed.map((row) => dangerIn(column, row)));
  const share = html(
    'span',
    { class: `share ${danger}` },
    `${allowed.length} of ${rows.length}`,
    danger !== 'low' && html('strong', {}, ` ${danger}`),
  );
  share.style.setProperty('--share', `${(100 * allowed.length) / rows.length}%`);
  return share;
}

export function legend(): HTMLElement {
  const entry = (sign: Child, meaning: string): Child => html('span', {}, sign, ' ', meaning);
  return html(
    'p',
    { class: 'signs' },
    entry(
      [badge('critical'), ' ', badge('high'), ' ', badge('medium')],
      "allowed, with its danger or the command's own risk",
    ),
    entry(mark('low', '✓', 'tick'), 'allowed'),
    entry(mark('denied', '✕', 'cross'), 'denied'),
    entry(mark('no', '–', 'dash'), 'not granted'),
    entry(mark('unknown', '?', 'question mark'), 'a permission whose commands are not known may allow it'),
  );
}
