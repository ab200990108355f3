// The control in the bar that chooses where places open.
import { type Child, fill, html } from '../dom.js';
import type { Places } from './places.js';

const PANEL_ID = 'link-switch';

export function linkSwitch(places: Places): Child {
  const choice = html(
    'select',
    {},
    places.destinations.map(({ id, label }) =>
      html('option', { value: id, selected: id === places.destination?.id }, label),
    ),
  );
  const folder = html('input', {
    value: places.ownRoot,
    placeholder: places.scannedRoot,
    spellcheck: 'false',
    autocapitalize: 'off',
  });
  const folderField = html('label', {}, "The repository's folder on your machine", folder);
  const remark = html(
    'p',
    { class: 'hint' },
    'Links lead to the scanned commit, so it must have been pushed.',
  );
  const opener = html('button', { type: 'button', popovertarget: PANEL_ID });
  const panel = html(
    'div',
    { id: PANEL_ID, class: 'card panel', popover: 'auto' },
    html('label', {}, 'Open places in', choice),
    folderField,
    remark,
  );
  const show = (): void => {
    const { label, isEditor = true } = places.destination ?? {};
    fill(opener, 'Links', html('span', { class: 'wide' }, `: ${label}`));
    [folderField.hidden, remark.hidden] = [!isEditor, isEditor];
  };
  panel.addEventListener('input', () => {
    places.choose(choice.value, folder.value.trim());
    show();
  });
  show();
  return [opener, panel];
}
