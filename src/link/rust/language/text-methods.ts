// The methods of `str` that names are made with.
import { anyOf, isKind, OPEN } from '../../values/known.js';
import type { Items, Known, Open, Single } from '../../values/known.js';
import { fromParts, textsOf } from '../../values/text.js';
import type { Parts } from '../../values/text.js';

/** A longer one could square the length of a text. */
const MAX_REPLACEMENT = 16;

function changeBy(method: string, args: Items): ((text: string) => string) | undefined {
  if (method.endsWith('lowercase')) return (text) => text.toLowerCase();
  if (method.endsWith('uppercase')) return (text) => text.toUpperCase();
  const [from, to] = [args.at(0), args.at(1)];
  if (typeof from !== 'string' || typeof to !== 'string' || !from || to.length > MAX_REPLACEMENT)
    return undefined;
  return (text) => text.split(from).join(to);
}

function trimStart(text: string, cut: string): string {
  return text.startsWith(cut) ? trimStart(text.slice(cut.length), cut) : text;
}

function trimEnd(text: string, cut: string): string {
  return text.endsWith(cut) ? trimEnd(text.slice(0, -cut.length), cut) : text;
}

function trimmed(parts: Parts, method: string, pattern: Known): Known {
  const cut = method.endsWith('matches') ? pattern : ' ';
  if (typeof cut !== 'string' || !cut) return OPEN;
  return fromParts(
    parts.map((part, index) => {
      if (typeof part !== 'string') return stillOpen(part);
      const rest = index === 0 && !method.includes('end') ? trimStart(part, cut) : part;
      return index === parts.length - 1 && !method.includes('start') ? trimEnd(rest, cut) : rest;
    }),
  );
}

export function callTextMethod(receiver: Single, method: string, args: Items): Known {
  if (method.startsWith('trim'))
    return anyOf(textsOf(receiver).map((parts) => trimmed(parts, method, args.at(0))));
  const change = changeBy(method, args);
  if (!change) return OPEN;
  if (isKind(receiver, 'open')) return stillOpen(receiver);
  if (typeof receiver === 'string') return fromParts([change(receiver)]);
  if (!isKind(receiver, 'text')) return OPEN;
  return fromParts(receiver.parts.map((part) => (typeof part === 'string' ? change(part) : stillOpen(part))));
}

/** What it could have been no longer holds after the change. */
function stillOpen({ name, awaits }: Open): Open {
  return { kind: 'open', name, awaits };
}
