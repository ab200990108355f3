import colors from 'picocolors';
import type { Settings } from '../model/settings.js';
import { redactText } from '../privacy/redact.js';
import { printable } from '../support/terminal.js';
import type { StackFrame } from './stack.js';
import type { TracedFrame } from './types.js';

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

export function renderFrame(frame: TracedFrame): string {
  if (frame.line === null) return printable(frame.message);
  const { function_name, name, excerpt, artifact, status } = frame;
  const details = [
    ...(excerpt === null ? [] : [`${frame.line} | ${excerpt}`]),
    ...listed('token', name === null ? [] : [name]),
    ...listed('artifact', artifact ? [`${artifact.name} (${artifact.kind})`] : []),
    ...reachLines(frame),
    ...(status === 'ambiguous' ? [frame.message] : []),
  ];
  const heading =
    colors.bold(printable(placeOf(frame))) + printable(function_name ? ` in ${function_name}` : '');
  return [heading, ...details.map((line) => `  ${printable(line)}`)].join('\n');
}

function rewritten({ style, functionName }: StackFrame, frame: TracedFrame): string {
  // With the source at hand and no function around the place, the minified name would only mislead.
  const keepsName = frame.excerpt === null || functionName?.endsWith(' code');
  const name = frame.function_name ?? (keepsName ? functionName : undefined);
  if (style === 'webkit') return `${name ?? ''}@${placeOf(frame)}`;
  return style === 'v8' && name ? `${name} (${placeOf(frame)})` : placeOf(frame);
}

/** The stack with each mapped frame replaced, then what the scan knows and why frames were left. */
export function renderStack(stack: string, frames: [StackFrame, TracedFrame][], settings: Settings): string {
  const safe = (text: string): string => redactText(text, settings).replace(/[^\n\t]+/g, printable);
  const notes = new Set<string>();
  let output = '';
  let done = 0;
  for (const [written, frame] of frames) {
    if (frame.line === null) {
      notes.add(frame.message);
      continue;
    }
    const text = printable(rewritten(written, frame));
    output += safe(stack.slice(done, written.start)) + (frame.ignored ? colors.dim(text) : text);
    done = written.end;
    const reach = reachLines(frame);
    if (reach.length > 0) notes.add(`${frame.artifact?.name} (${frame.source_path}): ${reach.join('; ')}`);
  }
  output += safe(stack.slice(done)).trimEnd();
  return notes.size > 0 ? `${output}\n\n${[...notes].map(printable).join('\n')}` : output;
}
