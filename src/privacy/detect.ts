import { cueFinder } from './cues.js';
import { mergeSpans, type Confidence, type Hit, type Switches } from './hit.js';
import { findPhi, PHI_CUES } from './phi/find.js';
import { findSecrets, SECRET_CUES } from './secrets/find.js';

const RANKS: Record<Confidence, number> = { doubtful: 0, likely: 1, certain: 2 };
const findCues = cueFinder([...SECRET_CUES, ...PHI_CUES]);

function surer(a: Hit, b: Hit): Hit {
  return RANKS[b.confidence] > RANKS[a.confidence] ? b : a;
}

/** Every sensitive stretch of a text, in order and without overlaps. Give the `path` when the text is a whole file. */
export function detect(text: string, { scan }: Switches, path?: string): Hit[] {
  const cues = findCues(text);
  if (cues.size === 0 && path === undefined) return [];
  const secrets = scan.redactSecrets ? findSecrets(text, cues, path) : [];
  return mergeSpans(scan.detectPhi ? secrets.concat(findPhi(text, cues, path)) : secrets, surer);
}
