import type { Document } from '../model/documents.js';

/** Of documents with one id the last one wins, as in an index. Bundles of the Rust crate repeat ids. */
export function withUniqueIds(documents: Document[]): Document[] {
  return [...new Map(documents.map((document) => [document.id, document])).values()];
}
