import { judgeRandomness, UUID } from '../../support/randomness.js';
import type { Open } from '../values/known.js';
import { nameOf } from '../values/text.js';
import type { Parts } from '../values/text.js';

export interface Address {
  /** Such as `/users/{id}`; absent when no segment is known. */
  path?: string;
  host?: string;
  /** It has no host and no base, so it is relative to the page. */
  isRelative: boolean;
}

/** Stands for an unknown part while the URL is handled as one string. */
const HOLE = '\0';
const ORIGIN = /^(?:[a-z\0][\w+.-]*:)?\/\/([^/]*)/i;
/** A password may hold any character, also one that would start a query. */
const CREDENTIALS = /(?<=^(?:[a-z\0][\w+.-]*:)?\/\/)(?:[^/?#]*|[^/?#:]*:(?![\d\0]*[/?#])[^@]*)@/i;
/** A base URL, perhaps with a port or in several variables. */
const BASE = /^\0[\0:\d]*/;
const NOT_HTTP = /^(?!https?:)[a-z][\w+.-]*:(?!\d|\0)/i;
const NAMES_A_PATH = /path|url|uri|endpoint|route|resource|suffix|action|method|command|operation|^api$/i;
const STATIC_FILE =
  /\.(?:json|wasm|svg|png|jpe?g|gif|webp|ico|txt|md|html?|css|m?js|woff2?|[ot]tf|mp[34]|wav|ogg|pdf|csv|xml|ya?ml|bin|zip)$/i;

function split(parts: Parts): { text: string; holes: Open[] } {
  const whole = parts.map((part) => (typeof part === 'string' ? part.replaceAll(HOLE, '') : HOLE)).join('');
  const [text = ''] = whole
    .trim()
    .replace(CREDENTIALS, '')
    .split(/[?#&;]/);
  const holes = parts.filter((part) => typeof part !== 'string');
  const credentials = CREDENTIALS.exec(whole.trim());
  if (credentials)
    holes.splice(countHoles(whole.trim().slice(0, credentials.index)), countHoles(credentials[0]));
  return { text, holes: holes.slice(0, countHoles(text)) };
}

function countHoles(text: string): number {
  return text.split(HOLE).length - 1;
}

function prefixOf(text: string): { prefix: string; host?: string } {
  const origin = ORIGIN.exec(text);
  if (!origin) return { prefix: BASE.exec(text)?.[0] ?? '' };
  // In `https://example.com${path}` the last unknown is the path, not the host.
  const [prefix = '', host = ''] = /[\w]\0$/.test(origin[0])
    ? origin.map((part) => part.slice(0, -1))
    : origin;
  const [name = ''] = host.split(`:${HOLE}`);
  return { prefix, host: name.includes(HOLE) ? undefined : name.toLowerCase() };
}

/** A webhook's or a bot's key is a segment of its path, and nothing tells it from any other generated id. */
function isGenerated(segment: string): boolean {
  return (segment.match(/[\w+=~-]{16,}/g) ?? []).some((run) => {
    const verdict = /[A-Za-z\d]{12}/.test(run) ? judgeRandomness(run) : undefined;
    return (
      UUID.test(run) || verdict === 'likely' || (verdict !== undefined && /(?:\d[A-Za-z]+){3}/.test(run))
    );
  });
}

function hasKnownSegment(path: string): boolean {
  return path.split('/').some((segment) => segment !== '' && !segment.includes(HOLE));
}

function isFilePath(parts: Parts): boolean {
  return parts.some((part) => typeof part !== 'string' && (part.folder ?? part.joins) !== undefined);
}

/** The unknown parts that hold the path, as opposed to a base, an id or a query. */
export function pathHoles(parts: Parts): Open[] {
  if (isFilePath(parts)) return [];
  const { text, holes } = split(parts);
  const { prefix } = prefixOf(text);
  const path = text.slice(prefix.length);
  if (!hasKnownSegment(path) && !/[^/\0]\0\W*$/.test(path)) return holes;
  const last = holes.at(-1);
  const isAppended = /\w\0$/.test(path);
  return holes
    .slice(countHoles(prefix))
    .filter((hole) => NAMES_A_PATH.test(hole.name ?? '') || (isAppended && hole === last));
}

/** Undefined for a file's path, and for a scheme such as `data:` or `asset:`. */
export function addressOf(parts: Parts): Address | undefined {
  const { text, holes } = split(parts);
  if (NOT_HTTP.test(text) || isFilePath(parts)) return undefined;
  const { prefix, host } = prefixOf(text);
  const address = { host, isRelative: prefix === '' };
  let path = text.slice(prefix.length);
  if (/\w\0+$/.test(path)) {
    // What is appended to a segment is either the rest of the path or a query.
    if (NAMES_A_PATH.test(holes.at(-1)?.name ?? '')) return address;
    path = path.replace(/(?<=\w)\0+$/, '');
  }
  const segments = path.split('/').filter((segment) => segment !== '' && segment !== '.' && segment !== '..');
  const isRoot = segments.length === 0 && host !== undefined;
  if (!isRoot && !hasKnownSegment(path) && !(host && /[^/\0]/.test(path))) return address;
  const names = holes.slice(countHoles(prefix)).map(nameOf);
  const written = segments.map((segment) => {
    const named = segment.replace(/^:(\w+)$/, '{$1}').replaceAll(HOLE, () => `{${names.shift() ?? 'value'}}`);
    return isGenerated(segment) ? '{key}' : named;
  });
  return { ...address, path: `/${written.join('/')}` };
}

/**
 * A file that ships with the app's pages, or one on disk that a general reader, several wrappers above the
 * client, would fetch only if it were given a URL.
 */
export function isLocalFile(
  { isRelative, host, path = '' }: Address,
  method: string,
  wrappers: number,
): boolean {
  const mayBeLocal = isRelative || (host === undefined && wrappers > 2);
  return (
    mayBeLocal &&
    (method === 'GET' || method === 'HEAD') &&
    STATIC_FILE.test(path) &&
    !path.startsWith('/api/')
  );
}
