// What one map leaves for the next. Each part is used again only while all that it was made from is the same.
import { isDeepStrictEqual } from 'node:util';
import type { RustFacts } from '../extract/rust/facts.js';
import type { FileSource } from '../file-source/source.js';
import { linkRust } from '../link/rust/link.js';
import type { RustMap } from '../link/rust/types.js';
import type { Settings } from '../model/settings.js';
import { findLayout, type Layout } from '../workspace/layout.js';
import { Footprint } from './footprint/footprint.js';
import { OwnOutput } from './footprint/own-output.js';
import { RecordingSource } from './footprint/recording.js';
import type { KnownFiles } from './gather.js';

interface Opened {
  source: FileSource;
  settings: Settings;
  layout: Layout;
  /** The source as the layout has read it. */
  recording: RecordingSource;
}

export class Memory {
  /** The facts of each file, by its stamp. */
  readonly files: KnownFiles = new Map();
  /** All that the last map learned from its source. */
  footprint: Footprint | undefined;
  private opened: Opened | undefined;
  private rust: { layout: Layout; facts: RustFacts[]; map: RustMap } | undefined;

  /** Starts a map. Everything else that it reads must come through the returned source. */
  open(source: FileSource, settings: Settings): { layout: Layout; source: FileSource } {
    if (!this.opened || !this.holds(this.opened, source, settings)) {
      this.opened = undefined;
      this.footprint = new Footprint(source, new OwnOutput(settings));
      const recording = new RecordingSource(source, this.footprint);
      this.opened = { source, settings, recording, layout: findLayout(settings, recording) };
    }
    const { layout, recording } = this.opened;
    return { layout, source: new RecordingSource(source, recording.footprint) };
  }

  linkRust(layout: Layout, byPath: ReadonlyMap<string, RustFacts>): RustMap {
    const facts = [...byPath.values()];
    const last = this.rust;
    const isSame = last?.layout === layout && last.facts.length === facts.length;
    if (isSame && last.facts.every((one, at) => one === facts[at])) return last.map;
    // The old one must not stay in memory while the new one is made.
    this.rust = undefined;
    this.rust = { layout, facts, map: linkRust(layout, byPath) };
    return this.rust.map;
  }

  private holds({ recording, ...opened }: Opened, source: FileSource, settings: Settings): boolean {
    if (opened.source !== source || !isDeepStrictEqual(opened.settings, settings)) return false;
    recording.footprint.keepOnly(recording.asked);
    return recording.footprint.isLasting && recording.footprint.changes().length === 0;
  }
}
