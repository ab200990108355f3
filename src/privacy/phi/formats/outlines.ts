import { addBranch, addLeaf, type DataNode } from '../data-node.js';

const SECTION = /^\[{1,2}([\w.-]+)\]/;
const ENTRY = /^([ \t]*)(- +)?(?:["']?([\w.-]+(?: [\w.-]+){0,3})["']? {0,30}(?::(?= |\r?$)|=))?(.*)/;

/** Reads YAML by its indentation, and TOML and INI by their sections. */
export function readOutline(text: string, root: DataNode): void {
  let open = [{ node: root, indent: -1 }];
  for (const { 0: line, index } of text.matchAll(/.+/g)) {
    const section = SECTION.exec(line)?.[1];
    if (section) {
      open = [{ node: section.split('.').reduce((parent, key) => addBranch(parent, key), root), indent: -1 }];
      continue;
    }
    const [, space = '', dash = '', key, rest = ''] = ENTRY.exec(line) ?? [];
    if (!key && !dash) continue;
    // The items of a list may stand as far in as its key.
    const indent = space.length + (dash ? 0.5 : 0);
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    let parent = open.at(-1)?.node ?? root;
    if (dash) open.push({ node: (parent = addBranch(parent, '')), indent });
    const value = rest.split(' #', 1)[0] ?? '';
    if (value.trim()) addLeaf(parent, key ?? '', value, index + line.length - rest.length);
    else open.push({ node: addBranch(parent, key ?? ''), indent: space.length + dash.length });
  }
}

const TAG = /<(\/?)(?:\w{1,20}:)?([\w.-]{1,100})(?![\w.-])([^<>]*)>([^<]*)/g;
const ATTRIBUTE = /\s([\w-]{1,100})=("[^"]*"|'[^']*')/g;

export function readXml(text: string, root: DataNode): void {
  const open: DataNode[] = [];
  for (const {
    0: whole,
    1: closing,
    2: name = '',
    3: attributes = '',
    4: content = '',
    index,
  } of text.matchAll(TAG)) {
    if (closing) {
      open.pop();
      continue;
    }
    const parent = open.at(-1) ?? root;
    const contentAt = index + whole.length - content.length;
    const node = addBranch(parent, name);
    for (const { 0: pair, 1: key = '', 2: raw = '', index: at } of attributes.matchAll(ATTRIBUTE)) {
      addLeaf(node, key, raw, contentAt - 1 - attributes.length + at + pair.length - raw.length);
    }
    if (attributes.endsWith('/')) continue;
    if (content.trim()) addLeaf(parent, name, content, contentAt);
    open.push(node);
  }
}
