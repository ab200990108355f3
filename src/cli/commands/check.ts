import path from 'node:path';
import colors from 'picocolors';
import { type Baseline, fixedCount, notAccepted, readBaseline, writeBaseline } from '../../check/baseline.js';
import { pathFromCheckout } from '../../check/checkout.js';
import { entriesOf } from '../../check/entries.js';
import { inReadingOrder } from '../../check/findings.js';
import { formatGithub } from '../../check/github.js';
import { findingsAmong, resolvePaths } from '../../check/paths.js';
import { toSarif } from '../../check/sarif.js';
import { coverageLine, formatText, summaryLine } from '../../check/text.js';
import type { Severity } from '../../model/basics.js';
import type { Bundle, Warning } from '../../model/documents.js';
import type { Settings } from '../../model/settings.js';
import { assertKnownRules } from '../../rules/run.js';
import { rankOf } from '../../model/severity.js';
import { UserError } from '../../support/errors.js';
import { plural, printable } from '../../support/terminal.js';
import { loadSettings } from '../../workspace/settings.js';
import { baselineForRoot } from '../baselines.js';
import { tuneEngineForScan } from '../engine.js';
import { passGate } from '../gate.js';
import type { ExitCode, GlobalOptions } from '../options.js';
import { note, print, printJson, showProgress } from '../output.js';

interface CheckOptions extends GlobalOptions {
  input?: string;
  failOn?: Severity;
  baseline?: string;
  updateBaseline?: boolean;
  cache: boolean;
}

/** A bundle may come from a scan under another config, so the present one's levels apply to it. */
async function readInput(input: string, settings: Settings): Promise<Bundle> {
  const { readBundle } = await import('../../bundle/read.js');
  const bundle = readBundle(path.resolve(input), settings.scan.failOnPhi ? undefined : ['warnings']);
  const levels = new Map(Object.entries(settings.rules));
  const warnings = bundle.warnings.flatMap((warning) => {
    const level = levels.get(warning.warning_type) ?? warning.severity;
    return level === 'off' ? [] : { ...warning, severity: level };
  });
  return { ...bundle, warnings };
}

async function scan(options: CheckOptions, settings: Settings): Promise<Bundle> {
  const { scanRepository } = await import('../../scan/scan.js');
  try {
    tuneEngineForScan();
    return await scanRepository(settings, {
      cache: options.cache && 'read-only',
      onProgress: (text) => showProgress(options, text),
    });
  } finally {
    showProgress(options, '');
  }
}

/** `all` also holds the findings that the paths or the baseline leave out. */
interface Result {
  counted: Warning[];
  all: Warning[];
  byBaseline: number;
}

function show({ counted, all, byBaseline }: Result, options: CheckOptions, root: string): void {
  const { format = 'text', verbose } = options;
  if (format === 'json') return printJson({ findings: counted });
  const hidesInfo = !verbose && options.failOn !== 'info';
  const entries = entriesOf(counted, all);
  const shown = hidesInfo ? entries.filter(({ severity }) => severity !== 'info') : entries;
  if (format === 'sarif') return printJson(toSarif(shown, pathFromCheckout(root)));
  const color = colors.isColorSupported && (process.stdout.isTTY || Boolean(process.env.FORCE_COLOR));
  const lines =
    format === 'github' ? formatGithub(shown, pathFromCheckout(root)) : formatText(shown, { color, verbose });
  print([...lines, summaryLine(entries, { info: hidesInfo, byBaseline })].join('\n'));
}

function leastFailing({ failOn = 'error', strict }: CheckOptions): Severity {
  return strict && failOn === 'error' ? 'warning' : failOn;
}

function assertFlagsAgree({ input, baseline, updateBaseline, ignoreComments }: CheckOptions): void {
  if (updateBaseline && baseline === undefined)
    throw new UserError('--update-baseline needs a file to write.', 'Add --baseline <file>.');
  if (input !== undefined && ignoreComments === false) {
    throw new UserError(
      '--no-ignore-comments cannot bring back what a bundle has left out.',
      'Give it to the scan that makes the bundle, or drop --input.',
    );
  }
}

/** The findings that the baseline does not accept. A baseline is always of the whole app. */
async function applyBaseline(
  stored: Baseline | undefined,
  all: Warning[],
  settings: Settings,
  options: CheckOptions,
): Promise<Warning[]> {
  const file = options.baseline;
  if (file === undefined) return all;
  if (!stored) {
    writeBaseline(file, all);
    note(options, `Wrote ${plural(all.length, 'finding')} to ${printable(file)}.`);
    return [];
  }
  const baseline = await baselineForRoot(stored, all, settings, options);
  const fixed = fixedCount(baseline, all);
  if (fixed > 0) {
    const count = plural(fixed, 'finding of the baseline is', 'findings of the baseline are');
    note(
      options,
      `${count} fixed. Add --update-baseline to drop what is fixed, so that it cannot come back.`,
    );
  }
  return notAccepted(baseline, all);
}

export async function run(options: CheckOptions, givenPaths: string[] = []): Promise<ExitCode> {
  const { input, baseline, updateBaseline, format = 'text' } = options;
  assertFlagsAgree(options);
  const settings = loadSettings(options);
  assertKnownRules(settings);
  const paths = resolvePaths(givenPaths, settings.root);
  const stored = baseline !== undefined && !updateBaseline ? readBaseline(baseline) : undefined;
  const bundle = input === undefined ? await scan(options, settings) : await readInput(input, settings);

  const all = inReadingOrder(bundle.warnings);
  const fresh = new Set(await applyBaseline(stored, all, settings, options));
  const chosen = findingsAmong(paths, all, settings.root);
  const counted = chosen.filter((finding) => fresh.has(finding));
  show({ counted, all, byBaseline: chosen.length - counted.length }, options, settings.root);
  const coverage = coverageLine(bundle.summary.coverage);
  if (format === 'text') print(coverage);
  else note(options, coverage);

  await passGate(bundle, settings, options);
  return counted.some(({ severity }) => rankOf(severity) >= rankOf(leastFailing(options))) ? 1 : 0;
}
