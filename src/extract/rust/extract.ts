import { compact } from './compact.js';
import { Cursor } from './tokens/cursor.js';
import type { RustFacts } from './facts.js';
import { readItems } from './items/items.js';
import { Reader } from './reader.js';
import { STRING, tokenize, type Tokens } from './tokens/tokenize.js';

export type { RustFacts } from './facts.js';

const CAPABILITIES_FOLDER = /["/]capabilities["/]/;

function hasString({ source, texts, starts, ends }: Tokens, pattern: RegExp): boolean {
  return (
    pattern.test(source) &&
    texts.some((text, at) => text === STRING && pattern.test(source.slice(starts[at], ends[at])))
  );
}

/** Reads one Rust file. Broken text gives a problem and whatever could be read. */
export function extractRust(path: string, text: string): RustFacts {
  const tokens = tokenize(text);
  const reader = new Reader(text);
  const { facts } = reader;
  readItems(reader, new Cursor(tokens));
  compact(facts, reader.incidental);
  facts.namedValues = [...reader.namedValues];
  for (const test of facts.tests) test.mentions = [...new Set(test.mentions)];
  if (hasString(tokens, CAPABILITIES_FOLDER)) facts.namesCapabilitiesFolder = true;
  if (tokens.fault) {
    facts.problems.push({
      rule: 'parse_error',
      path,
      ...reader.positionAt(tokens.fault.offset),
      message: tokens.fault.message,
      remedy: 'Mend the file so that `cargo check` accepts it, or exclude it from the scan.',
    });
  }
  return facts;
}
