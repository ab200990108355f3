import type { DocumentGroup } from '../bundle/files.js';
import { readBundle } from '../bundle/read.js';
import { withUniqueIds } from '../bundle/unique-ids.js';
import type { Document, Documents } from '../model/documents.js';
import type { Backend, Found, Matched } from './backend.js';
import { matches, verdictOnKind } from './filter/evaluate.js';
import { type Filter, parseFilter } from './filter/parse.js';
import { holdsAWord, matchDocuments } from './ranking/match.js';
import type { QueryWord } from './words/query-words.js';

/** Searches a bundle's files. Nothing is stored, and the edges are read only for a filter that can match one. */
export class BundleBackend implements Backend {
  private others?: Document[];
  private edges?: Document[];

  /** `bundle` is a folder, or one that is in memory already. */
  constructor(private readonly bundle: string | Documents) {}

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

  private read(groups: DocumentGroup[]): Documents {
    return typeof this.bundle === 'string' ? readBundle(this.bundle, groups) : this.bundle;
  }

  private documents(withEdges: boolean): Document[] {
    if (!this.others) {
      const { artifacts, warnings } = this.read(['artifacts', 'warnings']);
      this.others = withUniqueIds([...artifacts, ...warnings]);
    }
    if (!withEdges) return this.others;
    this.edges ??= withUniqueIds(this.read(['edges']).edges);
    return [...this.others, ...this.edges];
  }
}
