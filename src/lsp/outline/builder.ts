// What the parts of an outline share while it is made.
import type { Place } from '../../model/basics.js';
import type { Artifact } from '../../model/documents.js';
import type { Snapshot } from '../../scan/pipeline.js';
import { addTo, getOrCreate, groupBy } from '../../support/collections.js';
import { LineIndex } from '../../support/lines.js';
import { oncePer } from '../../support/once.js';
import { callAt, type CallText, functionNameAt } from '../syntax/calls.js';
import { languageOf, lineAround, type Span, tokensFrom } from '../syntax/tokens.js';
import type { Outline, Spot, Subject } from './types.js';

export function spotOf(path: string, { start, end }: Span): Spot {
  return { path, start, end };
}

export class OutlineBuilder {
  readonly outline: Outline = {
    ...{ texts: new Map(), mentions: new Map(), constants: new Map() },
    ...{ findings: [], apps: [], wrappers: [] },
  };
  /** For each call that sends or hears a name, by `placeKey`: where the name is written, and what it names. */
  readonly sites = new Map<string, { name: Spot; subjects: Subject[] }>();
  private readonly linesOf = oncePer((path: string) => new LineIndex(this.textOf(path)));
  private readonly artifacts: Map<string, Artifact[]>;

  constructor(readonly snapshot: Snapshot) {
    this.artifacts = groupBy(snapshot.bundle.artifacts, (one) => `${one.source_path}:${one.line_start}`);
  }

  textOf(path: string): string {
    return getOrCreate(this.outline.texts, path, () => this.snapshot.program.workspace.readText(path) ?? '');
  }

  offsetOf(place: Place): number {
    return Math.min(this.linesOf(place.path).offsetAt(place), this.textOf(place.path).length);
  }

  callAt(place: Place): CallText {
    return callAt(this.textOf(place.path), this.offsetOf(place), languageOf(place.path));
  }

  /** The string, the function's name or the callee that starts at a place, or else one token. */
  wordAt(place: Place): Spot {
    const { path } = place;
    const [text, offset, language] = [this.textOf(path), this.offsetOf(place), languageOf(path)];
    const [first] = tokensFrom(text, offset, language);
    const word =
      (language === 'rust' && first?.kind === 'word' ? functionNameAt(text, offset) : undefined) ??
      this.callAt(place).callee.at(-1) ??
      first;
    const isOnLine = first && first.start < lineAround(text, offset).end;
    return spotOf(path, word && isOnLine ? word : { start: offset, end: offset });
  }

  /** A line without its indent. */
  lineAt(path: string, line: number): Spot {
    const text = this.textOf(path);
    const { start, end } = lineAround(text, this.offsetOf({ path, line, column: 1 }));
    return { path, start: end - text.slice(start, end).trimStart().length, end };
  }

  /** The redacted documents of a place's line. */
  artifactsAt({ path, line }: Place): Artifact[] {
    return this.artifacts.get(`${this.redact(path, path)}:${line}`) ?? [];
  }

  redact(text: string, origin?: string): string {
    return this.snapshot.redactor.text(text, origin);
  }

  mention({ path, start, end }: Spot, subject: Subject): void {
    addTo(this.outline.mentions, path, { start, end, subject });
  }

  refer(spot: Spot, subject: Subject): void {
    this.mention(spot, subject);
    subject.references.push(spot);
  }
}
