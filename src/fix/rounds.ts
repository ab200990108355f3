// Makes fixes in memory and checks again, round after round, until none is left. It writes nothing.
import type { FileSource } from '../file-source/source.js';
import type { Fix, Warning } from '../model/documents.js';
import { groupBy } from '../support/collections.js';
import { decodeText, unreadable } from '../support/decode.js';
import { combine } from '../support/edits.js';
import { withEdits } from './bytes.js';
import { changedMeanwhile, type EditedFile } from './files.js';

/** What a check of the repository says. */
export interface Checked {
  all: Warning[];
  /** Those that no path, baseline or ref leaves out. */
  counted: Warning[];
  /** The text of each file that a fix edits, as the check saw it. */
  texts: ReadonlyMap<string, string>;
}

export type Fixable = Warning & { fix: Fix };

export interface Fixing {
  source: FileSource;
  unsafe: boolean;
  /** Checks the repository with these texts in place of its files. */
  check(texts: ReadonlyMap<string, string>): Promise<Checked>;
}

export interface Mended {
  files: EditedFile[];
  fixed: Fixable[];
  /** The fixes that were tried and taken back. `why` is a clause. */
  withheld: { finding: Fixable; why: string }[];
  /** False when the bound on rounds was reached first. */
  isSettled: boolean;
}

interface State extends Checked {
  files: ReadonlyMap<string, EditedFile>;
  fixed: Fixable[];
}

/** The bound on rounds, which grows with the number of fixes. */
const LEAST_ROUNDS = 20;
const ROUNDS_PER_FIX = 5;
const MAX_FOLLOW_UPS = 3;

/** An id may pass to a finding's twin when the first is fixed, and a message changes when a part of it is. */
function isSame(a: Warning, b: Warning): boolean {
  return a.warning_type === b.warning_type && a.source_path === b.source_path && a.message === b.message;
}

function newErrors(before: Checked, after: Checked): Warning[] {
  const errorsOf = ({ all }: Checked): Warning[] => all.filter(({ severity }) => severity === 'error');
  const known = errorsOf(before);
  return errorsOf(after).filter((error) => !known.some((old) => old.id === error.id || isSame(old, error)));
}

function readAsChecked({ source }: Fixing, { texts }: Checked, path: string): Buffer {
  let bytes: Buffer;
  try {
    bytes = source.read(path);
  } catch (error) {
    throw unreadable(path, error);
  }
  if (decodeText(bytes) !== texts.get(path)) throw changedMeanwhile(path);
  return bytes;
}

function fixableIn(findings: Warning[], { unsafe }: Fixing): Fixable[] {
  return findings.filter(
    (one): one is Fixable => one.fix !== undefined && (unsafe || one.fix.safety === 'safe'),
  );
}

/** The state after as many of the fixes as can be made at once, or why there is none. */
async function withFixes(fixing: Fixing, state: State, findings: Fixable[]): Promise<State | string> {
  const { taken, edits } = combine(findings.map(({ fix }) => fix));
  const files = new Map(state.files);
  for (const [path, own] of groupBy(edits, (edit) => edit.path)) {
    const before = files.get(path)?.before ?? readAsChecked(fixing, state, path);
    const after = withEdits(files.get(path)?.after ?? before, own);
    if (!after) return `the encoding of ${path} cannot hold it`;
    files.set(path, { path, before, after });
  }
  const texts = new Map(Array.from(files, ([path, { after }]) => [path, decodeText(after) ?? '']));
  const checked = await fixing.check(texts);
  const fixed = findings.filter(({ fix }) => taken.includes(fix));
  const countIn = ({ all }: Checked, finding: Warning): number =>
    all.filter((one) => isSame(one, finding)).length;
  if (fixed.some((finding) => countIn(checked, finding) >= countIn(state, finding)))
    return 'the finding would remain';
  return { ...checked, files, fixed: [...state.fixed, ...fixed] };
}

/** A fix may uncover another error. It stands only if that one can be fixed too. */
async function withNoNewError(fixing: Fixing, state: State, findings: Fixable[]): Promise<State | string> {
  let next = await withFixes(fixing, state, findings);
  for (let followUps = 0; typeof next !== 'string'; followUps++) {
    const errors = newErrors(state, next);
    const [first] = errors;
    if (!first) break;
    const fixable = fixableIn(errors, fixing);
    if (fixable.length === 0 || followUps === MAX_FOLLOW_UPS)
      return `it would bring a new error, ${first.warning_type}: ${first.message.replace(/\.$/, '')}`;
    next = await withFixes(fixing, next, fixable);
  }
  return next;
}

export async function mend(fixing: Fixing, first: Checked): Promise<Mended> {
  let state: State = { ...first, files: new Map(), fixed: [] };
  const withheld = new Map<string, Mended['withheld'][number] & { triedIn: State }>();
  const openFixes = (): Fixable[][] => {
    const counted = fixableIn(state.counted, fixing);
    const untried = counted.filter(({ id }) => !withheld.has(id));
    // Other fixes may have cleared the way since. A second run would find that, so this one must.
    const open =
      untried.length > 0 ? untried : counted.filter(({ id }) => withheld.get(id)?.triedIn !== state);
    return [...groupBy(open, ({ fix }) => JSON.stringify(fix.edits)).values()];
  };
  // When a round fails, half as many are tried, until the one at fault stands alone.
  let most = Infinity;
  for (let left = LEAST_ROUNDS + ROUNDS_PER_FIX * openFixes().length; left > 0; left--) {
    const round = openFixes().slice(0, most);
    if (round.length === 0) break;
    const next = await withNoNewError(fixing, state, round.flat());
    if (typeof next !== 'string') [state, most] = [next, most * 2];
    else if (round.length > 1) most = Math.ceil(round.length / 2);
    else for (const finding of round.flat()) withheld.set(finding.id, { finding, why: next, triedIn: state });
  }
  return {
    files: [...state.files.values()],
    fixed: state.fixed,
    withheld: [...withheld.values()].filter(({ triedIn }) => triedIn === state),
    isSettled: openFixes().length === 0,
  };
}
