// An outline as it lies over the editor's present texts. Columns count UTF-16 code units in the map and the protocol alike.
import type { Location, Position, Range } from 'vscode-languageserver/node';
import { LineIndex } from '../support/lines.js';
import { once, oncePer } from '../support/once.js';
import type { Outline, Spot } from './outline/types.js';
import { plainText } from './plain-text.js';
import type { Project } from './project.js';
import { Shift } from './shift.js';
import { lineAround, type Span } from './syntax/tokens.js';

export class FileView {
  readonly text: string;
  /** An editor that passes a byte-order mark on counts it as a column. */
  private readonly markWidth: number;
  private readonly lines: LineIndex;
  readonly shift: () => Shift;

  constructor(mapped: string, buffer: string | undefined) {
    this.text = buffer === undefined ? mapped : plainText(buffer);
    this.markWidth = buffer?.startsWith('\ufeff') ? 1 : 0;
    this.lines = new LineIndex(this.text);
    this.shift = once(() => new Shift(mapped, this.text));
  }

  offsetAt({ line, character }: Position): number {
    if (line >= this.lines.positionAt(this.text.length).line) return this.text.length;
    const { start, end } = lineAround(this.text, this.lines.offsetAt({ line: line + 1, column: 1 }));
    return Math.min(end, start + Math.max(0, character - (line === 0 ? this.markWidth : 0)));
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  private positionAt(offset: number): Position {
    const { line, column } = this.lines.positionAt(offset);
    return { line: line - 1, character: column - 1 + (line === 1 ? this.markWidth : 0) };
  }
}

/** It holds for one answer, since the buffers move on. */
export class View {
  readonly fileAt = oncePer(
    (path: string) =>
      new FileView(this.outline.texts.get(path) ?? '', this.project.bufferAt(path)?.getText()),
  );

  constructor(
    readonly project: Project,
    readonly outline: Outline,
  ) {}

  /** Undefined where the spot was edited since the map. */
  locationOf(spot: Spot): Location | undefined {
    const file = this.fileAt(spot.path);
    const span = file.shift().forward(spot);
    return span && { uri: this.project.uriOf(spot.path), range: file.rangeOf(span) };
  }
}
