import { mergeSpans, type Confidence, type Hit, type Switches } from './hit.js';
import { findPhi } from './phi/find.js';
import { findCredentials } from './secrets/credentials.js';
import { findTokens } from './secrets/tokens.js';

const RANKS: Record<Confidence, number> = { doubtful: 0, likely: 1, certain: 2 };
/** No value and its label fit in less. */
const SHORTEST_TEXT = 8;

function surer(a: Hit, b: Hit): Hit {
  return RANKS[b.confidence] > RANKS[a.confidence] ? b : a;
}

function findSecrets(text: string): Hit[] {
  const tokens = findTokens(text);
  // A token's own rule knows best, also when it says that the token is an example.
  const judged = new Set(tokens.map(({ start }) => start));
  const credentials = findCredentials(text).map((hit): Hit =>
    judged.has(hit.start) ? { ...hit, confidence: 'doubtful' } : hit,
  );
  return tokens.concat(credentials);
}

/** Every sensitive stretch of a text, in order and without overlaps. Give the `path` when the text is a whole file. */
export function detect(text: string, { scan }: Switches, path?: string): Hit[] {
  if (text.length < SHORTEST_TEXT) return [];
  const secrets = scan.redactSecrets ? findSecrets(text) : [];
  return mergeSpans(scan.detectPhi ? secrets.concat(findPhi(text, path)) : secrets, surer);
}
