import { addBranch, addLeaf, type DataNode } from '../data-node.js';

const quoted = (quote: string): string => `${quote}[^${quote}\\\\\\n]*(?:\\\\.[^${quote}\\\\\\n]*)*${quote}?`;
// The marks of a raw string and a lone backtick are skipped, so that JSON inside them is read.
const SKIPPED = `//.*|/\\*[^]*?(?:\\*/|$)|r#+"(?=\\s*[{[])|"#+|[&<]'\\w+\\b(?!')|::|[=!]==?|=>`;
const TOKEN = new RegExp(
  `(${SKIPPED})|(${quoted('"')}|${quoted("'")}|\`[^\`\\n{]{0,200}\`|\\d[\\w-]*)( {0,8}:(?!:))?|([A-Za-z_$][\\w$]*)|[{}[\\]():=,;]`,
  'g',
);
const CONSTRUCTOR = /^(?:[A-Z]|create|make|new|mock|build|add|insert|save|register|update|fake|seed)/;

/** What has been read of one entry of an object, list or block. */
interface Entry {
  key: string;
  name: string;
}

/** Reads JSON, and the object, list and struct literals of most programming languages. */
export function readLiterals(text: string, root: DataNode): void {
  const open: { node: DataNode; entry: Entry }[] = [];
  let node = root;
  /** The literal that has just ended. A type may follow it: `{…} as Patient`. */
  let ended: DataNode | undefined;
  let entry: Entry = { key: '', name: '' };
  for (const { 0: token, 1: skipped, 2: literal, 3: colon, 4: word, index } of text.matchAll(TOKEN)) {
    if (skipped) continue;
    if (ended && word && /^(?:as|satisfies)$/.test(entry.name)) ended.type = word;
    if (!word) ended = undefined;
    if (word) {
      if (/^(?:const|let|var|return|fn|function)$/.test(word)) entry = { key: '', name: '' };
      else entry.name = /^(?:new|from)$/.test(word) ? `${entry.name} ${word}`.slice(-80) : word;
    } else if (literal && colon) {
      entry = { key: literal.replace(/^["']|["']$/g, ''), name: '' };
    } else if (literal) {
      addLeaf(node, entry.key, literal, index);
      entry = { key: '', name: '' };
    } else if (token === ':' || token === '=') {
      // In `visit: Patient = …` the key has been read, and the name is its type.
      if (token === ':' || !entry.key) entry = { key: entry.name, name: '' };
    } else if ('{[('.includes(token)) {
      open.push({ node, entry });
      const isCall = token === '(' && !CONSTRUCTOR.test(entry.name);
      node = addBranch(node, entry.key || (isCall ? 'call' : ''), isCall ? undefined : entry.name);
      entry = { key: '', name: '' };
    } else {
      const isEmptyList = token === ']' && text[index - 1] === '[';
      const closed = token === ',' || token === ';' ? undefined : open.pop();
      ended = closed && node;
      node = closed?.node ?? node;
      // `Patient[]` is still a type.
      entry = isEmptyList && closed ? closed.entry : { key: '', name: '' };
    }
  }
}
