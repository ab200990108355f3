import path from 'node:path';
import { chooseApp, contractOf } from '../../bindings/contract.js';
import type { Contract } from '../../bindings/contract.js';
import { BINDINGS_MARK, type Cleaning, renderBindings } from '../../bindings/render.js';
import { FolderSource } from '../../file-source/folder.js';
import type { Settings } from '../../model/settings.js';
import { MASKS } from '../../privacy/hit.js';
import type { Redactor } from '../../privacy/redact.js';
import { LiveMap } from '../../scan/scan.js';
import type { Snapshot } from '../../scan/pipeline.js';
import { hasOpaquePart } from '../../shapes/inspect.js';
import { UserError } from '../../support/errors.js';
import { type OwnFile, readOwnFile, writeOwnFile } from '../../support/own-file.js';
import { plural, printable } from '../../support/terminal.js';
import { loadSettings } from '../../workspace/settings.js';
import { tuneEngineForScan } from '../engine.js';
import { passGate } from '../gate.js';
import type { ExitCode, GlobalOptions } from '../options.js';
import { note, showProgress } from '../output.js';

interface BindingsFlags extends GlobalOptions {
  out?: string;
  check?: boolean;
  app?: string;
  cache?: boolean;
}

const BINDINGS: OwnFile = { noun: 'generated file of bindings', example: 'bindings.ts', mark: BINDINGS_MARK };

function cleaningBy(redactor: Redactor): Cleaning {
  return {
    clean: (text, origin) => redactor.text(text, origin),
    cleanComments(lines, origin) {
      const redacted = redactor.data(lines, origin);
      // A record may run on from one line to the next.
      return redacted.some((line) => redactor.touchesRecord(line)) ? [MASKS.phi] : redacted;
    },
  };
}

async function scan(settings: Settings, options: BindingsFlags): Promise<Snapshot> {
  const onProgress = (text: string): void => showProgress(options, text);
  const cache = options.cache === false ? false : 'read-only';
  tuneEngineForScan();
  try {
    return await new LiveMap(new FolderSource(settings.root), () => settings, {
      cache,
      onProgress,
    }).current();
  } finally {
    onProgress('');
  }
}

function summaryOf({ commands, events }: Contract): string {
  const whole = commands.filter(
    ({ twins }) => !hasOpaquePart(twins.flatMap(({ args, result }) => [args, result])),
  ).length;
  return `${plural(commands.length, 'command')}, ${whole} of them with no opaque part, and ${plural(events.length, 'event')}.`;
}

/** `--out` names the file here, so a scan must not take it for the bundle's folder. */
export async function run({ out, ...options }: BindingsFlags): Promise<ExitCode> {
  if (options.check && out === undefined)
    throw new UserError('--check needs the file to compare.', 'Name it with --out, as when you wrote it.');
  const settings = loadSettings(options);
  const file = out === undefined ? undefined : path.resolve(settings.root, out);
  const before = file === undefined ? undefined : readOwnFile(file, BINDINGS);
  const { bundle, program, redactor } = await scan(settings, options);
  await passGate(bundle, settings, options);
  const contract = contractOf(
    program,
    chooseApp(program.workspace, options.app, (text) => redactor.text(text)),
  );
  const text = renderBindings(contract, cleaningBy(redactor));
  // Git may have changed the line endings.
  const isCurrent = before?.replaceAll('\r\n', '\n') === text;
  if (file === undefined) process.stdout.write(text);
  else if (options.check && !isCurrent)
    throw new UserError(
      `${file} is ${before === undefined ? 'missing' : 'stale'}.`,
      'Run the same command without --check, and commit the file.',
      1,
    );
  else if (!isCurrent) writeOwnFile(file, text, BINDINGS);
  const outcome =
    file === undefined ? '' : `${printable(file)} ${isCurrent ? 'is up to date' : 'was written'}: `;
  note(options, outcome + summaryOf(contract));
  return 0;
}
