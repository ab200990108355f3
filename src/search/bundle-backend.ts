import { readBundle } from '../bundle/read.js';
import type { Document } from '../model/documents.js';
import { getOrCreate } from '../support/collections.js';
import type { Backend, Found } from './backend.js';
import { matches, verdictOnKind } from './filter/evaluate.js';
import { parseFilter } from './filter/parse.js';
import { matchDocuments, TIERS } from './ranking/match.js';
import { textsIn } from './ranking/terms.js';
import { TYPO } from './ranking/vocabulary.js';
import { withUniqueIds } from './unique-ids.js';

const FIELDS = TIERS.flat();
const LONGEST_PROBE = 24;

/** A quick test that lets through every document with the word or a longer one, and a few more. */
function mayHold(word: string): (document: Document) => boolean {
  // A word is only letters or digits, so it needs no escaping.
  const pattern = new RegExp([...word].slice(0, LONGEST_PROBE).join('[_-]?'), 'iu');
  return (document) => textsIn(document, FIELDS).some((text) => pattern.test(text));
}

/** The documents that hold a word. A misspelling is considered only when none has it as it is spelt. */
function holding(word: string, documents: Document[]): Document[] {
  const spelt = matchDocuments(documents.filter(mayHold(word)), [word]).filter(
    ({ words: [match] }) => match && match.closeness !== TYPO,
  );
  const found = spelt.length > 0 ? spelt : matchDocuments(documents, [word]).filter(({ words }) => words[0]);
  return found.map(({ document }) => document);
}

/** Searches a bundle's files. Nothing is stored, and the edges are read only for a filter that can match one. */
export class BundleBackend implements Backend {
  private readonly loaded = new Map<'edges' | 'others', Document[]>();

  constructor(private readonly dir: string) {}

  list(filter: string, limit: number): Promise<Found> {
    const documents = this.passing(filter);
    return Promise.resolve({ documents: documents.slice(0, limit), total: documents.length });
  }

  /** As in Meilisearch, every hit holds the first word, and the other words only rank the hits. */
  find([first = '']: string[], filter: string): Promise<Found> {
    const documents = holding(first, this.passing(filter));
    return Promise.resolve({ documents, total: documents.length });
  }

  private passing(text: string): Document[] {
    const filter = parseFilter(text);
    const edges = verdictOnKind(filter, 'edge') === false ? [] : this.read('edges');
    return [...this.read('others'), ...edges].filter((document) => matches(filter, document));
  }

  private read(part: 'edges' | 'others'): Document[] {
    return getOrCreate(this.loaded, part, () => {
      const bundle = readBundle(this.dir, part === 'edges' ? ['edges'] : ['artifacts', 'warnings']);
      return withUniqueIds([...bundle.artifacts, ...bundle.warnings, ...bundle.edges]);
    });
  }
}
