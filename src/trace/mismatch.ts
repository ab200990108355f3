import path from 'node:path';
import { annotationOf } from './build.js';
import type { Build } from './build.js';
import { withoutHash } from './places.js';
import { lineOf } from './text.js';

/** Minifiers keep property names, so a right map leads from each to a line that has it. */
const PROPERTY = /\.([A-Za-z]\w{4,})/g;
const SAMPLE_REACH = 1500;
const MAX_SAMPLES = 30;
const MIN_SAMPLES = 12;
const MIN_AGREEMENT = 0.15;

async function namesDisagree({ map }: Build, text: string, line: number, column: number): Promise<boolean> {
  const start = Math.max(0, column - SAMPLE_REACH);
  const matches = [...text.slice(start, column + SAMPLE_REACH).matchAll(PROPERTY)];
  const nearest = matches.sort(
    (a, b) => Math.abs(start + a.index - column) - Math.abs(start + b.index - column),
  );
  const verdicts: boolean[] = [];
  for (const { index, 1: name = '' } of nearest.slice(0, MAX_SAMPLES)) {
    const original = await map.originalAt(line, start + index + 1);
    if (original?.content) verdicts.push(lineOf(original.content, original.line)?.includes(name) === true);
  }
  return verdicts.length >= MIN_SAMPLES && verdicts.filter(Boolean).length < verdicts.length * MIN_AGREEMENT;
}

/** The sign that a map was not made for this generated file, if there is one. `text` is the frame's line. */
export async function mismatchOf(
  build: Build,
  text: string | undefined,
  line: number,
  column: number,
): Promise<string | undefined> {
  const { name, code, map } = build;
  const described = path.posix.basename(map.data.file ?? name);
  const areBothHashed = withoutHash(name) !== name && withoutHash(described) !== described;
  if (areBothHashed && described !== name && withoutHash(described) === withoutHash(name))
    return `it describes ${described}`;
  if (code === undefined || text === undefined) return undefined;
  const debugId = map.data.debugId && annotationOf(code, 'debugId');
  if (debugId) return debugId === map.data.debugId ? undefined : 'their debug ids differ';
  if (await map.originalAt(line, text.length + 1, true)) return `it maps code past the end of line ${line}`;
  return (await namesDisagree(build, text, line, column))
    ? 'the code around the frame is not what it maps to'
    : undefined;
}
