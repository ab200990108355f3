import type { Preamble } from './attributes.js';
import { Cursor } from '../tokens/cursor.js';
import { lastSegment, nameSet } from '../paths.js';
import type { Reader } from '../reader.js';
import { isStandardMethod } from '../bodies/standard.js';
import { STRING } from '../tokens/tokenize.js';
import { readUse } from './uses.js';

const TEST_ATTRIBUTES = nameSet('test rstest test_case wasm_bindgen_test quickcheck');
const LISTS = nameSet('generate_handler collect_commands');

interface TestFunction {
  name: string;
  preamble: Preamble;
  body: Cursor;
  offset: number;
  endOffset: number;
}

export function isTestFunction({ attributes }: Preamble): boolean {
  return attributes.some(({ path }) => TEST_ATTRIBUTES.has(lastSegment(path)));
}

/** Test code builds no app and sends no event, so only what it mentions is noted. */
export function readTestFunction(reader: Reader, { name, preamble, body, ...place }: TestFunction): void {
  const { tests } = reader.facts;
  const { scope } = reader.context;
  let test = tests.at(-1);
  if (test?.scope !== scope) {
    test = { scope, ...reader.positionAt(place.offset), endLine: 0, functions: [], mentions: [] };
    tests.push(test);
  }
  test.endLine = reader.positionAt(place.endOffset).line;
  if (isTestFunction(preamble)) test.functions.push(name);
  collectMentions(reader, body, test.mentions);
}

function collectMentions(reader: Reader, cursor: Cursor, mentions: string[]): void {
  while (!cursor.done) {
    if (!cursor.isWord()) {
      cursor.at++;
      continue;
    }
    const isMethod = cursor.tokens.texts[cursor.at - 1] === '.';
    if (cursor.eat('use')) {
      readUse(reader, cursor.until(';'));
      continue;
    }
    const path = cursor.path();
    if (cursor.peek() === '(') {
      if (!isMethod) mentions.push(path);
      else if (!isStandardMethod(path)) mentions.push(`.${path}`);
    } else if (cursor.peek() === '!' && LISTS.has(lastSegment(path))) {
      cursor.next();
      for (const entry of cursor.group().split()) mentions.push(entry.path());
    } else if (path === 'cmd' && cursor.peek() === ':' && cursor.peek(1) === STRING) {
      mentions.push(`"${new Cursor(cursor.tokens, cursor.at + 1).string() ?? ''}`);
    }
  }
}
