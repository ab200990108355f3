import type { SensitiveValue } from '../model/basics.js';
import type { Settings } from '../model/settings.js';
import { findSensitiveValues } from '../privacy/find.js';
import { Redactor } from '../privacy/redact.js';

/** Redacts what a trace prints, by the values of the whole repository and by those of each text. */
export class Redaction {
  readonly redactor: Redactor;

  constructor(
    private readonly known: SensitiveValue[],
    private readonly settings: Settings,
  ) {
    this.redactor = new Redactor(known, settings);
  }

  /** Redacts any part of a text, in which a value may be known only by the lines around it. */
  forPartsOf(path: string, text: string): (part: string) => string {
    const own = findSensitiveValues(path, text, this.settings);
    const redactor = own.length === 0 ? this.redactor : new Redactor([...own, ...this.known], this.settings);
    return (part) => redactor.text(part, path);
  }
}
