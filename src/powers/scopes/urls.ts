// Entries that name URLs: the HTTP plugin's and a capability's patterns, and the opener's globs.
import { coverageOf } from '../../acl/label-patterns.js';
import { urlMatches } from '../../acl/url-patterns.js';
import { shifted } from '../../model/risk-levels.js';
import { type JsonValue, textAt } from '../../support/json.js';
import type { ScopeReader } from '../types.js';
import { openerCovers, openerRemark, takesAnyOpener } from './opener.js';
import { sampleUrls } from './samples.js';

const ANY_HOST = /^(?:[^/]*:\/\/)?[*.]+(?::[^/]*)?(?:\/|$)/;
/** Another scheme is one of the app's own protocols, and so is Tauri's own host. */
const WEBSITE = /^(?:http[^:/]*|\*):\/\/(?!tauri\.localhost(?:[:/]|$))|^[^:]*$/;
const THIS_MACHINE = /^[^/]*\/\/(?:(?:[\w-]+\.)?localhost|127\.0\.0\.1)(?:[:/]|$)/;
const PLAIN_LINK = /^(?:https?|mailto|tel):/;

export function takesAnyHost(pattern: string): boolean {
  return ANY_HOST.test(pattern);
}

export function isWebsite(pattern: string): boolean {
  return WEBSITE.test(pattern);
}

export function isOnTheInternet(pattern: string): boolean {
  return isWebsite(pattern) && !THIS_MACHINE.test(pattern);
}

function urlOf(entry: JsonValue): string | undefined {
  return textAt(entry) ?? textAt(entry, 'url');
}

function globCovers(wide: string, narrow: string): boolean {
  return coverageOf([wide.replaceAll('**/', '*')], narrow) === 'always';
}

function hostsMayMeet(a: JsonValue, b: JsonValue): boolean {
  const [first = '', second = ''] = [a, b].map(
    (entry) => /\/\/([\w.*-]+)(?:[/:]|$)/.exec(urlOf(entry) ?? '')?.[1]?.toLowerCase() ?? '*',
  );
  return first === second || (`${first}${second}`.includes('*') && coverageOf([first], second) !== 'never');
}

export function patternCovers(wide: string, narrow: string): boolean {
  if (wide === narrow) return true;
  // A group in brackets is a regex, which no sample stands for.
  const samples = narrow.includes('(') || !hostsMayMeet(wide, narrow) ? [] : sampleUrls(narrow);
  return samples.length > 0 && samples.every((url) => urlMatches(wide, url));
}

export const requests: ScopeReader = {
  text: urlOf,
  danger: (entry, usual) => (takesAnyHost(urlOf(entry) ?? '') ? shifted(usual, 1) : usual),
  // Tauri 1's entries are globs over the whole URL.
  covers: (wide, narrow, { tauriMajor }) =>
    (tauriMajor === 1 ? globCovers : patternCovers)(urlOf(wide) ?? '', urlOf(narrow) ?? ''),
  mayMeet: hostsMayMeet,
};

export const origins: ScopeReader = {
  text: urlOf,
  danger(entry, usual) {
    const url = urlOf(entry) ?? '';
    return !isOnTheInternet(url) ? 'low' : takesAnyHost(url) ? shifted(usual, 1) : usual;
  },
  covers: (wide, narrow) => patternCovers(urlOf(wide) ?? '', urlOf(narrow) ?? ''),
};

export const links: ScopeReader = {
  text(entry) {
    const url = textAt(entry, 'url');
    return url === undefined ? undefined : url + openerRemark(entry);
  },
  danger(entry, usual) {
    const url = urlOf(entry) ?? '';
    // A `file:` link starts the program that it names.
    if (takesAnyOpener(entry) || /^(?:\*|file[*:])/.test(url)) return 'high';
    return PLAIN_LINK.test(url) ? usual : shifted(usual, 1);
  },
  covers: (wide, narrow) => openerCovers(wide, narrow) && globCovers(urlOf(wide) ?? '', urlOf(narrow) ?? ''),
  mayMeet: (a, b) => coverageOf([urlOf(a) ?? ''], urlOf(b) ?? '') !== 'never',
};
