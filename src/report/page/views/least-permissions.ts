import type { Step } from '../../../map/types.js';
import { printable } from '../../../support/terminal.js';
import { type Child, html } from '../dom.js';
import { copyButton } from '../parts.js';
import type { Site } from '../site.js';

/** What a window's code needs, as text to paste in place of its grants. */
export function leastPermissionsCard(site: Site, { least }: Step): Child {
  if (!least) return false;
  // `printable` writes a character as JSON's own escape, so the text is still the same JSON.
  const text = JSON.stringify(least.config, null, 2).split('\n').map(printable).join('\n');
  const listing = html('pre', { tabindex: 0 }, new Text(text));
  const copy = copyButton(
    'Copy',
    () => `${text}\n`,
    () => getSelection()?.selectAllChildren(listing),
  );
  return html(
    'section',
    { class: 'card least' },
    html('header', { class: 'line' }, html('h2', {}, 'Least permissions'), copy),
    html('p', { class: 'hint' }, "The smallest list that the window's code needs, with its scopes."),
    listing,
    least.unseen.length > 0 &&
      html(
        'ul',
        { class: 'hint' },
        least.unseen.map((remark) => html('li', {}, site.places.within(remark))),
      ),
  );
}
