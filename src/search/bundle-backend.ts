import type { Document } from '../model/documents.js';
import { getOrCreate } from '../support/collections.js';
import type { Backend, Found } from './backend.js';
import { type BundleLine, readBundleLines } from '../bundle/lines.js';
import { matches, verdictOnKind } from './filter/evaluate.js';
import { type Filter, parseFilter } from './filter/parse.js';
import { holdsAsSpelt, matchDocuments } from './ranking/match.js';
import { spellingSieve, typoSieve } from './ranking/sieve.js';
import { withUniqueIds } from '../bundle/unique-ids.js';

const KIND = /"kind":"\w+"/g;

/** A line also has the kinds of a flow's steps, so one kind that may pass is enough. */
function kindSieve(filter: Filter): (text: string) => boolean {
  const verdicts = new Map<string, boolean>();
  const mayPass = (field: string): boolean =>
    getOrCreate(verdicts, field, () => verdictOnKind(filter, field.slice('"kind":"'.length, -1)) !== false);
  return (text) => text.match(KIND)?.some(mayPass) ?? true;
}

/** Searches a bundle's files. Nothing is stored, and the edges are read only for a filter that can match one. */
export class BundleBackend implements Backend {
  private others?: BundleLine[];
  private edges?: BundleLine[];

  constructor(private readonly dir: string) {}

  list(filter: string, limit: number): Promise<Found> {
    const documents = this.select(parseFilter(filter));
    return Promise.resolve({ documents: documents.slice(0, limit), total: documents.length });
  }

  /** As in Meilisearch, every hit holds the first word, and the other words only rank the hits. */
  find([first = '']: string[], filter: string): Promise<Found> {
    const documents = this.holding(first, parseFilter(filter));
    return Promise.resolve({ documents, total: documents.length });
  }

  /** A typo is assumed only when no document has the word as it is spelt. */
  private holding(word: string, filter: Filter): Document[] {
    const spelt = this.select(filter, spellingSieve(word)).filter(holdsAsSpelt(word));
    if (spelt.length > 0) return spelt;
    const near = matchDocuments(this.select(filter, typoSieve([word])), [word]);
    return near.filter(({ words }) => words[0]).map(({ document }) => document);
  }

  private select(filter: Filter, wordSieve?: RegExp): Document[] {
    const hasKind = kindSieve(filter);
    // An escape may hide any letter.
    const hasWord = (text: string): boolean => !wordSieve || wordSieve.test(text) || text.includes('\\u');
    const candidates = this.lines(filter).filter(({ text }) => hasWord(text) && hasKind(text));
    return withUniqueIds(candidates.map((line) => line.document())).filter((one) => matches(filter, one));
  }

  private lines(filter: Filter): BundleLine[] {
    this.others ??= readBundleLines(this.dir, ['artifacts', 'warnings']);
    if (verdictOnKind(filter, 'edge') === false) return this.others;
    return [...this.others, ...(this.edges ??= readBundleLines(this.dir, ['edges']))];
  }
}
