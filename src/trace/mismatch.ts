// Whether a map was made for its script. Real maps have odd segments, so only firm evidence refuses one.
import path from 'node:path';
import { oncePerObject } from '../support/once.js';
import { annotationOf } from './build.js';
import type { Build } from './build.js';
import { fitAround } from './fit.js';
import { differOnlyInHash, stemOf } from './hashed-names.js';
import { isShifted } from './shift.js';

export interface Mismatch {
  sign: string;
  isFirm: boolean;
}

/** Counts of words in a sample of 40. The maps of real builds cut up to six in a row. */
const CUT_FOR_PROOF = 12;
const CUT_FOR_DOUBT = 7;
const MATCHED_FOR_TRUST = 3;
const CUT_FOR_EACH_MATCHED = 4;
const MOST_LINES = 8;

const firm = (sign: string): Mismatch => ({ sign, isFirm: true });
const doubt = (sign: string): Mismatch => ({ sign, isFirm: false });

/** An edit anywhere in a line shows at its end. */
const editedLineOf = oncePerObject(async ({ code = '', map }: Build): Promise<number | undefined> => {
  const lines = code.split('\n').map((text, index) => ({ text, line: index + 1 }));
  for (const { text, line } of lines.sort((a, b) => b.text.length - a.text.length).slice(0, MOST_LINES)) {
    if (await isShifted(map, text, line, text.length)) return line;
  }
  return undefined;
});

async function mismatchAround(
  build: Build,
  text: string,
  line: number,
  column: number,
): Promise<Mismatch | undefined> {
  const { cut, matched } = await fitAround(build, line, column);
  const isOtherCode = cut >= CUT_FOR_PROOF && cut > matched * CUT_FOR_EACH_MATCHED;
  if (isOtherCode || (cut > 0 && (await isShifted(build.map, text, line, column))))
    return firm('the code around the frame is not what it maps to');
  if (cut >= CUT_FOR_DOUBT && cut > matched) return doubt('it fits the code around the frame badly');
  return matched < MATCHED_FOR_TRUST && (await build.map.originalAt(line, text.length + 1, true))
    ? doubt(`it maps code past the end of line ${line}`)
    : undefined;
}

/** The sign that a map was not made for this generated file, if there is one. `text` is the frame's line. */
export async function mismatchOf(
  build: Build,
  text: string | undefined,
  line: number,
  column: number,
): Promise<Mismatch | undefined> {
  const { name, code, map } = build;
  const described = path.posix.basename(map.data.file ?? '');
  if (differOnlyInHash(name, described)) return firm(`it describes ${described}`);
  if (code === undefined || text === undefined) return undefined;
  const debugId = map.data.debugId && annotationOf(code, 'debugId');
  if (debugId) return debugId === map.data.debugId ? undefined : firm('their debug ids differ');

  const near = await mismatchAround(build, text, line, column);
  // The hash vouches for the build, but a late step of it may have edited the script and not the map.
  if (described === name && stemOf(name) !== undefined) return near?.isFirm ? doubt(near.sign) : undefined;
  const edited = near?.isFirm ? undefined : await editedLineOf(build);
  return edited === undefined ? near : firm(`the code of line ${edited} is not where it says`);
}
