import path from 'node:path';
import type { Redactor } from '../privacy/redact.js';
import { UserError } from '../support/errors.js';
import { printable } from '../support/terminal.js';
import { findTargets, suggestTargets } from '../map/lookup.js';
import { selectorsOf, type Target } from '../map/targets.js';
import { placeOf } from '../map/vocabulary.js';

const MOST_CANDIDATES = 20;

/** A file may be given as the shell completes it: absolute, or from the working directory. */
function spellingsOf(text: string, root: string): string[] {
  const fromRoot = (from: string): string =>
    path.relative(root, path.resolve(from, text)).replaceAll('\\', '/');
  return [text, fromRoot(root), fromRoot('.')];
}

function listing(shown: Target[], all: Target[], redactor: Redactor): string {
  const selectors = selectorsOf(all);
  const lines = shown
    .slice(0, MOST_CANDIDATES)
    .map((target) =>
      `  ${printable(redactor.text(`${selectors.get(target)}  ${placeOf(target.step)}`))}`.trimEnd(),
    );
  if (shown.length > lines.length) lines.push(`  … ${shown.length - lines.length} more`);
  return lines.join('\n');
}

function withSelector(found: Target[], all: Target[], text: string): Target | undefined {
  const selectors = selectorsOf(all);
  return found.find((target) => selectors.get(target) === text);
}

/** The one target that a text names, or else `otherwise`. The error lists the candidates, or the nearest names. */
export function chooseTarget(
  targets: Target[],
  text: string,
  root: string,
  redactor: Redactor,
  otherwise?: Target,
): Target {
  const quoted = `"${printable(redactor.text(text))}"`;
  for (const spelling of new Set(spellingsOf(text, root))) {
    const found = findTargets(targets, spelling);
    if (found.length === 1 && found[0]) return found[0];
    // Names that differ only in their variables are found together, even by a selector from the list below.
    const listed = found.length > 1 && withSelector(found, targets, spelling);
    if (listed) return listed;
    if (found.length > 1)
      throw new UserError(
        `${quoted} names ${found.length} things.`,
        `Give one of these:\n${listing(found, targets, redactor)}`,
        1,
      );
  }
  if (otherwise) return otherwise;
  const close = suggestTargets(targets, text);
  throw new UserError(
    `Nothing in the map is called ${quoted}.`,
    close.length > 0
      ? `Did you mean:\n${listing(close, targets, redactor)}`
      : 'Give a command, endpoint, event, component, hook, permission, window label or file. A search for its words may find the name.',
    1,
  );
}
