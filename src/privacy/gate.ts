import type { Document, Documents, PhiSearch, Summary } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import { UserError } from '../support/errors.js';
import { plural, printable } from '../support/terminal.js';
import { detect } from './detect.js';
import { describeSearch } from './extent.js';
import { TO_ALLOW } from './files/content.js';
import { MASKS, type Switches } from './hit.js';
import { redactText } from './redact.js';

const PHI_ONLY: Switches = { scan: { redactSecrets: false, detectPhi: true } };
const MOST_LISTED = 50;
const REMEDY =
  'Remove it. If it is made up, list the file in privacy.allow_paths in the config, or put the comment "source-map-tauri-ignore phi_literal" on its line.';

type GateSettings = Pick<Settings, 'privacy'>;

function placeOf({ source_path, line_start, id }: Document): string {
  if (!source_path) return id;
  return line_start ? `${source_path}:${line_start}` : source_path;
}

/** The type of a value that stands in the data as it was written. `clean` saves looking at a text twice. */
function unredactedType(data: unknown, clean: Set<string>): string | undefined {
  if (typeof data === 'string') {
    if (clean.has(data)) return undefined;
    const type = detect(data, PHI_ONLY).find(({ confidence }) => confidence !== 'doubtful')?.type;
    if (!type) clean.add(data);
    return type;
  }
  if (typeof data !== 'object' || data === null) return undefined;
  for (const item of Object.values(data)) {
    const type = unredactedType(item, clean);
    if (type) return type;
  }
  return undefined;
}

function phiPlaces({ artifacts, edges, warnings }: Documents): string[] {
  const findings = warnings.filter(({ warning_type }) => warning_type === 'phi_literal');
  const reported = new Set(findings.map(({ source_path }) => source_path));
  const places = findings.map((finding) => `${placeOf(finding)}: ${finding.message}`);
  // The rule may be turned off.
  for (const artifact of artifacts) {
    if (artifact.contains_phi && !reported.has(artifact.source_path)) {
      places.push(`${placeOf(artifact)}: ${artifact.name ?? artifact.kind} holds ${MASKS.phi}.`);
    }
  }
  // The bundle may have been written without detection, or by the Rust crate.
  const clean = new Set<string>();
  for (const document of [...artifacts, ...edges, ...warnings]) {
    const type = unredactedType(document, clean);
    if (type) places.push(`${placeOf(document)}: The bundle holds a value that is not redacted: ${type}.`);
  }
  return [...new Set(places)];
}

function listed(lines: string[]): string {
  const shown = lines.slice(0, MOST_LISTED).map((line) => `  ${printable(redactText(line))}`);
  return [...shown, ...(lines.length > MOST_LISTED ? [`  and ${lines.length - MOST_LISTED} more`] : [])].join(
    '\n',
  );
}

/** The files that fail the gate because it could not read them. */
function unreadFiles(search: PhiSearch | undefined, { privacy }: GateSettings): string[] {
  const chosen =
    search?.not_read.filter(({ type }) => privacy.failOnUnread.some((name) => name === type)) ?? [];
  return [
    ...(search?.unreadable ?? []).map(({ path, reason, remedy }) => `${path}: ${reason} ${remedy}`),
    ...chosen.flatMap(({ type, paths }) =>
      paths.map((path) => `${path}: privacy.fail_on_unread lists "${type}". Remove the file. ${TO_ALLOW}`),
    ),
  ];
}

/**
 * The gate behind `--fail-on-phi`. Its error lists the places, never the values, and ends the run with exit code 1.
 * If it passes, it returns what it has read and what it has not.
 */
export function assertNoPhi(
  bundle: Documents & { summary?: Summary },
  settings: GateSettings,
  verbose = false,
): string {
  const search = bundle.summary?.phi_search;
  const places = phiPlaces(bundle);
  const unread = unreadFiles(search, settings);
  const extent = describeSearch(search, verbose);
  if (places.length + unread.length === 0) return extent;
  const failures = [
    places.length > 0 &&
      `Found protected health information in ${plural(places.length, 'place')}:\n${listed(places)}`,
    unread.length > 0 && `The PHI gate could not read ${plural(unread.length, 'file')}:\n${listed(unread)}`,
  ];
  throw new UserError(
    failures.filter(Boolean).join('\n'),
    places.length > 0 ? `${REMEDY}\n${extent}` : extent,
    1,
  );
}
