import type { Fix as SarifFix, ArtifactLocation, Location, Log, ReportingDescriptor, Result } from 'sarif';
import type { Edit, Fix, Warning } from '../model/documents.js';
import { RULES } from '../rules/registry.js';
import type { Rule } from '../rules/rule.js';
import { groupBy, sortedUnique } from '../support/collections.js';
import { TOOL_VERSION } from '../support/version.js';
import { type Entry, messageOf } from './entries.js';
import { fingerprintOf } from './findings.js';

/** The line end of an edit's file. */
type LineEnds = (edit: Edit) => string;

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

function artifactAt(path: string): ArtifactLocation {
  // The round trip replaces a lone surrogate, which cannot be percent-encoded.
  const uri = Buffer.from(path).toString().split('/').map(encodeURIComponent).join('/');
  return { uri, uriBaseId: '%SRCROOT%' };
}

function describeFix({ description, safety, edits }: Fix, prefix: string, lineEndFor: LineEnds): SarifFix {
  return {
    description: { text: plainText(description) },
    artifactChanges: Array.from(
      groupBy(edits, ({ path }) => path),
      ([path, own]) => ({
        artifactLocation: artifactAt(prefix + path),
        replacements: own.map((edit) => ({
          deletedRegion: {
            startLine: edit.line_start,
            startColumn: edit.column_start,
            endLine: edit.line_end,
            endColumn: edit.column_end,
          },
          insertedContent: { text: edit.text.replaceAll('\n', () => lineEndFor(edit)) },
        })),
      }),
    ),
    properties: { safety },
  };
}

function locationsOf(
  { source_path, line_start, column_start, column_end, excerpt }: Warning,
  prefix: string,
): Location[] {
  if (!source_path) return [];
  const startLine = line_start || 1;
  return [
    {
      physicalLocation: {
        artifactLocation: artifactAt(prefix + source_path),
        region: { startLine, ...(column_start ? { startColumn: column_start, endColumn: column_end } : {}) },
        ...(excerpt ? { contextRegion: { startLine, snippet: { text: excerpt } } } : {}),
      },
    },
  ];
}

/** `prefix` leads from the checkout to the root. */
export function toSarif(entries: Entry[], prefix: string, lineEndFor: LineEnds = () => '\n'): Log {
  const known = RULES.map(describeRule);
  // The Rust crate's bundles have rules of their own.
  const foreign = sortedUnique(entries.map(({ lead }) => lead.warning_type)).filter(
    (id) => !known.some((rule) => rule.id === id),
  );
  const rules = [...known, ...foreign.map((id) => ({ id }))];
  const results = entries.map((entry): Result => {
    const { lead, others, severity, fix } = entry;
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
      ...(fix && { fixes: [describeFix(fix, prefix, lineEndFor)] }),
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
