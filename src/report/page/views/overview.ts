import { type RiskLevel, SEVERITIES } from '../../../model/basics.js';
import { groupBy } from '../../../support/collections.js';
import { GATHERED, type Target } from '../../../map/targets.js';
import { areaName, areasOf } from '../areas.js';
import { type Child, html } from '../dom.js';
import { badge, card, empty, ruleTitle } from '../parts.js';
import { WORST_FIRST } from '../powers.js';
import { hrefOf } from '../route.js';
import type { Site } from '../site.js';
import { worstPowersCard } from './worst-powers.js';

const MOST_RISKY = 6;

function heading({ data }: Site): Child {
  const { repo, commit, scannedAt, apps, fromCrate } = data;
  const appTexts = apps.map(({ name, tauriVersion = '', frameworks }) =>
    html(
      'span',
      { class: 'chip' },
      html('strong', {}, name),
      ` Tauri ${[tauriVersion, ...frameworks].join(' · ')}`,
    ),
  );
  return html(
    'header',
    { class: 'title' },
    html('h1', {}, repo),
    html(
      'p',
      {},
      commit && ['Commit ', html('code', { title: commit }, commit.slice(0, 12)), ' · '],
      `Scanned ${scannedAt.slice(0, 16).replace('T', ' ')} UTC · source-map-tauri ${data.toolVersion}`,
    ),
    html('div', { class: 'chips' }, appTexts),
    fromCrate &&
      html(
        'p',
        {},
        'This bundle comes from the Rust crate, which records few links. Scan again to see them all.',
      ),
  );
}

function totals({ targets, commands, windows, blindSpots }: Site): Child {
  const count = (kind: string): number => targets.filter(({ step }) => step.kind === kind).length;
  const tile = (label: string, value: number, href: string): Child =>
    html(
      'a',
      { class: 'tile', href },
      html('strong', {}, value),
      value === 1 ? label.replace(/s\b/, '') : label,
    );
  return html(
    'div',
    { class: 'tiles' },
    tile('Commands', commands.length, hrefOf('flows', { kind: 'command' })),
    tile('Endpoints', count('endpoint'), hrefOf('flows', { kind: 'endpoint' })),
    tile('Events', count('event'), hrefOf('flows', { kind: 'event' })),
    tile('Components', count('component'), hrefOf('flows', { kind: 'component' })),
    tile('Windows', windows.length, hrefOf('access')),
    tile('Unresolved', blindSpots.length, hrefOf('unresolved')),
  );
}

function findingsCard({ findings, blindSpots }: Site): Child {
  const severities = SEVERITIES.toReversed().map((severity) => {
    const count = findings.filter((finding) => finding.severity === severity).length;
    const label = severity === 'info' || count === 1 ? severity : `${severity}s`;
    const href = hrefOf('findings', { severity });
    return html(
      'a',
      { class: `severity ${count > 0 ? severity : ''}`, href },
      html('strong', {}, count),
      label,
    );
  });
  const rules = [...groupBy(findings, ({ severity, rule }) => `${severity} ${rule}`).values()].map((group) =>
    group
      .slice(0, 1)
      .map(({ severity, rule }) =>
        html(
          'li',
          { class: 'line' },
          badge(severity),
          html('a', { href: hrefOf('findings', { severity, rule }) }, ruleTitle(rule)),
          html('span', { class: 'count' }, group.length),
        ),
      ),
  );
  return card(
    'Findings',
    html('div', { class: 'severities' }, severities),
    html('ul', { class: 'rows' }, rules),
    blindSpots.length > 0 &&
      html(
        'p',
        { class: 'hint' },
        `${blindSpots.length} more mark what is `,
        html('a', { href: hrefOf('unresolved') }, 'unresolved'),
        '.',
      ),
  );
}

function heatMap({ targets }: Site): Child {
  const countOf = (members: Target[], risk: RiskLevel): number =>
    members.filter(({ step }) => step.risk === risk).length;
  const areas = [...areasOf(targets)].sort(
    ([, a], [, b]) => WORST_FIRST.map((risk) => countOf(b, risk) - countOf(a, risk)).find(Boolean) ?? 0,
  );
  const cell = (area: string, members: Target[], risk: RiskLevel): Child => {
    const count = countOf(members, risk);
    if (count === 0) return html('td', {}, html('span', { class: 'heat' }, '·'));
    const most = Math.max(...areas.map(([, others]) => countOf(others, risk)));
    const link = html(
      'a',
      { class: `heat ${risk}`, href: hrefOf('flows', { area: areaName(area), risk }) },
      count,
    );
    link.style.setProperty('--share', String(Math.sqrt(count / most)));
    return html('td', {}, link);
  };
  const rows = areas.map(([area, members]) =>
    html(
      'tr',
      {},
      html('th', { scope: 'row', class: 'name' }, areaName(area)),
      WORST_FIRST.map((risk) => cell(area, members, risk)),
    ),
  );
  const head = html(
    'tr',
    {},
    ['Area', ...WORST_FIRST].map((text) => html('th', { scope: 'col' }, text)),
  );
  return card(
    'Risk by area',
    html(
      'p',
      { class: 'hint' },
      'Commands, endpoints, capabilities and other code, by the risk level of each.',
    ),
    rows.length > 0
      ? html('table', { class: 'heat-map' }, html('thead', {}, head), html('tbody', {}, rows))
      : empty('Nothing was mapped.'),
  );
}

function riskiest(site: Site): Child {
  const risky = site.targets
    .filter(
      ({ step }) =>
        (step.kind === 'command' || step.kind === 'endpoint') && step.id !== GATHERED && step.risk !== 'low',
    )
    .sort((a, b) => WORST_FIRST.indexOf(a.step.risk) - WORST_FIRST.indexOf(b.step.risk));
  const rows = risky
    .slice(0, MOST_RISKY)
    .map((target) =>
      html(
        'li',
        { class: 'line' },
        badge(target.step.risk),
        html('a', { class: 'name', href: site.hrefOf(target) }, target.step.name),
      ),
    );
  return rows.length > 0 && card('Riskiest commands and endpoints', html('ul', { class: 'rows' }, rows));
}

export function overview(site: Site): HTMLElement {
  const columns = html(
    'div',
    { class: 'columns uneven' },
    html('div', { class: 'stack' }, worstPowersCard(site), heatMap(site)),
    html('div', { class: 'stack' }, findingsCard(site), riskiest(site)),
  );
  return html('div', { class: 'page stack' }, heading(site), totals(site), columns);
}
