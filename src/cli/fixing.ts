// What `check --fix` does between its first check and its last.
import type { Count } from '../api/counting.js';
import { pathFromCheckout } from '../check/checkout.js';
import { BufferedSource } from '../file-source/buffers.js';
import { FolderSource } from '../file-source/folder.js';
import { type Patch, patchOf } from '../fix/patch.js';
import { type Checked, type Fixable, mend, type Mended } from '../fix/rounds.js';
import { writeFiles } from '../fix/write.js';
import type { Bundle, Warning } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import type { ScanOptions } from '../scan/options.js';
import { LiveMap } from '../scan/scan.js';
import { plural, printable } from '../support/terminal.js';

export interface FixOptions {
  unsafeFixes?: boolean;
  dryRun?: boolean;
  format?: string;
}

export interface FixResult {
  /** Of the files as they now are on the disk. */
  count: Count;
  fixed: Fixable[];
  /** What was done, or would be. */
  lines: string[];
  /** What was not. */
  remarks: string[];
  patch?: Patch['bytes'];
}

function linesOf({ fixed, files }: Mended, { dryRun }: FixOptions): string[] {
  if (fixed.length === 0) return [];
  const distinct = new Map(fixed.map((finding) => [JSON.stringify(finding.fix.edits), finding]));
  const total = `${plural(distinct.size, 'fix', 'fixes')} in ${plural(files.length, 'file')}.`;
  if (dryRun) return [`The patch makes ${total}`];
  const describe = ({ warning_type, fix: { description, edits } }: Fixable): string => {
    const paths = [...new Set(edits.map(({ path }) => path))].filter((path) => !description.includes(path));
    return printable(
      `fixed ${warning_type}: ${description}${paths.length > 0 ? ` in ${paths.join(', ')}` : ''}.`,
    );
  };
  return [...[...distinct.values()].map(describe), `Made ${total}`];
}

function remarksOf({ withheld, isSettled }: Mended): string[] {
  const remarks = withheld.map(({ finding, why }) =>
    printable(`Not fixed: ${finding.fix.description}, since ${why}.`),
  );
  return [...new Set(remarks), ...(isSettled ? [] : ['There is more to fix. Run the command again.'])];
}

/** A fix that was tried and taken back is no longer offered. */
function withoutWithheld(count: Count, { withheld }: Mended): Count {
  const ids = new Set(withheld.map(({ finding }) => finding.id));
  const bare = (finding: Warning): Warning =>
    ids.has(finding.id) ? { ...finding, fix: undefined } : finding;
  const all = new Map(count.all.map((finding) => [finding, bare(finding)]));
  return { ...count, all: [...all.values()], counted: count.counted.map((one) => all.get(one) ?? one) };
}

export async function fixRepository(
  settings: Settings,
  countOf: (bundle: Bundle) => Promise<Count>,
  options: FixOptions,
  scanOptions: ScanOptions,
): Promise<FixResult> {
  const folder = new FolderSource(settings.root);
  const buffered = new BufferedSource(folder);
  const map = new LiveMap(buffered, () => settings, scanOptions);
  let laid: ReadonlyMap<string, string> = new Map();
  const check = async (texts: ReadonlyMap<string, string>): Promise<Checked & Count> => {
    const paths = [...laid.keys(), ...texts.keys()].filter((path) => laid.get(path) !== texts.get(path));
    for (const path of paths) buffered.setBuffer(path, texts.get(path));
    map.changed(paths);
    laid = texts;
    const { bundle, fixableTexts } = await map.current();
    return { ...(await countOf(bundle)), texts: fixableTexts };
  };

  const first = await check(new Map());
  const { redactor } = await map.current();
  const mended = await mend({ source: folder, unsafe: options.unsafeFixes ?? false, check }, first);
  const { files, fixed } = mended;
  const [lines, remarks] = [linesOf(mended, options), remarksOf(mended)];
  if (options.dryRun) {
    const isText = process.stdout.isTTY === true || options.format === 'json';
    const patch = patchOf(files, { redactor, prefix: pathFromCheckout(settings.root), isText });
    const count = withoutWithheld(first, mended);
    return { count, fixed, lines, remarks: [...remarks, ...patch.remarks], patch: patch.bytes };
  }
  writeFiles(folder.root, files);
  const last = files.length > 0 ? await check(new Map()) : first;
  return { count: withoutWithheld(last, mended), fixed, lines, remarks };
}
