import type { Document } from '../model/documents.js';
import type { Match } from './ranking/match.js';
import type { QueryWord } from './words/query-words.js';

export interface Found {
  documents: Document[];
  /** How many match in all. */
  total: number;
}

export interface Matched {
  matches: Match[];
  /** How many match in all. A server's figure is an estimate. */
  total: number;
}

/** Where documents come from. Both back ends only select; one ranking orders what they find. */
export interface Backend {
  /** The first documents that pass a filter. `fields` lets a server leave the others out. */
  list(filter: string, limit: number, fields?: string[]): Promise<Found>;
  /** The documents that pass a filter and hold any of the words: all of them, or enough to contain the best `limit`. */
  find(words: QueryWord[], filter: string, limit: number): Promise<Matched>;
}
