// Words that the terminal, Markdown and the page share.
import type { Step } from '../map/types.js';
import type { Hop, Ruling, Verdict } from './types.js';

export const VERDICTS: Record<Verdict, string> = {
  allowed: 'allowed',
  remote: 'remote only',
  denied: 'denied',
  not_granted: 'not granted',
  unregistered: 'not registered',
  unknown: 'not known',
};

export function windowNames({ windows }: Ruling, most = Infinity): string {
  const names = [...new Set(windows.map(({ name }) => name))];
  return names.slice(0, most).join(', ') + (names.length > most ? `, … ${names.length - most} more` : '');
}

/** What sets a hop apart from a plain use. */
export function remarkOn({ relation, guess }: Hop): string | undefined {
  if (guess !== undefined) return 'a guess';
  if (relation === 'denied_by') return 'denied';
  return relation === 'declares' ? 'handed out' : undefined;
}

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** The headings of the two sides of a target, and what to say when nothing reaches it. */
export function headingsFor({ kind, layer }: Step): {
  upstream: string;
  downstream: string;
  unreached: string;
} {
  if (kind === 'event')
    return { upstream: 'Emitted by', downstream: 'Heard by', unreached: 'No emit was found.' };
  if (kind === 'file')
    return {
      upstream: 'Used from other files',
      downstream: 'Holds and reaches',
      unreached: 'No use was found.',
    };
  if (layer === 'permissions')
    return { upstream: 'Governs', downstream: 'Applies to', unreached: 'Nothing in this repository.' };
  return { upstream: 'Reached from', downstream: 'Reaches', unreached: 'No caller was found.' };
}
