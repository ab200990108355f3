import type { SensitiveValue } from '../model/basics.js';
import { getOrCreate } from '../support/collections.js';
import { detect } from './detect.js';
import { EVERYTHING, MASKS, mergeSpans, type Span, type Switches } from './hit.js';
import { KnownValues } from './known-values.js';

const SURROGATE = /[\ud800-\udfff]/;
const LONE_SURROGATE = /\p{Surrogate}/gu;

function mask(text: string, spans: Span[]): string {
  let result = '';
  let done = 0;
  for (const { start, end, category } of mergeSpans(spans)) {
    result += text.slice(done, start) + MASKS[category];
    done = end;
  }
  result += text.slice(done);
  // Meilisearch rejects a whole batch for one lone surrogate.
  return SURROGATE.test(result) ? result.replace(LONE_SURROGATE, '\ufffd') : result;
}

/** Replaces each secret and PHI value in a text with a mask. */
export function redactText(text: string, settings: Switches = EVERYTHING): string {
  return mask(text, detect(text, settings));
}

/** Redacts by pattern, and by the values that a scan has found. */
export class Redactor {
  private readonly known: KnownValues;
  private readonly results = new Map<string, string>();
  private readonly localResults = new Map<string, Map<string, string>>();

  constructor(
    sensitive: readonly SensitiveValue[],
    private readonly settings: Switches,
  ) {
    this.known = new KnownValues(sensitive);
  }

  /** `origin` is the file that the text comes from. */
  text(text: string, origin?: string): string {
    const local = origin !== undefined && this.known.hasLocalValues(origin) ? origin : undefined;
    const results =
      local === undefined
        ? this.results
        : getOrCreate(this.localResults, local, () => new Map<string, string>());
    let result = results.get(text);
    if (result === undefined) {
      result = mask(text, [...detect(text, this.settings), ...this.known.find(text, local)]);
      results.set(text, result);
    }
    return result;
  }

  /** Whether a redacted text held PHI. The rest of it is probably of the same record, with nothing to show that. */
  touchesRecord(redacted: string): boolean {
    return redacted.includes(MASKS.phi) || this.known.mayNamePatient(redacted);
  }

  /** A copy of plain data with every string and key redacted, and without its undefined fields. */
  data<T>(value: T, origin?: string): T {
    if (typeof value === 'string') return this.text(value, origin) as T;
    if (Array.isArray(value)) return value.map((item: unknown) => this.data(item, origin)) as T;
    if (typeof value !== 'object' || value === null) return value;
    const copy: Record<string, unknown> = {};
    for (const key in value) {
      if (value[key] !== undefined && key !== '__proto__')
        copy[this.text(key)] = this.data(value[key], origin);
    }
    return copy as T;
  }
}
