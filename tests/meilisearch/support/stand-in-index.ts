// One index of the stand-in. It follows what Meilisearch 1.50 was seen to do, in as little code as will serve.
import { distance } from 'fastest-levenshtein';
import { matches } from '../../../src/search/filter/evaluate.js';
import { parseFilter } from '../../../src/search/filter/parse.js';

export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message = code,
  ) {
    super(message);
  }
}

/** Neither camel case nor `|` parts words. */
function wordsOf(value: unknown): string[] {
  return (
    String(value ?? '')
      .toLowerCase()
      .match(/[\p{L}\p{N}|]+/gu) ?? []
  );
}

function answersTo(word: string, term: string, isLast: boolean): boolean {
  const isSwap = word.length === term.length && [...word].sort().join() === [...term].sort().join();
  const isTypo = word.length >= 4 && distance(word, term) <= (isSwap || word.length >= 8 ? 2 : 1);
  return term === word || isTypo || (isLast && term.startsWith(word));
}

export class StandInIndex {
  readonly documents = new Map<string, any>();
  settings: any = { searchableAttributes: [], filterableAttributes: [], pagination: { maxTotalHits: 1000 } };

  constructor(public primaryKey: string | null) {}

  /** One bad document fails its whole batch. */
  add(lines: string[]) {
    const batch = lines.map((line) => JSON.parse(line));
    if (!this.primaryKey) throw new Refusal(400, 'index_primary_key_multiple_candidates_found');
    if (batch.some(({ id }) => !/^[\w-]{1,511}$/.test(id ?? '')))
      throw new Refusal(400, 'invalid_document_id');
    if (lines.some((line) => /\\ud[89a-f]/.test(line))) throw new Refusal(500, 'internal');
    for (const document of batch) this.documents.set(document.id, document);
  }

  configure(changes: any) {
    this.settings = { ...this.settings, ...changes };
    this.settings.sortableAttributes = this.settings.sortableAttributes?.toSorted();
  }

  fetch({ filter, offset = 0, limit = 20 }: any) {
    const found = this.filtered(filter, 'invalid_document_filter');
    return { results: found.slice(offset, offset + limit), offset, limit, total: found.length };
  }

  /** Words are dropped from the end of the query, never the first. */
  search({ q = '', filter, limit = 20, attributesToRetrieve }: any) {
    const { stopWords = [], synonyms = {} } = this.settings;
    const words = wordsOf(q).filter((word, at, all) => !stopWords.includes(word) || at === all.length - 1);
    const meanings = (word: string) => (Object.hasOwn(synonyms, word) ? synonyms[word] : []);
    const missed = (document: any) => {
      const terms = this.settings.searchableAttributes.flatMap((field: string) => wordsOf(document[field]));
      const held = words.map((word, at) =>
        terms.some(
          (term: string) => answersTo(word, term, at === words.length - 1) || meanings(word).includes(term),
        ),
      );
      return words.length - [...held, false].indexOf(false);
    };
    const found = this.filtered(filter, 'invalid_search_filter')
      .filter((document) => words.length === 0 || missed(document) < words.length)
      .sort((a, b) => missed(a) - missed(b))
      .slice(0, this.settings.pagination.maxTotalHits);
    const shown = (document: any) =>
      Object.fromEntries(
        Object.entries(document).filter(([key]) => attributesToRetrieve?.includes(key) ?? true),
      );
    const hits = found.slice(0, limit).map(shown);
    return { hits, query: q, processingTimeMs: 0, limit, offset: 0, estimatedTotalHits: found.length };
  }

  private filtered(text = '', code: string) {
    if (text && this.settings.filterableAttributes.length === 0) throw new Refusal(400, code);
    const filter = parseFilter(text);
    return [...this.documents.values()].filter((document) => matches(filter, document));
  }
}
