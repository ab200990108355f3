// Turns the rules' plans into edits of the files' text.
import type { FileSource } from '../file-source/source.js';
import type { Edit } from '../model/documents.js';
import type { Finding } from '../model/drafts.js';
import type { Change } from '../model/fixes.js';
import { LineIndex } from '../support/lines.js';
import { oncePer } from '../support/once.js';
import type { Workspace } from '../workspace/types.js';
import { appendPaths, renameKey, replaceArgument, replaceString } from './edits/code.js';
import { appendStrings, turnOn } from './edits/data.js';
import { type Splice, syntaxOf } from './edits/syntax.js';

/** A name with any other character might need an escape, or end its string. */
const PLAIN_NAME = /^[\p{L}\p{N}_$:|/.-]+$/u;
const GENERATED = /^\W*(?:\/\/|\/\*|\*|#).*(?:@generated|do not (?:edit|modify))/im;
const HEAD_LENGTH = 600;

function splicesFor(change: Change, text: string, lines: LineIndex): Splice[] {
  const syntax = syntaxOf(change.at.path);
  if (change.kind === 'turn on') return turnOn(text, syntax, change);
  const offset = lines.offsetAt(change.at);
  if (change.kind === 'append paths') return appendPaths(text, offset, change.entries);
  if (change.kind === 'append strings')
    return change.strings.every((one) => PLAIN_NAME.test(one))
      ? appendStrings(text, syntax, offset, change)
      : [];
  const replace = {
    'replace string': replaceString,
    'replace argument': replaceArgument,
    'rename key': renameKey,
  };
  return PLAIN_NAME.test(change.to) ? replace[change.kind](text, offset, change.from, change.to) : [];
}

/** Gives each finding the fix that it plans, if every change of it can be made. Returns the texts that they edit. */
export function addFixes(
  findings: Finding[],
  workspace: Pick<Workspace, 'readText'>,
  source: FileSource,
): Map<string, string> {
  const texts = new Map<string, string>();
  const fileAt = oncePer((given: string) => {
    // An edit names the file itself, and never a link to it.
    const { path } = source.resolve(given);
    const text = workspace.readText(given);
    if (path === undefined || text === undefined || GENERATED.test(text.slice(0, HEAD_LENGTH))) return null;
    texts.set(path, text);
    return { path, text, lines: new LineIndex(text) };
  });
  const editsFor = (change: Change): Edit[] => {
    const file = fileAt(change.at.path);
    if (!file) return [];
    return splicesFor(change, file.text, file.lines).map(({ start, end, text }) => {
      const [from, to] = [file.lines.positionAt(start), file.lines.positionAt(end)];
      return {
        path: file.path,
        ...{ line_start: from.line, column_start: from.column, line_end: to.line, column_end: to.column },
        text,
      };
    });
  };
  for (const finding of findings) {
    if (!finding.plan) continue;
    const { description, changes, unsafeBecause } = finding.plan;
    const edits = changes.map(editsFor);
    if (edits.some(({ length }) => length === 0)) continue;
    const safety = unsafeBecause ? 'unsafe' : 'safe';
    finding.fix = { description, safety, unsafe_because: unsafeBecause, edits: edits.flat() };
  }
  return texts;
}
