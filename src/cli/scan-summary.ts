// What a person sees after a scan.
import path from 'node:path';
import colors from 'picocolors';
import { entriesOf } from '../check/entries.js';
import { summaryLine } from '../check/text.js';
import type { Artifact, Bundle } from '../model/documents.js';
import type { ArtifactKind } from '../model/kinds.js';
import type { Settings } from '../model/settings.js';
import { groupBy } from '../support/collections.js';
import { plural, printable } from '../support/terminal.js';
import type { ScanFlags } from './scanning.js';

type ByKind = (...kinds: ArtifactKind[]) => Artifact[];

function countRows(of: ByKind): [string, string][] {
  const count = (noun: string, ...kinds: ArtifactKind[]): string => plural(of(...kinds).length, noun);
  const apps = of('tauri_app').map(({ name, tauri_version, frameworks = [] }) => {
    return `${name} (${[`Tauri ${tauri_version}`, ...frameworks].join(', ')})`;
  });
  const flows = of('tauri_command_flow');
  const called = flows.filter(({ primary_wrapper }) => primary_wrapper !== undefined).length;
  const events = new Set(of('tauri_event_emit', 'tauri_event_listener').map(({ event_name }) => event_name));
  const windows = new Set(
    of('tauri_app').flatMap((app) => app.windows?.map((label) => `${app.id} ${label}`) ?? []),
  );
  return [
    ['Apps', apps.join(', ') || 'none found'],
    [
      'Frontend',
      `${count('component', 'frontend_component')}, ${count('hook', 'frontend_hook_def')}, ${count('invoke', 'tauri_invoke')}`,
    ],
    ['Rust', `${plural(flows.length, 'command')} (${called} called), ${count('plugin', 'tauri_plugin')}`],
    [
      'Access',
      `${plural(windows.size, 'window')}, ${plural(of('tauri_capability').length, 'capability', 'capabilities')}`,
    ],
    [
      'Messages',
      `${plural(events.size, 'event')}, ${count('channel', 'tauri_channel')}, ${count('HTTP endpoint', 'frontend_http_flow')}`,
    ],
    ['Tests', `${of('frontend_test').length} frontend, ${of('rust_test').length} Rust`],
  ];
}

function shellWord(word: string): string {
  if (/^[\p{L}\p{N}_./:@+-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

/** Commands that work as they stand, with the flags that lead to this bundle. */
function nextSteps({ warnings }: Bundle, of: ByKind, { outputDir }: Settings, flags: ScanFlags): string[] {
  const where = [
    ...(flags.root === undefined ? [] : ['--root', flags.root]),
    ...(flags.config === undefined ? [] : ['--config', flags.config]),
    ...(flags.out === undefined ? [] : ['--input', outputDir]),
  ];
  const [busiest] = of('tauri_command_flow', 'frontend_http_flow')
    .filter(({ name = '' }) => /^[\w/][\w/:|{}-]*$/.test(name))
    .sort((a, b) => (b.caller_count ?? 0) - (a.caller_count ?? 0));
  const commands = [
    ...(warnings.length > 0 ? [['check']] : []),
    ...(busiest?.name
      ? [
          ['explain', busiest.name],
          ['search', busiest.command_name ?? busiest.name],
        ]
      : []),
    ['report'],
  ];
  return commands.map((words) => `  source-map-tauri ${[...words, ...where].map(shellWord).join(' ')}`);
}

export function scanSummary(bundle: Bundle, settings: Settings, flags: ScanFlags): string {
  const paint = colors.createColors(process.stdout.isTTY === true && colors.isColorSupported);
  const byKind = groupBy(bundle.artifacts, ({ kind }) => kind);
  const of: ByKind = (...kinds) => kinds.flatMap((kind) => byKind.get(kind) ?? []);
  const relative = path.relative(process.cwd(), settings.outputDir) || '.';
  const folder = relative.startsWith('..') ? settings.outputDir : relative;
  const rows = [
    ...countRows(of),
    ['Findings', summaryLine(entriesOf(bundle.warnings), { info: false, byBaseline: 0 }).replace(/\.$/, '')],
  ];
  const kinds = flags.verbose ? [...byKind].map(([kind, { length }]) => `  ${kind}: ${length}`).sort() : [];
  return [
    paint.bold(printable(`Mapped ${bundle.summary.repo} into ${folder}`)),
    ...rows.map(([label = '', text = '']) => `  ${paint.dim(label.padEnd(9))} ${printable(text)}`),
    ...(kinds.length > 0 ? ['', paint.bold('Artifacts'), ...kinds] : []),
    ...(flags.quiet
      ? []
      : ['', paint.bold('Try next'), ...nextSteps(bundle, of, settings, flags).map(printable)]),
  ].join('\n');
}
