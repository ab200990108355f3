import type { Finding, Link } from '../../../map/types.js';
import { BLIND_SPOTS } from '../../../map/vocabulary.js';
import { type Child, html } from '../dom.js';
import { card, counted, empty, page, pagedList, stepLink } from '../parts.js';
import type { Site } from '../site.js';

const PAGE_SIZE = 10;

/** Advice that all of a group share is said once. */
function blindSpotCard(site: Site, heading: string, findings: Finding[]): Child {
  const adviceOf = ({ message, fix = '' }: Finding): string => `${message} ${fix}`;
  const advice = new Set(findings.map(adviceOf));
  const row = (finding: Finding): Child => [
    site.places.link(finding),
    finding.excerpt && html('pre', {}, finding.excerpt),
    advice.size > 1 && html('p', { class: 'hint' }, adviceOf(finding)),
  ];
  return card(
    counted(heading, findings.length),
    advice.size === 1 && html('p', { class: 'hint' }, [...advice]),
    pagedList(findings, PAGE_SIZE, row),
  );
}

function guessRow(site: Site, { from, to, guess }: Link): Child {
  const [user, used] = [site.graph.step(from), site.graph.step(to)];
  return [
    html('div', { class: 'line' }, stepLink(site, user), '→', stepLink(site, used), site.places.link(user)),
    html('div', { class: 'hint' }, guess),
  ];
}

export function unresolvedView(site: Site): HTMLElement {
  const cards = [...BLIND_SPOTS].flatMap(([rule, heading]) => {
    const findings = site.blindSpots.filter((finding) => finding.rule === rule);
    return findings.length > 0 ? blindSpotCard(site, heading, findings) : [];
  });
  const guesses = site.data.map.links.filter(({ guess }) => guess !== undefined);
  if (guesses.length > 0)
    cards.push(
      card(
        counted('Links that are guesses', guesses.length),
        pagedList(guesses, PAGE_SIZE, (link) => guessRow(site, link)),
      ),
    );
  return page(
    'What the scan could not resolve',
    ['The map may be incomplete at these places, so a review should read them.'],
    cards.length > 0 ? cards : empty('The scan reported nothing that it could not resolve.'),
  );
}
