import { anyOf, isKind, MAX_OPTIONS, OPEN } from './known.js';
import type { Known, Open, Single } from './known.js';

export type Parts = (string | Open)[];

/** No name or URL comes near these, and they stop texts that double at each step. */
const MAX_PARTS = 64;
const MAX_LENGTH = 4096;
/** More hosts than this count as one unknown base, so that they do not crowd out the path. */
const MAX_ORIGINS = 8;

/** Each way in which a value can read inside a text. */
export function textsOf(known: Known): Parts[] {
  return isKind(known, 'oneOf') ? known.options.flatMap(partsOf) : partsOf(known);
}

function partsOf(option: Single): Parts[] {
  if (typeof option === 'string') return [option ? [option] : []];
  if (option.kind === 'nothing') return [];
  if (option.kind === 'text') return [option.parts];
  if (option.kind === 'open') return [[option]];
  if (option.kind === 'special' && option.asText) return textsOf(option.asText());
  if (option.kind === 'external') return [[{ kind: 'open', foreign: true, name: option.chain.at(-1) }]];
  return [[OPEN]];
}

function append(head: Parts, tail: Parts): Parts {
  const [last, first] = [head.at(-1), tail[0]];
  if (typeof last !== 'string' || typeof first !== 'string') return [...head, ...tail];
  return [...head.slice(0, -1), last + first, ...tail.slice(1)];
}

export function fromParts(parts: Parts): Known {
  if (parts.length > MAX_PARTS || literalLength(parts) > MAX_LENGTH) return OPEN;
  return parts.length > 1 ? { kind: 'text', parts } : (parts[0] ?? '');
}

function isOrigin(parts: Parts): boolean {
  return /^https?:\/\/[^/]*$/.test(render(parts));
}

function mayStartPath([first]: Parts): boolean {
  return typeof first !== 'string' || first.startsWith('/');
}

function isAwaited(parts: Parts): boolean {
  return parts.some((part) => typeof part !== 'string' && part.awaits);
}

export function concatenate(values: Known[]): Known {
  let heads: Parts[] = [[]];
  for (const value of values) {
    let tails = textsOf(value);
    if (heads.length > MAX_ORIGINS && heads.every(isOrigin) && tails.some(mayStartPath)) heads = [[OPEN]];
    const isTooMany = heads.length * tails.length > MAX_OPTIONS;
    // A part that a caller can still fill is worth more than the many ways to start the text.
    if (isTooMany && tails.some(isAwaited) && !heads.some(isAwaited)) heads = [[OPEN]];
    else if (tails.length === 0 || isTooMany) tails = [[OPEN]];
    // `flatMap` is several times slower, and this is the linker's busiest loop.
    const joined: Parts[] = [];
    for (const head of heads) for (const tail of tails) joined.push(append(head, tail));
    heads = joined;
    if (heads.some((head) => head.length > MAX_PARTS)) return OPEN;
  }
  return anyOf(heads.map(fromParts));
}

/** Writes each unknown part as `{name}`. */
export function render(parts: Parts): string {
  return parts.map((part) => (typeof part === 'string' ? part : `{${nameOf(part)}}`)).join('');
}

export function nameOf(open: Open): string {
  return open.name?.replace(/\W/g, '') || 'value';
}

export function literalLength(parts: Parts): number {
  return parts.reduce((sum, part) => sum + (typeof part === 'string' ? part.length : 0), 0);
}

export function isFixed(parts: Parts): boolean {
  return parts.every((part) => typeof part === 'string');
}

/** A name that is looked up in a table is concrete at the look-up, whichever entry a caller picks. */
export function withEveryEntry(known: Known): Known {
  return anyOf(textsOf(known).flatMap(withFallbacks).map(fromParts));
}

/** The texts that remain when no caller fills the unknown parts. */
export function withFallbacks(parts: Parts): Parts[] {
  return textsOf(
    concatenate(parts.map((part) => (typeof part === 'string' ? part : (part.fallback ?? part)))),
  );
}
