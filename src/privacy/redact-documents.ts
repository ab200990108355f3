import type { Artifact, Document } from '../model/documents.js';
import type { Switches } from './hit.js';
import { Redactor } from './redact.js';
import { searchWords } from '../support/search-words.js';

/** They tie documents to each other and to their repository, and an id is a hash already. */
const IDENTIFIERS = new Set(['id', 'repo', 'from_id', 'to_id', 'related_id']);

function isArtifact(document: Document): document is Artifact {
  return document.kind !== 'edge' && document.kind !== 'warning';
}

/** Documents may come from the Rust crate or from a scan without redaction, so all pass here on their way out. */
export function redactDocuments<T extends Document>(documents: T[], settings: Switches): T[] {
  const redactor = new Redactor([], settings);
  return documents.map((document) => {
    const identifiers = Object.entries(document).filter(([field]) => IDENTIFIERS.has(field));
    const redacted: T = { ...redactor.data(document), ...Object.fromEntries(identifiers) };
    // The stored words may be the pieces of a value that has only now been masked.
    return isArtifact(redacted) ? { ...redacted, search_words: searchWords(redacted) } : redacted;
  });
}
