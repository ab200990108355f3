// What a comparison gives. It is the JSON output too, so all of it is redacted.
import type { Warning } from '../model/documents.js';
import type { Power } from '../model/powers.js';

/** One side of a thing that differs. `before` is absent if it is new, and `after` if it is gone. */
export interface Detail {
  /** Such as `argument name`, `result` or `risk`. */
  aspect: string;
  before?: string;
  after?: string;
}

interface Common {
  name: string;
  /** Whether a page can do more than before. */
  widens: boolean;
  /** In the newer side, or in the older for what is gone. */
  source_path?: string;
  line_start?: number;
}

export interface PowerEntry extends Common {
  subject: 'power';
  change: 'gained' | 'lost';
  app: string;
  window: string;
  power: Power;
}

export interface ItemEntry extends Common {
  subject: 'command' | 'endpoint' | 'event' | 'shape' | 'setting' | 'submodule';
  change: 'added' | 'removed' | 'changed';
  details: Detail[];
}

export interface FindingEntry extends Common {
  subject: 'finding';
  change: 'new' | 'fixed';
  finding: Warning;
}

export type Change = PowerEntry | ItemEntry | FindingEntry;

export interface Side {
  name: string;
  /** Absent for the working tree. */
  commit?: string;
}

export interface Diff {
  before: Side;
  after: Side;
  /** The names of the apps on either side. */
  apps: string[];
  widens: boolean;
  changes: Change[];
}
