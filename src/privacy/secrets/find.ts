import type { CueMatches } from '../cues.js';
import type { Hit } from '../hit.js';
import { findCredentials, NAME_CUE, SCHEME_CUE } from './credentials.js';
import { findTokens, TOKEN_CUE } from './tokens.js';

export const SECRET_CUES = [TOKEN_CUE, NAME_CUE, SCHEME_CUE];

/** Tests make these for themselves. */
const SELF_ISSUED = ['private key', 'JSON web token'];
const TEST_FILE = /(?:^|[/._-])(?:_*tests?_*|specs?|_*mocks?_*|fixtures?|e2e|stories)[/.]/;

/** The offset from which a file is test code. */
function startOfTests(text: string, path: string | undefined): number {
  if (path === undefined) return Infinity;
  if (TEST_FILE.test(path)) return 0;
  const testModule = path.endsWith('.rs') ? text.search(/#\[cfg\(test\)\]\s{1,20}mod \w{1,50} \{/) : -1;
  return testModule < 0 ? Infinity : testModule;
}

export function findSecrets(text: string, cues: CueMatches, path?: string): Hit[] {
  const tokens = findTokens(text, cues);
  const credentials = findCredentials(text, cues);
  if (tokens.length + credentials.length === 0) return [];
  const tests = startOfTests(text, path);
  const judged = new Set(tokens.map(({ start }) => start));
  return [
    ...tokens.map((hit): Hit =>
      hit.start >= tests && SELF_ISSUED.includes(hit.type) && hit.confidence === 'certain'
        ? { ...hit, confidence: 'likely' }
        : hit,
    ),
    // A token's own rule knows best, and tests are full of random values that open nothing.
    ...credentials.map((hit): Hit =>
      judged.has(hit.start) || (hit.start >= tests && hit.confidence === 'likely')
        ? { ...hit, confidence: 'doubtful' }
        : hit,
    ),
  ];
}
