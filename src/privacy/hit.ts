import type { SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';

export type Category = SensitiveValue['category'];

/** `certain` and `likely` values are reported. A `doubtful` one, such as an example, is only redacted. */
export type Confidence = 'certain' | 'likely' | 'doubtful';

export interface Range {
  start: number;
  end: number;
}

/** A stretch of a text that must not be shown. */
export interface Span extends Range {
  category: Category;
}

export interface Hit extends Span {
  type: string;
  confidence: Confidence;
}

/** The part of the settings that says what to look for. */
export interface Switches {
  scan: Pick<Settings['scan'], 'redactSecrets' | 'detectPhi'>;
}

export const EVERYTHING: Switches = { scan: { redactSecrets: true, detectPhi: true } };

export const MASKS: Record<Category, string> = { secret: '[REDACTED_SECRET]', phi: '[REDACTED_PHI]' };

/** Sorts spans and joins those that overlap. `prefer` chooses the one that lends the union its other fields. */
export function mergeSpans<T extends Span>(spans: T[], prefer: (a: T, b: T) => T = (a) => a): T[] {
  const merged: T[] = [];
  for (const span of spans.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (!last || span.start >= last.end) merged.push(span);
    else
      merged[merged.length - 1] = {
        ...prefer(last, span),
        start: last.start,
        end: Math.max(last.end, span.end),
      };
  }
  return merged;
}
