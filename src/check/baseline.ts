import fs from 'node:fs';
import path from 'node:path';
import { SEVERITIES, type Severity } from '../model/basics.js';
import type { Warning } from '../model/documents.js';
import { rankOf } from '../model/severity.js';
import { compareText } from '../support/collections.js';
import { codeOf, messageOf, UserError } from '../support/errors.js';
import { fingerprintOf } from './findings.js';

const VERSION = 1;

/** The severity at which each finding was accepted, by fingerprint. */
export type Baseline = Map<string, Severity>;

function isEntry(value: unknown): value is { fingerprint: string; severity: Severity } {
  const { fingerprint, severity } = Object(value) as Record<string, unknown>;
  return typeof fingerprint === 'string' && SEVERITIES.some((known) => known === severity);
}

function readIfPresent(file: string): string | undefined {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined;
    throw new UserError(
      `Cannot read the baseline ${file}: ${codeOf(error) ?? messageOf(error)}.`,
      'Give --baseline the path of a readable file.',
    );
  }
}

function parseBaseline(file: string, text: string): Baseline {
  const notABaseline = (why: string): UserError =>
    new UserError(
      `${file} is not a baseline: ${why}.`,
      'Name another file, or delete it and run check with --update-baseline.',
    );
  let stored: Record<string, unknown>;
  try {
    stored = Object(JSON.parse(text.trim())) as Record<string, unknown>;
  } catch {
    throw notABaseline('it is not valid JSON');
  }
  const { baseline_version: version, findings } = stored;
  if (typeof version === 'number' && version > VERSION) {
    throw new UserError(
      `The baseline ${file} is of version ${version}; this release reads ${VERSION}.`,
      'Upgrade source-map-tauri.',
    );
  }
  if (version !== VERSION) throw notABaseline('it has no known baseline_version');
  if (!Array.isArray(findings) || !findings.every(isEntry))
    throw notABaseline('a finding lacks its fingerprint or severity');
  return new Map(findings.map(({ fingerprint, severity }) => [fingerprint, severity]));
}

export function readBaseline(file: string): Baseline {
  const text = readIfPresent(file);
  if (text === undefined)
    throw new UserError(`The baseline ${file} does not exist.`, 'Add --update-baseline to create it.');
  return parseBaseline(file, text);
}

/** Replaces a baseline, but no other kind of file. Lines are left out, so that moving code changes nothing. */
export function writeBaseline(file: string, warnings: Warning[]): void {
  const former = readIfPresent(file);
  if (former?.trim()) parseBaseline(file, former);
  const findings = warnings
    .map((warning) => ({
      rule: warning.warning_type,
      path: warning.source_path,
      severity: warning.severity,
      message: warning.message,
      fingerprint: fingerprintOf(warning),
    }))
    .sort(
      (a, b) =>
        compareText(a.path ?? '', b.path ?? '') ||
        compareText(a.rule, b.rule) ||
        compareText(a.fingerprint, b.fingerprint),
    );
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, `${JSON.stringify({ baseline_version: VERSION, findings }, null, 2)}\n`);
  } catch (error) {
    throw new UserError(
      `Cannot write the baseline ${file}: ${codeOf(error) ?? messageOf(error)}.`,
      'Give --baseline a path that you can write to.',
    );
  }
}

/** A finding that has grown graver since it was accepted counts as new. */
export function isAccepted(baseline: Baseline, warning: Warning): boolean {
  const accepted = baseline.get(fingerprintOf(warning));
  return accepted !== undefined && rankOf(warning.severity) <= rankOf(accepted);
}
