import { DATA_ID, type ReportData } from '../data.js';
import { fill, html } from './dom.js';
import { linkSwitch } from './links/switch.js';
import { button } from './parts.js';
import { currentRoute, hrefOf, type Query, type ViewName, VIEWS } from './route.js';
import { Site } from './site.js';
import { accessView } from './views/access.js';
import { findingsView } from './views/findings.js';
import { FlowsView } from './views/flows.js';
import { overview } from './views/overview.js';
import { unresolvedView } from './views/unresolved.js';

const site = new Site(JSON.parse(document.getElementById(DATA_ID)?.textContent ?? '') as ReportData);
const flows = new FlowsView(site);
const main = html('main', { tabindex: -1 });
const counts = new Map([
  ['findings', site.findings.length],
  ['unresolved', site.blindSpots.length],
]);
const tabs = Object.entries(VIEWS).map(([name, title]) => {
  const count = counts.get(name);
  return html(
    'a',
    { href: hrefOf(name as ViewName) },
    title,
    !!count && html('span', { class: 'count' }, count),
  );
});
const draw: Record<ViewName, (query: Query) => HTMLElement> = {
  overview: () => overview(site),
  flows: (query) => flows.show(query),
  access: () => accessView(site),
  findings: (query) => findingsView(site, query),
  unresolved: () => unresolvedView(site),
};

function showRoute(): void {
  const { view, query } = currentRoute();
  document.title = `${site.data.repo} · ${query.target ?? VIEWS[view]}`;
  for (const tab of tabs) tab.ariaCurrent = tab.hash === hrefOf(view) ? 'page' : null;
  const element = draw[view](query);
  if (element.parentNode !== main) fill(main, element);
  main.scrollTop = 0;
  // The link that was followed may be gone, and the keyboard needs a place to go on from.
  if (document.activeElement === document.body) main.focus();
}

function switchTheme(): void {
  const { style } = document.documentElement;
  const isDark = style.colorScheme
    ? style.colorScheme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  style.colorScheme = isDark ? 'light' : 'dark';
}

function searchOnSlash(event: KeyboardEvent): void {
  if (event.key !== '/' || event.target instanceof HTMLInputElement || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (!main.querySelector('input')?.checkVisibility()) {
    history.pushState(null, '', hrefOf('flows'));
    showRoute();
  }
  main.querySelector('input')?.focus();
}

document.body.append(
  html(
    'header',
    { class: 'bar' },
    html('a', { class: 'brand', href: hrefOf('overview') }, site.data.repo),
    html('nav', { 'aria-label': 'Views' }, tabs),
    html('div', { class: 'switches' }, linkSwitch(site.places), button('Light / dark', switchTheme)),
  ),
  main,
);
addEventListener('hashchange', showRoute);
addEventListener('keydown', searchOnSlash);
showRoute();
