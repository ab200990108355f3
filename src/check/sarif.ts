import type { Location, Log, ReportingDescriptor, Result } from 'sarif';
import type { Warning } from '../model/documents.js';
import { RULES } from '../rules/registry.js';
import type { Rule } from '../rules/rule.js';
import { sortedUnique } from '../support/collections.js';
import { TOOL_VERSION } from '../support/version.js';
import { type Entry, messageOf } from './entries.js';
import { fingerprintOf } from './findings.js';

const LEVEL_OF = { error: 'error', warning: 'warning', info: 'note' } as const;

/** GitHub shows no more for one result. */
const MOST_RELATED = 100;

/** In a SARIF message, square brackets can start a link. */
function plainText(text: string): string {
  return text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]');
}

function describeRule({ name, summary, manual, severity, cwe }: Rule): ReportingDescriptor {
  return {
    id: name,
    shortDescription: { text: summary },
    fullDescription: { text: summary },
    help: { text: manual, markdown: manual },
    defaultConfiguration: { level: LEVEL_OF[severity] },
    ...(cwe && {
      properties: { tags: [`external/cwe/cwe-${cwe}`] },
      relationships: [{ target: { id: `CWE-${cwe}`, toolComponent: { name: 'CWE' } }, kinds: ['superset'] }],
    }),
  };
}

function locationsOf(
  { source_path, line_start, column_start, column_end, excerpt }: Warning,
  prefix: string,
): Location[] {
  if (!source_path) return [];
  // The round trip replaces a lone surrogate, which cannot be percent-encoded.
  const uri = Buffer.from(prefix + source_path)
    .toString()
    .split('/')
    .map(encodeURIComponent)
    .join('/');
  const startLine = line_start || 1;
  return [
    {
      physicalLocation: {
        artifactLocation: { uri, uriBaseId: '%SRCROOT%' },
        region: { startLine, ...(column_start ? { startColumn: column_start, endColumn: column_end } : {}) },
        ...(excerpt ? { contextRegion: { startLine, snippet: { text: excerpt } } } : {}),
      },
    },
  ];
}

/** `prefix` leads from the checkout to the root. */
export function toSarif(entries: Entry[], prefix: string): Log {
  const known = RULES.map(describeRule);
  // The Rust crate's bundles have rules of their own.
  const foreign = sortedUnique(entries.map(({ lead }) => lead.warning_type)).filter(
    (id) => !known.some((rule) => rule.id === id),
  );
  const rules = [...known, ...foreign.map((id) => ({ id }))];
  const results = entries.map((entry): Result => {
    const { lead, others, severity } = entry;
    const related = others.slice(0, MOST_RELATED).flatMap((other) =>
      locationsOf(other, prefix).map((location) => ({
        ...location,
        message: { text: plainText(other.message) },
      })),
    );
    return {
      ruleId: lead.warning_type,
      ruleIndex: rules.findIndex(({ id }) => id === lead.warning_type),
      level: LEVEL_OF[severity],
      message: { text: plainText([messageOf(entry), lead.remediation].filter(Boolean).join(' ')) },
      locations: locationsOf(lead, prefix),
      ...(related.length > 0 && { relatedLocations: related.map((location, id) => ({ id, ...location })) }),
      // GitHub reads only the second. Its own hash of the text there changes with each edit nearby.
      partialFingerprints: {
        'sourceMapTauri/v1': fingerprintOf(lead),
        primaryLocationLineHash: `${fingerprintOf(lead)}:1`,
      },
    };
  });
  const taxa = sortedUnique(RULES.flatMap(({ cwe }) => (cwe ? `CWE-${cwe}` : []))).map((id) => ({ id }));
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'source-map-tauri', version: TOOL_VERSION, rules } },
        taxonomies: [{ name: 'CWE', organization: 'MITRE', taxa }],
        columnKind: 'utf16CodeUnits',
        results,
      },
    ],
  };
}
