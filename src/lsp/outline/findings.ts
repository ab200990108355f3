// The bundle's findings, each with the word to underline, the other side, and its fix.
import { isDeepStrictEqual } from 'node:util';
import { placeKey, type Place } from '../../model/basics.js';
import type { Fix, Warning } from '../../model/documents.js';
import { rankOf } from '../../model/severity.js';
import { once } from '../../support/once.js';
import { printable } from '../../support/terminal.js';
import { isSign, lineAround } from '../syntax/tokens.js';
import { type OutlineBuilder, spotOf } from './builder.js';
import type { OutlineFinding, OutlineFix, Spot, Subject } from './types.js';

const MOST_RELATED = 8;
const HEAD_BYTES = 4096;

/** The argument or key that a message quotes, where it is not the call's own name. */
function quotedArgument(
  builder: OutlineBuilder,
  place: Place,
  { warning_type, message }: Warning,
): Spot | undefined {
  const quoted = Array.from(message.matchAll(/"([^"]+)"/g), ([, words = '']) => words);
  const tokens = builder.callAt(place).args.flat();
  const name = builder.sites.get(placeKey(place))?.name;
  const keys = warning_type.startsWith('argument_')
    ? quoted.slice(1).map((one) => one.split('.').at(-1))
    : [];
  const token = tokens.find(({ kind, text, start }, at) => {
    const isKey = isSign(tokens[at - 1], '{', ',') && isSign(tokens[at + 1], ':', ',', '}');
    return (
      start !== name?.start &&
      (isKey ? keys.includes(text) : !name && kind === 'string' && quoted.includes(text))
    );
  });
  return token && spotOf(place.path, token);
}

function underlined(builder: OutlineBuilder, path: string, finding: Warning): Spot {
  const { line_start: line = 1, column_start: column, warning_type: rule } = finding;
  if (!column) return builder.lineAt(path, line);
  const place = { path, line, column };
  if (rule.endsWith('_literal')) {
    // The place lies within a string or a record, where the value starts.
    const [text, start] = [builder.textOf(path), builder.offsetOf(place)];
    const value = /^.?[^\s"'`,;<]*/.exec(text.slice(start, lineAround(text, start).end))?.[0] ?? '';
    return { path, start, end: start + value.length };
  }
  return (
    quotedArgument(builder, place, finding) ??
    builder.sites.get(placeKey(place))?.name ??
    builder.wordAt(place)
  );
}

function fixOf(builder: OutlineBuilder, { description, safety, unsafe_because, edits }: Fix): OutlineFix {
  const { source } = builder.snapshot.program.workspace;
  return {
    description: printable(description),
    unsafeBecause: safety === 'unsafe' ? printable(unsafe_because ?? '') : undefined,
    edits: edits.map(({ path, text, ...edit }) => ({
      path,
      start: builder.offsetOf({ path, line: edit.line_start, column: edit.column_start }),
      end: builder.offsetOf({ path, line: edit.line_end, column: edit.column_end }),
      text: source.read(path, 0, HEAD_BYTES).includes('\r\n') ? text.replaceAll('\n', '\r\n') : text,
    })),
  };
}

export class Findings {
  private readonly warnings: Map<string, Warning>;
  /** A file's name may hold a value too, and is then redacted in the bundle. */
  private readonly byRedactedPath = once(() => {
    const { workspace } = this.builder.snapshot.program;
    const paths = [...workspace.files.map(({ path }) => path), ...workspace.filesToSearch().always];
    return new Map(paths.map((path) => [this.builder.redact(path, path), path]));
  });

  constructor(private readonly builder: OutlineBuilder) {
    const { warnings } = builder.snapshot.bundle;
    this.warnings = new Map(warnings.map((one) => [one.id, one]));
  }

  /** Undefined for one that is about a folder or the whole repository, or only repeats its cause. */
  of(finding: Warning): OutlineFinding | undefined {
    const spot = this.spotOf(finding);
    if (!spot || this.repeatsItsCause(finding, spot)) return undefined;
    const { warning_type: rule, severity, message, remediation, fix } = finding;
    return {
      ...{ ...spot, rule, severity },
      message: [message, remediation].flatMap((text) => (text ? printable(text) : [])).join('\n'),
      related: this.relatedTo(finding, spot),
      fix: fix && fixOf(this.builder, fix),
    };
  }

  private repeatsItsCause({ caused_by = '', severity, fix }: Warning, spot: Spot): boolean {
    const cause = this.warnings.get(caused_by);
    if (!cause || fix || rankOf(cause.severity) < rankOf(severity)) return false;
    return isDeepStrictEqual(this.spotOf(cause), spot);
  }

  private fileOf(redacted: string | undefined): string | undefined {
    if (redacted === undefined) return undefined;
    const kind = this.builder.snapshot.program.workspace.source.status(redacted)?.kind;
    return kind === 'file' ? redacted : kind ? undefined : this.byRedactedPath().get(redacted);
  }

  private spotOf(finding: Warning | undefined): Spot | undefined {
    const path = this.fileOf(finding?.source_path);
    return finding && path !== undefined ? underlined(this.builder, path, finding) : undefined;
  }

  private relatedTo(finding: Warning, own: Spot): OutlineFinding['related'] {
    const { builder } = this;
    const { line_start: line = 1, column_start: column = 1, related_paths = [] } = finding;
    const subjects: Subject[] = builder.sites.get(placeKey({ path: own.path, line, column }))?.subjects ?? [];
    const definitions = subjects.flatMap((subject) => subject.definitions);
    const cause = this.warnings.get(finding.caused_by ?? '');
    const causeSpot = this.spotOf(cause);
    const others = [finding.source_path ?? '', ...related_paths].flatMap((redacted) => {
      const path = this.fileOf(redacted);
      if (path === undefined) return [];
      const defined = definitions.filter((spot) => spot.path === path && spot.start !== own.start);
      const cited = `${finding.message} ${finding.remediation}`
        .split(`${redacted}:`)
        .slice(1)
        .flatMap((rest) => (/^\d/.test(rest) ? builder.lineAt(path, parseInt(rest)) : []))
        .filter(
          ({ start, end }) =>
            ![own, ...defined].some((one) => one.path === path && start <= one.start && one.start <= end),
        );
      const isPlaced = path === own.path || defined.length + cited.length > 0;
      return [
        ...defined.map((spot) => ({ ...spot, message: 'The other side' })),
        ...cited.map((spot) => ({ ...spot, message: 'The finding names this line' })),
        ...(isPlaced ? [] : [{ ...this.startOf(path), message: 'This file has a part in it' }]),
      ];
    });
    const causes =
      cause && causeSpot && !isDeepStrictEqual(causeSpot, own)
        ? [{ ...causeSpot, message: `It follows from: ${printable(cause.message)}` }]
        : [];
    return [...causes, ...others].slice(0, MOST_RELATED);
  }

  /** The list that a call's fault is mended in, or else the file's start. */
  private startOf(path: string): Spot {
    const list =
      /\b(?:generate_handler|collect_commands)(?=!)|\b(?:permissions|allowlist)(?=["']?\s*[:=]\s*[[{])/;
    const match = list.exec(this.builder.textOf(path));
    return { path, start: match?.index ?? 0, end: match ? match.index + match[0].length : 0 };
  }
}
