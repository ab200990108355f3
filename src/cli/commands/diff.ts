import colors from 'picocolors';
import { diffSources } from '../../diff/diff.js';
import { toMarkdown } from '../../diff/formats/markdown.js';
import { toText } from '../../diff/formats/text.js';
import { openRange, parseRange } from '../../diff/revisions.js';
import type { Diff } from '../../diff/types.js';
import { tuneEngineForScan } from '../engine.js';
import { passGate } from '../gate.js';
import type { ExitCode, GlobalOptions } from '../options.js';
import { note, print, printJson, showProgress } from '../output.js';

interface DiffFlags extends GlobalOptions {
  failOnWidening?: boolean;
  cache?: boolean;
}

function show(diff: Diff, { format = 'text', verbose = false }: DiffFlags): void {
  if (format === 'json') return printJson(diff);
  const color = colors.isColorSupported && (process.stdout.isTTY || Boolean(process.env.FORCE_COLOR));
  print(format === 'markdown' ? toMarkdown(diff) : toText(diff, { color, verbose }));
}

function failureOf({ widens, changes }: Diff, { failOnWidening, strict }: DiffFlags): string | undefined {
  if (failOnWidening && widens) return '--fail-on-widening: a window can do more than before.';
  if (strict && changes.some(({ change }) => change === 'new'))
    return '--strict: there is a new error or warning.';
  return undefined;
}

export async function run(options: DiffFlags, [first = '', second]: string[]): Promise<ExitCode> {
  const sides = openRange(options.root ?? '.', parseRange(first, second));
  const onProgress = (text: string): void => showProgress(options, text);
  tuneEngineForScan();
  const { diff, bundle, settings } = await diffSources(sides, { ...options, onProgress }).finally(() =>
    onProgress(''),
  );
  show(diff, options);
  await passGate(bundle, settings, options);
  const failure = failureOf(diff, options);
  if (failure) note(options, failure);
  return failure ? 1 : 0;
}
