// One power, in words.
import { placeOf } from '../../../map/vocabulary.js';
import type { Power } from '../../../model/powers.js';
import { type Child, html } from '../dom.js';
import { badge, firstFew, sentenceCase } from '../parts.js';
import { splitAround } from '../powers.js';
import type { Site } from '../site.js';

const FEW_GRANTS = 2;
const FEW_SCOPES = 4;

/** An entry is a pattern, or a phrase such as "bash with any arguments". */
function entryOf(text: string): HTMLElement {
  return html(text.includes(' ') && !/[*/$<]/.test(text) ? 'span' : 'code', { class: 'term' }, text);
}

function entries(texts: string[]): Child[] {
  return [...new Set(texts)].map(entryOf);
}

/** The sentence of a CSP sums up its directives, and does not list them. */
function listedScope({ kind, scope }: Power): string[] {
  return kind === 'csp' ? [] : scope;
}

/** Where a command may be used, for a place with little room. */
export function scopesOf(powers: Power[]): Child {
  const line = (label: Child, texts: string[], most: number): Child =>
    texts.length > 0 && html('div', { class: 'scopes' }, label, firstFew(entries(texts), most));
  return [
    line(
      false,
      powers.flatMap(({ scope }) => scope),
      FEW_SCOPES,
    ),
    line(
      'except',
      powers.flatMap(({ except }) => except),
      1,
    ),
  ];
}

function commandLink(site: Site, key: string): HTMLElement {
  return html('a', { class: 'name', href: site.hrefOf(site.find(`command:${key}`)) }, key);
}

/** Its scope stands out, and the commands that it names lead to their flows. */
export function sentenceOf(site: Site, power: Power): HTMLElement {
  const { kind, text, commands } = power;
  const named = kind === 'app_command' ? commands : [];
  const parts = splitAround(text, [...listedScope(power), ...named]).map((part, at) => {
    if (at % 2 === 0) return part;
    return named.includes(part) ? commandLink(site, part) : entryOf(part);
  });
  return html('p', {}, parts);
}

function grantOf(site: Site, { name, capability, source_path, line_start }: Power['grants'][number]): Child {
  const located = { path: source_path, line: line_start };
  const title = `${capability ? `Capability ${capability}, ` : ''}${placeOf(located)}`;
  return html(
    'span',
    { class: 'grant' },
    html('a', { class: 'name', href: site.hrefOf(site.find(`permission:${name}`)) }, name),
    ' ',
    site.places.attach(html('a', { class: 'place', title }, placeOf(located).split('/').at(-1)), located),
  );
}

export function powerRow(site: Site, power: Power): Child {
  const {
    danger,
    text,
    except,
    commands,
    grants,
    platforms,
    remote_urls = [],
    remote_only,
    condition,
  } = power;
  const scope = listedScope(power);
  const said = splitAround(text, [...scope, ...commands]);
  const unnamed = power.kind === 'app_command' ? commands.filter((key) => !said.includes(key)) : [];
  const remark = (label: string, items: Child[], style?: string): Child =>
    items.length > 0 && html('div', { class: style }, html('strong', {}, label), ' ', items);
  const given = grants.map((grant) => grantOf(site, grant));
  const remarks = [
    remark(`${remote_only ? 'Only' : 'Also'} for pages from`, entries(remote_urls), 'remote'),
    remark('Scope', entries(scope.filter((entry) => !said.includes(entry)))),
    remark(
      'Commands',
      firstFew(
        unnamed.map((key) => commandLink(site, key)),
        FEW_SCOPES,
      ),
      'commands',
    ),
    remark('Except', firstFew(entries(except), FEW_SCOPES)),
    remark('Only on', platforms ? [platforms.join(', ')] : []),
    condition && html('div', {}, html('strong', {}, site.places.within(sentenceCase(condition)))),
    given.length > 0
      ? remark('Given by', firstFew(given, FEW_GRANTS))
      : commands.length > 0 && html('div', {}, 'Needs no grant'),
  ];
  return html(
    'li',
    { class: 'power' },
    badge(danger),
    sentenceOf(site, power),
    html('div', { class: 'remarks' }, remarks),
  );
}
