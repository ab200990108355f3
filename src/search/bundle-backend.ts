import { readBundle } from '../bundle/read.js';
import { withUniqueIds } from '../bundle/unique-ids.js';
import type { Document } from '../model/documents.js';
import type { Backend, Found } from './backend.js';
import { matches, verdictOnKind } from './filter/evaluate.js';
import { type Filter, parseFilter } from './filter/parse.js';
import { holdsAsSpelt, matchDocuments } from './ranking/match.js';

/** A typo is assumed only when no document has the word as it is spelt. */
function holding(word: string, documents: Document[]): Document[] {
  const spelt = documents.filter(holdsAsSpelt(word));
  if (spelt.length > 0) return spelt;
  return matchDocuments(documents, [word]).flatMap(({ document, words }) => (words[0] ? document : []));
}

/** Searches a bundle's files. Nothing is stored, and the edges are read only for a filter that can match one. */
export class BundleBackend implements Backend {
  private others?: Document[];
  private edges?: Document[];

  constructor(private readonly dir: string) {}

  list(filter: string, limit: number): Promise<Found> {
    const documents = this.select(parseFilter(filter));
    return Promise.resolve({ documents: documents.slice(0, limit), total: documents.length });
  }

  /** As in Meilisearch, every hit holds the first word, and the other words only rank the hits. */
  find([first = '']: string[], filter: string): Promise<Found> {
    const documents = holding(first, this.select(parseFilter(filter)));
    return Promise.resolve({ documents, total: documents.length });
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
