// Our settings, laid over those that an index has.
import { isDeepStrictEqual } from 'node:util';
import type { Settings } from 'meilisearch';
import { INDEX_SETTINGS } from '../model/index-settings.js';
import { SYNONYMS } from '../model/search-vocabulary.js';
import { isObject } from '../support/json.js';

/** Theirs stay in front, because the first rule that matches a filterable attribute decides. */
function extended<T>(theirs: T[] | null | undefined, ours: string[]): (T | string)[] {
  return [...new Set([...(Array.isArray(theirs) ? theirs : []), ...ours])];
}

function extendedSynonyms(theirs: Settings['synonyms']): Record<string, string[]> {
  const ours = [...SYNONYMS].map(([word, others]) => [word, extended(theirs?.[word], others)] as const);
  return { ...theirs, ...Object.fromEntries(ours) };
}

/** Whether the server has every wanted value. Settings that we do not name are the user's. */
function agrees(held: unknown, wanted: unknown): boolean {
  if (!isObject(wanted)) return isDeepStrictEqual(held, wanted);
  return isObject(held) && Object.entries(wanted).every(([key, value]) => agrees(held[key], value));
}

/** Undefined when the index has all of ours. The server replaces a list whole, so the user's entries are sent too. */
export function settingsToSend(held: Settings): Settings | undefined {
  const wanted = {
    ...INDEX_SETTINGS,
    filterableAttributes: extended(held.filterableAttributes, INDEX_SETTINGS.filterableAttributes),
    sortableAttributes: extended(held.sortableAttributes, INDEX_SETTINGS.sortableAttributes),
    stopWords: extended(held.stopWords, INDEX_SETTINGS.stopWords),
    synonyms: extendedSynonyms(held.synonyms),
  };
  return agrees(held, wanted) ? undefined : wanted;
}
