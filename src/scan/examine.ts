// The work on one file. It sees only the text, so it runs on any thread and its facts can be cached.
import type { FrontendFacts } from '../extract/frontend/facts.js';
import type { RustFacts } from '../extract/rust/facts.js';
import type { Problem } from '../model/basics.js';
import type { UnreadType } from '../model/unread.js';
import { codeOf } from '../support/errors.js';
import { type IgnoreComment, ignoreCommentsIn } from '../support/ignore-comments.js';
import { once } from '../support/once.js';
import type { WorkspaceFile } from '../workspace/types.js';

export interface Job extends WorkspaceFile {
  text: string;
}

/** A file that is only searched has ignore comments, and the types of what could not be read in it. */
export interface Facts {
  frontend?: FrontendFacts;
  rust?: RustFacts;
  crash?: Problem;
  ignoreComments: IgnoreComment[];
  notRead?: UnreadType[];
}

// A rescan may need neither extractor.
const rustExtractor = once(() => import('../extract/rust/extract.js'));
const frontendExtractor = once(() => import('../extract/frontend/extract.js'));

/** The error's own message may quote the file, so it is left out. */
function crashProblem(path: string, error: unknown): Problem {
  const [message, remedy] =
    error instanceof RangeError
      ? ['The file is nested too deeply to be read.', 'If it is generated, list it in scan.exclude.']
      : ['The scanner failed on this file.', 'This is a fault in source-map-tauri. Please report it.'];
  return { rule: 'parse_error', path, message, remedy };
}

async function extract({ type, path, text }: Job): Promise<Omit<Facts, 'ignoreComments'>> {
  try {
    if (type === 'rust') return { rust: (await rustExtractor()).extractRust(path, text) };
    return { frontend: await (await frontendExtractor()).extractFrontend(path, text) };
  } catch (error) {
    // A broken installation is no fault of the file.
    if (codeOf(error)?.endsWith('MODULE_NOT_FOUND') || process.env.SOURCE_MAP_TAURI_DEBUG) throw error;
    return { crash: crashProblem(path, error) };
  }
}

export async function examine(job: Job): Promise<Facts> {
  return { ...(await extract(job)), ignoreComments: ignoreCommentsIn(job.text) };
}
