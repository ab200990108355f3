import colors from 'picocolors';
import { type Count, counterFor, type CountOptions } from '../../api/counting.js';
import { pathFromCheckout } from '../../check/checkout.js';
import { entriesOf, type Entry } from '../../check/entries.js';
import { formatGithub } from '../../check/github.js';
import { toSarif } from '../../check/sarif.js';
import { coverageLine, formatText, summaryLine } from '../../check/text.js';
import { FolderSource } from '../../file-source/folder.js';
import { lineEndsIn } from '../../fix/bytes.js';
import type { Severity } from '../../model/basics.js';
import type { Settings } from '../../model/settings.js';
import { assertKnownRules } from '../../rules/run.js';
import { rankOf } from '../../model/severity.js';
import { UserError } from '../../support/errors.js';
import { loadSettings } from '../../workspace/settings.js';
import { tuneEngineForScan } from '../engine.js';
import type { FixResult } from '../fixing.js';
import { passGate } from '../gate.js';
import type { ExitCode, GlobalOptions } from '../options.js';
import { note, print, printJson, showProgress } from '../output.js';

interface CheckOptions extends CountOptions, GlobalOptions {
  input?: string;
  failOn?: Severity;
  watch?: boolean;
  fix?: boolean;
  unsafeFixes?: boolean;
  dryRun?: boolean;
}

type Result = Partial<FixResult> & { count: Count };

async function check(options: CheckOptions, settings: Settings, givenPaths: string[]): Promise<Result> {
  const countOf = counterFor(givenPaths, settings, options);
  if (options.input !== undefined) {
    const { readCheckedInput } = await import('../../api/checked-input.js');
    return { count: await countOf(readCheckedInput(options.input, settings)) };
  }
  const cache = options.cache && 'read-only';
  const scanOptions = { cache, onProgress: (text: string) => showProgress(options, text) } as const;
  try {
    tuneEngineForScan();
    if (options.fix) {
      const { fixRepository } = await import('../fixing.js');
      return await fixRepository(settings, countOf, options, scanOptions);
    }
    const { scanRepository } = await import('../../scan/scan.js');
    return { count: await countOf(() => scanRepository(settings, scanOptions)) };
  } finally {
    showProgress(options, '');
  }
}

/** The entries to show, and the line that counts them all. */
function viewOf(count: Count, { verbose, failOn }: CheckOptions): { shown: Entry[]; summary: string } {
  const hidesInfo = !verbose && failOn !== 'info';
  const entries = entriesOf(count.counted, count.all);
  return {
    shown: hidesInfo ? entries.filter(({ severity }) => severity !== 'info') : entries,
    summary: summaryLine(entries, { ...count, info: hidesInfo }),
  };
}

function textOf(count: Count, options: CheckOptions): string {
  const { shown, summary } = viewOf(count, options);
  const color = colors.isColorSupported && (process.stdout.isTTY || Boolean(process.env.FORCE_COLOR));
  return [...formatText(shown, { color, verbose: options.verbose }), summary].join('\n');
}

function show({ count, fixed, lines = [], patch }: Result, options: CheckOptions, root: string): void {
  const { format = 'text' } = options;
  if (format !== 'text' || patch) for (const line of lines) note(options, line);
  if (format === 'json') return printJson({ findings: count.counted, fixed, patch: patch?.toString() });
  const { shown, summary } = viewOf(count, options);
  if (patch) {
    process.stdout.write(patch);
    return note(options, summary);
  }
  if (format === 'sarif')
    return printJson(toSarif(shown, pathFromCheckout(root), lineEndsIn(new FolderSource(root))));
  if (format === 'github') return print([...formatGithub(shown, pathFromCheckout(root)), summary].join('\n'));
  print([...(lines.length > 0 ? [...lines, ''] : []), textOf(count, options)].join('\n'));
}

function leastFailing({ failOn = 'error', strict }: CheckOptions): Severity {
  return strict && failOn === 'error' ? 'warning' : failOn;
}

function assertFlagsAgree(options: CheckOptions): void {
  const { baseline, updateBaseline, fix, dryRun, unsafeFixes, format } = options;
  const hasInput = options.input !== undefined;
  const conflicts: [applies: boolean | undefined, message: string, remedy: string][] = [
    [
      updateBaseline && baseline === undefined,
      '--update-baseline needs a file to write.',
      'Add --baseline <file>.',
    ],
    [dryRun && !fix, '--dry-run does nothing without --fix.', 'Add --fix to see the patch.'],
    [unsafeFixes && !fix, '--unsafe-fixes does nothing without --fix.', 'Add --fix.'],
    [fix && hasInput, '--fix needs a fresh scan, and cannot go by a bundle.', 'Drop --input.'],
    [
      fix && updateBaseline,
      '--fix and --update-baseline cannot be used together.',
      'Run --fix first, and then --update-baseline for what is left.',
    ],
    [
      dryRun && (format === 'sarif' || format === 'github'),
      `--dry-run prints a patch, which --format ${format} cannot hold.`,
      'Drop --format, or give --format json.',
    ],
    [
      options.watch && (hasInput || fix || updateBaseline),
      '--watch only reads the files, and does not go with --input, --fix or --update-baseline.',
      'Run that once, without --watch.',
    ],
    [
      options.watch && (format === 'sarif' || format === 'github'),
      `--watch cannot print --format ${format}.`,
      'Drop --format, or give --format json.',
    ],
  ];
  const conflict = conflicts.find(([applies]) => applies);
  if (conflict) throw new UserError(conflict[1], conflict[2]);
}

export async function run(options: CheckOptions, givenPaths: string[] = []): Promise<ExitCode> {
  const { format = 'text', dryRun } = options;
  assertFlagsAgree(options);
  const settings = loadSettings(options);
  assertKnownRules(settings);
  if (options.watch) {
    const { watch } = await import('../watching.js');
    await watch(givenPaths, options, (count) => textOf(count, options));
    return 0;
  }
  const result = await check(options, settings, givenPaths);
  const { bundle, counted, notes, alerts } = result.count;

  for (const line of notes) note(options, line);
  show(result, options, settings.root);
  const coverage = coverageLine(bundle.summary.coverage);
  if (format === 'text' && !dryRun) print(coverage);
  else note(options, coverage);
  for (const line of [...alerts, ...(result.remarks ?? [])]) note({ ...options, quiet: false }, line);

  await passGate(bundle, settings, options);
  return counted.some(({ severity }) => rankOf(severity) >= rankOf(leastFailing(options))) ? 1 : 0;
}
