// `check --watch`: a pass at the start, and one after each change.
import { type Count, counterFor, type CountOptions } from '../api/counting.js';
import { FolderSource } from '../file-source/folder.js';
import type { Warning } from '../model/documents.js';
import type { Snapshot } from '../scan/pipeline.js';
import { LiveMap } from '../scan/scan.js';
import { changesOnDisk } from '../scan/watch.js';
import { UserError } from '../support/errors.js';
import { printable } from '../support/terminal.js';
import { typeOfFile } from '../workspace/files/file-types.js';
import { nameOf } from '../workspace/paths.js';
import { loadSettings } from '../workspace/settings.js';
import { tuneEngineForScan } from './engine.js';
import { passGate } from './gate.js';
import type { GlobalOptions } from './options.js';
import { note, print, showProgress } from './output.js';

const CLEAR_SCREEN = '\u001b[2J\u001b[3J\u001b[H';

type WatchOptions = CountOptions & GlobalOptions;

interface Pass {
  count?: Count;
  error?: UserError;
}

async function passOver(snapshot: Promise<Snapshot>, paths: string[], options: WatchOptions): Promise<Pass> {
  const pass: Pass = {};
  try {
    const { bundle, settings } = await snapshot;
    pass.count = await counterFor(paths, settings, options)(bundle);
    await passGate(bundle, settings, { ...options, quiet: true });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    pass.error = error;
  }
  showProgress(options, '');
  return pass;
}

/** A pass that failed keeps the last findings, so that no reader takes it for a clean one. */
function asJson({ error }: Pass, findings: Warning[]): string {
  return JSON.stringify({ findings, error: error && { message: error.message, remedy: error.remedy } });
}

function asText({ count, error }: Pass, textOf: (count: Count) => string): string {
  const fault = error
    ? `error: ${error.message}\n${error.remedy ?? ''}`.trim().split('\n').map(printable)
    : [];
  return [...(count ? [textOf(count)] : []), ...fault].join('\n');
}

/** The output may go to a file in the repository. That file then changes again and again, and nothing else does. */
function isEcho(changed: string[], previous: string[]): boolean {
  const isSource = (path: string): boolean => (typeOfFile(nameOf(path)) ?? 'data') !== 'data';
  return changed.every((path) => previous.includes(path) && !isSource(path));
}

/** Runs until it is interrupted, or its reader leaves. A fault in the first pass ends it. */
export async function watch(
  paths: string[],
  options: WatchOptions,
  textOf: (count: Count) => string,
): Promise<void> {
  const onProgress = (text: string): void => showProgress(options, text);
  tuneEngineForScan();
  const source = new FolderSource(options.root ?? '.');
  const map = new LiveMap(source, () => loadSettings(options, source), {
    cache: options.cache && 'read-only',
    onProgress,
  });
  const readerLeft = new AbortController();
  process.stdout.on('error', () => readerLeft.abort());

  let last: { findings: Warning[]; gist?: string; changed: string[] } = { findings: [], changed: [] };
  function show(pass: Pass, changed: string[]): void {
    const findings = pass.count?.counted ?? last.findings;
    const gist = JSON.stringify([
      findings.map(({ id, line_start, message }) => [id, line_start, message]),
      pass.error?.message,
    ]);
    const isNews = gist !== last.gist || !isEcho(changed, last.changed);
    last = { findings, gist, changed };
    if (!isNews) return;
    if (options.format === 'json') return print(asJson(pass, findings));
    print(`${process.stdout.isTTY ? CLEAR_SCREEN : ''}${asText(pass, textOf)}`);
    note(
      options,
      `Checked at ${new Date().toLocaleTimeString('en-GB')}. Watching for changes; Ctrl+C ends it.\n`,
    );
  }

  const first = await passOver(map.current(), paths, options);
  if (!first.count && first.error) throw first.error;
  show(first, []);
  for await (const changed of changesOnDisk(map, readerLeft.signal))
    show(await passOver(map.current(), paths, options), changed);
}
