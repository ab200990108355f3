import { readBundle } from '../bundle/read.js';
import { withUniqueIds } from '../bundle/unique-ids.js';
import type { Document } from '../model/documents.js';
import type { Backend, Found, Matched } from './backend.js';
import { matches, verdictOnKind } from './filter/evaluate.js';
import { type Filter, parseFilter } from './filter/parse.js';
import { holdsAWord, matchDocuments } from './ranking/match.js';
import type { QueryWord } from './words/query-words.js';

/** Searches a bundle's files. Nothing is stored, and the edges are read only for a filter that can match one. */
export class BundleBackend implements Backend {
  private others?: Document[];
  private edges?: Document[];

  constructor(private readonly dir: string) {}

  list(filter: string, limit: number): Promise<Found> {
    const documents = this.select(parseFilter(filter));
    return Promise.resolve({ documents: documents.slice(0, limit), total: documents.length });
  }

  find(words: QueryWord[], filter: string): Promise<Matched> {
    const found = matchDocuments(this.select(parseFilter(filter)), words).filter(holdsAWord);
    return Promise.resolve({ matches: found, total: found.length });
  }

  private select(filter: Filter): Document[] {
    return this.documents(verdictOnKind(filter, 'edge') !== false).filter((one) => matches(filter, one));
  }

  private documents(withEdges: boolean): Document[] {
    if (!this.others) {
      const { artifacts, warnings } = readBundle(this.dir, ['artifacts', 'warnings']);
      this.others = withUniqueIds([...artifacts, ...warnings]);
    }
    if (!withEdges) return this.others;
    this.edges ??= withUniqueIds(readBundle(this.dir, ['edges']).edges);
    return [...this.others, ...this.edges];
  }
}
