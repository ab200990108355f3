import fs from 'node:fs';
import path from 'node:path';
import { SEVERITIES, type Severity } from '../model/basics.js';
import type { Warning } from '../model/documents.js';
import { rankOf } from '../model/severity.js';
import { compareText } from '../support/collections.js';
import { DataError, parseData, positionInJson } from '../support/data-formats.js';
import { readTextFile, UnreadableFile } from '../support/decode.js';
import { codeOf, messageOf, UserError } from '../support/errors.js';
import { conflictLineIn } from '../support/lines.js';
import { fingerprintOf } from './findings.js';

const VERSION = 1;
const MEND =
  'Mend it there, or restore the file from version control. A new baseline would also accept every new finding.';

/** In a baseline from version 1.0, one entry may stand for all the places of its cause. */
const FOR_WHOLE_CAUSE = /\d more places? ha(?:s|ve) the same cause\.$/;

/** What was accepted, by fingerprint. */
export type Baseline = Map<string, { severity: Severity; isForWholeCause: boolean }>;

function isEntry(value: unknown): value is { fingerprint: string; severity: Severity; message?: unknown } {
  const { fingerprint, severity } = Object(value) as Record<string, unknown>;
  return typeof fingerprint === 'string' && SEVERITIES.some((known) => known === severity);
}

function readIfPresent(file: string): string | undefined {
  try {
    return readTextFile(file);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    if (error.fault === 'absent') return undefined;
    throw new UserError(
      `Cannot read the baseline ${file}: it ${error.reason}.`,
      'Give --baseline the path of a readable file.',
    );
  }
}

function damaged(file: string, line: number, why: string, remedy = MEND): UserError {
  return new UserError(`${file}:${line}: the baseline is damaged: ${why}.`, remedy);
}

function parseStored(file: string, text: string): Record<string, unknown> {
  try {
    return Object(parseData(text, 'json')) as Record<string, unknown>;
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    const conflict = conflictLineIn(text);
    if (!conflict) throw damaged(file, error.position.line, `it is ${error.message}`);
    throw damaged(
      file,
      conflict,
      'it holds a merge conflict',
      'Finish the merge, and keep the entries of both sides.',
    );
  }
}

function parseBaseline(file: string, text: string): Baseline {
  const stored = parseStored(file, text);
  const { baseline_version: version, findings } = stored;
  if (typeof version === 'number' && version > VERSION) {
    throw new UserError(
      `The baseline ${file} is of version ${version}; this release reads ${VERSION}.`,
      'Upgrade source-map-tauri.',
    );
  }
  if (version !== VERSION) {
    throw new UserError(
      `${file} is not a baseline: it has no known baseline_version.`,
      'Check the path that --baseline gives, or restore the file from version control.',
    );
  }
  if (!Array.isArray(findings))
    throw damaged(file, positionInJson(text, 'findings').line, 'it has no list of findings');
  if (!findings.every(isEntry)) {
    const { line } = positionInJson(
      text,
      'findings',
      findings.findIndex((entry) => !isEntry(entry)),
    );
    throw damaged(file, line, 'a finding lacks its fingerprint or severity');
  }
  return new Map(
    findings.map(({ fingerprint, severity, message }) => [
      fingerprint,
      { severity, isForWholeCause: FOR_WHOLE_CAUSE.test(String(message)) },
    ]),
  );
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

/** The findings that the baseline does not list. One that has grown graver since counts as new. */
export function notAccepted(baseline: Baseline, findings: Warning[]): Warning[] {
  const causeOf = ({ warning_type, caused_by, id }: Warning): string => `${warning_type} ${caused_by ?? id}`;
  const wholeCauses: Baseline = new Map();
  for (const finding of findings) {
    const entry = baseline.get(fingerprintOf(finding));
    if (entry?.isForWholeCause) wholeCauses.set(causeOf(finding), entry);
  }
  return findings.filter((finding) => {
    const entry = baseline.get(fingerprintOf(finding)) ?? wholeCauses.get(causeOf(finding));
    return !entry || rankOf(finding.severity) > rankOf(entry.severity);
  });
}

export function fixedCount(baseline: Baseline, findings: Warning[]): number {
  const present = new Set(findings.map(fingerprintOf));
  return [...baseline.keys()].filter((fingerprint) => !present.has(fingerprint)).length;
}
