import type { SensitiveValue } from '../../model/basics.js';
import type { UnreadType } from '../../model/unread.js';
import { unreadable, UnreadableFile } from '../../support/decode.js';
import { codeOf } from '../../support/errors.js';
import type { IgnoreComment } from '../../support/ignore-comments.js';
import { type FindSettings, FoundValues } from '../find.js';
import { type Bytes, damaged, TO_ALLOW } from './content.js';
import { contentsOf } from './contents.js';
import { piecesOf } from './pieces.js';

/** What of a file was not searched. */
export interface Gaps {
  /** The types of the file, or of its members, that cannot be searched. */
  notRead: UnreadType[];
  /** Why a file that should be searched could not be, wholly or in part. */
  fault?: { reason: string; remedy: string };
}

export interface FileSearch extends Gaps {
  values: SensitiveValue[];
  /** It holds more values than there was room for. */
  hasForgotten: boolean;
  ignoreComments: IgnoreComment[];
}

function faultOf(error: unknown): Gaps['fault'] {
  // A library's own message may quote the file.
  const isPlain = error instanceof UnreadableFile || codeOf(error) !== undefined;
  const { reason, remedy } = isPlain ? unreadable('The file', error) : damaged('data');
  return { reason: `The file ${reason}.`, remedy: `${remedy} ${TO_ALLOW}` };
}

/** Searches a file of any format and size. `room` is the number of values that may still be remembered. */
export async function searchFile(
  path: string,
  bytes: Bytes,
  settings: FindSettings,
  room: number,
): Promise<FileSearch> {
  const found = new FoundValues(path, settings, room);
  const notRead = new Set<UnreadType>();
  let fault: Gaps['fault'];
  try {
    search: for await (const content of contentsOf(path, bytes)) {
      if ('notRead' in content) notRead.add(content.notRead);
      else
        for (const piece of piecesOf(content.chunks, content.name)) {
          if (found.isSettled) break search;
          found.search(piece, content);
        }
    }
  } catch (error) {
    fault = faultOf(error);
  }
  return { ...found.result(), notRead: [...notRead], fault };
}
