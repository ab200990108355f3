import { SEVERITIES } from '../../../model/basics.js';
import type { Finding } from '../../../map/types.js';
import { placeOf } from '../../../map/vocabulary.js';
import { fill, html } from '../dom.js';
import { matcher } from '../matcher.js';
import { empty, findingRow, page, pagedList, searchBox } from '../parts.js';
import { hrefOf, type Query } from '../route.js';
import type { Site } from '../site.js';

const PAGE_SIZE = 50;

function textOf(finding: Finding): string {
  return `${finding.rule} ${finding.message} ${placeOf(finding)}`;
}

export function findingsView(site: Site, { severity, rule }: Query): HTMLElement {
  const ofSeverity = (level: string | undefined): Site['findings'] =>
    site.findings.filter((finding) => !level || finding.severity === level);
  const tabs = [undefined, ...SEVERITIES.toReversed()].map((level) =>
    html(
      'a',
      { href: hrefOf('findings', { severity: level }), 'aria-current': level === severity },
      level ?? 'All',
      html('span', { class: 'count' }, ofSeverity(level).length),
    ),
  );
  const list = html('section', { class: 'card' });
  const draw = (query: string): void => {
    const isMatch = matcher(query, ofSeverity(severity).map(textOf));
    const shown = ofSeverity(severity).filter((finding) => isMatch(textOf(finding)));
    fill(
      list,
      shown.length > 0
        ? pagedList(shown, PAGE_SIZE, (finding) => findingRow(site, finding))
        : empty('No findings.'),
    );
  };
  const search = searchBox('Filter by rule, message or file', draw);
  search.value = rule ?? '';
  draw(search.value);
  return page(
    'Findings',
    [
      'An error fails at build or run time, or is a leaked value. A warning is probably a bug, or a real risk.',
    ],
    html('div', { class: 'controls' }, html('div', { class: 'tabs' }, tabs), search),
    list,
  );
}
