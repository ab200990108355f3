import type { ServerProbe } from '../meilisearch/probe.js';
import { plural, printable } from '../support/terminal.js';
import type { Ailment, AppDiagnosis, Diagnosis } from './diagnose.js';

const KEY_WORDS = {
  works: 'the key works',
  incomplete: 'the key cannot upload',
  search_only: 'the key can only search',
  not_needed: 'no key is needed',
  missing: 'it needs a key',
  rejected: 'the key is refused',
};

function row(label: string, text: string): string {
  return `  ${label.padEnd(13)}${text}`;
}

function appLines(app: AppDiagnosis): string[] {
  const frameworks = app.frameworks.length > 0 ? ` (${app.frameworks.join(', ')})` : '';
  return [
    '',
    `${app.name}: Tauri ${app.tauri_version ?? app.tauri_major}`,
    row('Crate', app.crate_path),
    row('Config', app.config_path ?? 'missing or broken'),
    row('Frontend', `${app.frontend_path ?? 'not found'}${frameworks}`),
    row('Platforms', app.platforms.join(', ')),
    row(
      'Permissions',
      app.tauri_major === 1
        ? "the config's allowlist"
        : plural(app.capability_files_found, 'capability file'),
    ),
    row('Source maps', app.source_maps.hint),
  ];
}

function serverText(probe: ServerProbe | undefined): string {
  if (!probe) return 'not configured; search reads the local bundle';
  if (!probe.health) return `${probe.url} cannot be reached`;
  const facts = [
    probe.version && `version ${probe.version}`,
    probe.key && KEY_WORDS[probe.key],
    probe.key === 'search_only' && `since it lacks ${probe.missingActions?.join(', ')}`,
  ];
  return [`${probe.url} is ${probe.health.status}`, ...facts.filter(Boolean)].join(', ');
}

function ailmentLines({ severity, path, line, message, remedy }: Ailment): string[] {
  const place = path === undefined ? '' : `${path}${line ? `:${line}` : ''}: `;
  return [`${severity}: ${place}${message}`, `  ${remedy}`];
}

function leftOutLines({ left_out }: Diagnosis, verbose: boolean): string[] {
  if (left_out.length === 0) return [];
  if (!verbose) return [row('Left out', `${plural(left_out.length, 'path')}; --verbose lists them`)];
  return left_out.map(({ path, reason }, at) => row(at === 0 ? 'Left out' : '', `${path} (${reason})`));
}

export function doctorText(diagnosis: Diagnosis, probe: ServerProbe | undefined, verbose: boolean): string {
  const { problems } = diagnosis;
  const counts = [
    plural(diagnosis.frontend_files_found, 'frontend file'),
    plural(diagnosis.rust_files_found, 'Rust file'),
    plural(diagnosis.permission_files_found, 'permission file'),
    plural(diagnosis.plugin_roots_found, 'local plugin'),
  ];
  const lines = [
    `${diagnosis.repo}: ${plural(diagnosis.apps.length, 'Tauri app')}`,
    row('Root', diagnosis.root),
    row('Config', diagnosis.config_path ?? 'none; the defaults apply'),
    row('Found', counts.join(', ')),
    ...leftOutLines(diagnosis, verbose),
    row('Meilisearch', serverText(probe)),
    ...diagnosis.apps.flatMap(appLines),
    '',
    ...(problems.length > 0
      ? problems.flatMap(ailmentLines)
      : ['Nothing stands in the way. Next: source-map-tauri scan']),
  ];
  return lines.map(printable).join('\n');
}
