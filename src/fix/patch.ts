// The edits as a patch for `git apply`, which shows no private value and no control character.
import { isUtf8 } from 'node:buffer';
import { formatPatch, structuredPatch, type StructuredPatchHunk } from 'diff';
import { MASKS } from '../privacy/hit.js';
import type { Redactor } from '../privacy/redact.js';
import { hasPrivateUrlPart } from '../privacy/url-parts.js';
import { decodeText, utf16Of } from '../support/decode.js';
import { printable } from '../support/terminal.js';
import type { EditedFile } from './files.js';

export interface Patch {
  bytes: Buffer;
  /** What keeps `git apply` from taking it as it is. */
  remarks: string[];
}

export interface PatchStyle {
  redactor: Redactor;
  /** Leads from the top of the checkout to the root, as git's own patches do. */
  prefix: string;
  /** It must be UTF-8, as for a terminal or JSON. */
  isText: boolean;
}

/** Lines of context. Fewer are tried when one of them cannot be shown. */
const CONTEXTS = [3, 1, 0];
/** The lines around a patient's value are probably of the same record. */
const RECORD_LINES = 8;

interface Side {
  /** One character for each byte that git would compare. */
  raw: string;
  /** For each line, what stands in for it if it cannot be shown. */
  masked: (string | undefined)[];
  isNearRecord(index: number): boolean;
}

const asBytes = (text: string): string => Buffer.from(text).toString('latin1');

function sideOf(bytes: Buffer, path: string, converts: boolean, redactor: Redactor): Side {
  const text = decodeText(bytes) ?? '';
  // A value may span lines, or be told only by those around it.
  const untouched = new Set(redactor.text(text, path).split('\n'));
  const masked = text.split('\n').map((line) => {
    const redacted = redactor.text(line, path);
    if (redactor.touchesRecord(redacted)) return MASKS.phi;
    if (hasPrivateUrlPart(redacted) || (redacted === line && !untouched.has(line))) return MASKS.secret;
    const shown = redacted.split('\t').map(printable).join('\t');
    return shown === line ? undefined : shown;
  });
  return {
    raw: converts ? asBytes(text) : bytes.toString('latin1'),
    masked,
    isNearRecord: (index) =>
      masked.slice(Math.max(0, index - RECORD_LINES), index + RECORD_LINES + 1).includes(MASKS.phi),
  };
}

/** Masks what cannot be shown, and tells in which kinds of line. */
function maskHunks(hunks: StructuredPatchHunk[], before: Side, after: Side): Set<string> {
  const signs = new Set<string>();
  for (const hunk of hunks) {
    let [oldAt, newAt] = [hunk.oldStart - 1, hunk.newStart - 1];
    hunk.lines = hunk.lines.map((line) => {
      const sign = line.charAt(0);
      if (sign === '\\') return line;
      if (sign === ' ' && before.isNearRecord(oldAt)) signs.add(sign);
      const mask = sign === '+' ? after.masked[newAt] : before.masked[oldAt];
      if (sign !== '+') oldAt++;
      if (sign !== '-') newAt++;
      if (mask !== undefined) signs.add(sign);
      return mask === undefined ? line : sign + asBytes(mask);
    });
  }
  return signs;
}

function patchOfFile(file: EditedFile, { redactor, prefix, isText }: PatchStyle): Patch {
  const { path } = file;
  const converts =
    utf16Of(file.before) !== undefined ||
    /\r(?!\n)/.test(file.before.toString('latin1')) ||
    (isText && !isUtf8(file.before));
  const before = sideOf(file.before, path, converts, redactor);
  const after = sideOf(file.after, path, converts, redactor);
  const name = redactor.text(prefix + path, path);
  const attempts = CONTEXTS.map((context) => {
    const patch = structuredPatch(`a/${name}`, `b/${name}`, before.raw, after.raw, undefined, undefined, {
      context,
    });
    return { context, patch, signs: maskHunks(patch.hunks, before, after) };
  });
  const chosen = attempts.find(({ signs }) => !signs.has(' '));
  if (!chosen) throw new Error('A patch with no context has a line of context.');
  const remarks: [boolean, string][] = [
    [converts, 'is shown as UTF-8 with line feeds, so git apply will not take its patch'],
    [
      chosen.signs.size > 0 || name !== prefix + path,
      'has redacted text in its patch, so git apply will not take it',
    ],
    [
      chosen.context === 0,
      'has lines near the change that cannot be shown, so git apply needs --unidiff-zero',
    ],
  ];
  const remark = remarks.find(([applies]) => applies)?.[1];
  return {
    bytes: Buffer.from(formatPatch({ ...chosen.patch, isGit: true }), 'latin1'),
    remarks: remark ? [`${printable(path)} ${remark}.`] : [],
  };
}

export function patchOf(files: EditedFile[], style: PatchStyle): Patch {
  const patches = files.map((file) => patchOfFile(file, style));
  return {
    bytes: Buffer.concat(patches.map(({ bytes }) => bytes)),
    remarks: patches.flatMap(({ remarks }) => remarks),
  };
}
