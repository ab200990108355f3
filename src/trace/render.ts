import colors from 'picocolors';
import { printable } from '../support/terminal.js';
import type { Span, StackFrame } from './frame.js';
import type { TracedFrame, TracedStack } from './types.js';

const MAX_LISTED = 8;

/** People and editors count columns from 1. */
function placeOf({ source_path, line, column }: TracedFrame): string {
  return `${source_path ?? '<unnamed>'}:${line}:${(column ?? 0) + 1}`;
}

function listed(label: string, items: string[] = []): string[] {
  const more = items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : '';
  return items.length > 0 ? [`${label}: ${items.slice(0, MAX_LISTED).join(', ')}${more}`] : [];
}

function reachLines({ commands, endpoints, related_tests }: TracedFrame): string[] {
  return [
    ...listed('commands', commands),
    ...listed('endpoints', endpoints),
    ...listed('tests', related_tests),
  ];
}

export function renderFrame(frame: TracedFrame, bold = colors.bold): string {
  if (frame.line === null) return printable(frame.message);
  const { function_name, name, excerpt, artifact, status } = frame;
  const details = [
    ...(excerpt === null ? [] : [`${frame.line} | ${excerpt}`]),
    ...listed('token', name === null ? [] : [name]),
    ...listed('artifact', artifact ? [`${artifact.name} (${artifact.kind})`] : []),
    ...reachLines(frame),
    ...(status === 'ambiguous' ? [frame.message] : []),
    ...(frame.remark === undefined ? [] : [frame.remark]),
  ];
  const heading = bold(printable(placeOf(frame))) + printable(function_name ? ` in ${function_name}` : '');
  return [heading, ...details.map((line) => `  ${printable(line)}`)].join('\n');
}

interface Edit extends Span {
  text: string;
}

/** What takes the place of a frame's parts. `oldName` is its function's minified name, redacted. */
function editsOf(written: StackFrame, frame: TracedFrame, oldName: string | undefined): Edit[] {
  const { style, fields, start, end } = written;
  // With the source at hand and no function around the place, the minified name would only mislead.
  const keepsName = frame.excerpt === null || oldName?.endsWith(' code');
  const name = frame.function_name ?? (keepsName ? oldName : undefined);
  if (fields) {
    const values = {
      path: frame.source_path,
      function: name ?? '?',
      line: frame.line,
      column: (frame.column ?? 0) + 1,
    };
    return fields.map((field) => ({ ...field, text: JSON.stringify(values[field.holds]) }));
  }
  if (style === 'webkit') return [{ start, end, text: `${name ?? ''}@${placeOf(frame)}` }];
  return [{ start, end, text: style === 'v8' && name ? `${name} (${placeOf(frame)})` : placeOf(frame) }];
}

function notesOf(frame: TracedFrame): string[] {
  if (frame.line === null) return [frame.message];
  const reach = reachLines(frame);
  return [
    ...(reach.length > 0 ? [`${frame.artifact?.name} (${frame.source_path}): ${reach.join('; ')}`] : []),
    ...(frame.remark === undefined ? [] : [frame.remark]),
  ];
}

/** The stack with each mapped frame replaced, then what the scan knows and why frames were left. */
export function renderStack(stack: string, { frames, redact }: TracedStack): string {
  const safe = (text: string): string => redact(text).replace(/[^\n\t]+/g, printable);
  const edits = frames.flatMap(([written, frame]) => {
    if (frame.line === null) return [];
    const paint = frame.ignored ? colors.dim : String;
    return editsOf(written, frame, written.functionName && redact(written.functionName)).map((edit) => ({
      ...edit,
      text: paint(printable(edit.text)),
    }));
  });
  let output = '';
  let done = 0;
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    // A JSON frame's value may itself read as a frame.
    if (start < done) continue;
    output += safe(stack.slice(done, start)) + text;
    done = end;
  }
  output += safe(stack.slice(done)).trimEnd();
  const notes = new Set(frames.flatMap(([, frame]) => notesOf(frame)));
  return notes.size > 0 ? `${output}\n\n${[...notes].map(printable).join('\n')}` : output;
}
