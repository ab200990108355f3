import path from 'node:path';
import colors from 'picocolors';
import { isAccepted, readBaseline, writeBaseline } from '../../check/baseline.js';
import { inReadingOrder } from '../../check/findings.js';
import { formatGithub } from '../../check/github.js';
import { toSarif } from '../../check/sarif.js';
import { formatText, summaryLine } from '../../check/text.js';
import type { Severity } from '../../model/basics.js';
import type { Documents, Warning } from '../../model/documents.js';
import type { Settings } from '../../model/settings.js';
import { assertNoPhi } from '../../privacy/gate.js';
import { assertKnownRules } from '../../rules/run.js';
import { rankOf } from '../../model/severity.js';
import { UserError } from '../../support/errors.js';
import { plural, printable } from '../../support/terminal.js';
import { loadSettings } from '../../workspace/settings.js';
import { baselineForRoot } from '../baselines.js';
import { tuneEngineForScan } from '../engine.js';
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
async function readInput(input: string, settings: Settings): Promise<Documents> {
  const { readBundle } = await import('../../bundle/read.js');
  const bundle = readBundle(path.resolve(input), settings.scan.failOnPhi ? undefined : ['warnings']);
  const levels = new Map(Object.entries(settings.rules));
  const warnings = bundle.warnings.flatMap((warning) => {
    const level = levels.get(warning.warning_type) ?? warning.severity;
    return level === 'off' ? [] : { ...warning, severity: level };
  });
  return { ...bundle, warnings };
}

async function scan(options: CheckOptions, settings: Settings): Promise<Documents> {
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

/** GitHub wants paths from the top of the checkout, and the root may be a folder within it. */
function pathFromCheckout(root: string): string {
  const checkout = process.env.GITHUB_WORKSPACE;
  const steps = checkout ? path.relative(checkout, root) : '';
  if (!steps || path.isAbsolute(steps) || steps.split(path.sep)[0] === '..') return '';
  return `${steps.replaceAll(path.sep, '/')}/`;
}

function show(warnings: Warning[], byBaseline: number, options: CheckOptions, root: string): void {
  if (options.format === 'json') return printJson({ findings: warnings });
  const hidesInfo = !options.verbose && options.failOn !== 'info';
  const shown = hidesInfo ? warnings.filter(({ severity }) => severity !== 'info') : warnings;
  if (options.format === 'sarif') return printJson(toSarif(shown, pathFromCheckout(root)));
  const useColor = colors.isColorSupported && (process.stdout.isTTY || Boolean(process.env.FORCE_COLOR));
  const lines =
    options.format === 'github' ? formatGithub(shown, pathFromCheckout(root)) : formatText(shown, useColor);
  print([...lines, summaryLine(warnings, { info: hidesInfo, byBaseline })].join('\n'));
}

function leastFailing({ failOn = 'error', strict }: CheckOptions): Severity {
  return strict && failOn === 'error' ? 'warning' : failOn;
}

export async function run(options: CheckOptions): Promise<ExitCode> {
  const { input, baseline: baselineFile, updateBaseline } = options;
  if (updateBaseline && baselineFile === undefined) {
    throw new UserError('--update-baseline needs a file to write.', 'Add --baseline <file>.');
  }
  const settings = loadSettings(options);
  assertKnownRules(settings);
  const stored = baselineFile !== undefined && !updateBaseline ? readBaseline(baselineFile) : undefined;
  const documents = input === undefined ? await scan(options, settings) : await readInput(input, settings);

  const all = inReadingOrder(documents.warnings);
  const baseline = stored && (await baselineForRoot(stored, all, settings, options));
  const fresh = updateBaseline ? [] : all.filter((warning) => !baseline || !isAccepted(baseline, warning));
  if (updateBaseline && baselineFile !== undefined) {
    writeBaseline(baselineFile, all);
    note(options, `Wrote ${plural(all.length, 'finding')} to ${printable(baselineFile)}.`);
  }
  show(fresh, all.length - fresh.length, options, settings.root);

  if (settings.scan.failOnPhi) assertNoPhi(documents);
  return fresh.some(({ severity }) => rankOf(severity) >= rankOf(leastFailing(options))) ? 1 : 0;
}
