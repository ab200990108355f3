// Usage: node scripts/secret-rules.mjs <path to gitleaks' config/gitleaks.toml> <its version or commit>
// Writes src/privacy/secrets/gitleaks-rules.json: the rules whose tokens begin with a fixed prefix.
import { readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'smol-toml';

const [configPath, version] = process.argv.slice(2);
if (!configPath || !version)
  throw new Error('Usage: node scripts/secret-rules.mjs <gitleaks.toml> <version>');

/** Found by our own code, public by design, or in need of a context. */
const LEFT_OUT = /^(?:jwt|private-key|curl-|slack-webhook|microsoft-teams|sidekiq)|public-key/;
/** These also begin ordinary base64 data and hashes. */
const AMBIGUOUS_PREFIXES = ['EAAA', '4b1d'];
const SHORTEST_PREFIX = 3;
const GITLEAKS_END = /\(\?:\[\\x60'"\\s;\]\|\\\\\[nr\]\|\$(?:\|\\b)?\)$/;

/** From Go's syntax to JavaScript's. Case is ignored throughout, since the prefix has already been matched exactly. */
function translate(regex) {
  return regex
    .replace(GITLEAKS_END, '(?![a-z0-9])')
    .replace(/\(\?:(\[\^[^\]]+\])\|\\z\)$/, '(?=$1|$)')
    .replaceAll('(?i)', '')
    .replace(/\(\?-?i:/g, '(?:')
    .replaceAll('[[:alnum:]]', '[a-z0-9]');
}

/** Splits the group that a pattern begins with into its branches, and gives what follows it. */
function splitGroup(pattern) {
  const branches = [''];
  let depth = 0;
  const body = pattern.replace(/^\((?:\?:)?/, '');
  for (const { 0: token, index } of body.matchAll(/\\.|\[(?:\\.|[^\]])*\]|./g)) {
    if (token === ')' && depth === 0) return { branches, rest: body.slice(index + 1) };
    depth += { '(': 1, ')': -1 }[token] ?? 0;
    if (token === '|' && depth === 0) branches.push('');
    else branches[branches.length - 1] += token;
  }
  throw new Error(`Unbalanced group in ${pattern}`);
}

/** The fixed texts with which a match can begin. */
function prefixesOf(pattern) {
  if (pattern.startsWith('\\b')) return prefixesOf(pattern.slice(2));
  if (pattern.startsWith('(')) {
    const { branches, rest } = splitGroup(pattern);
    return /^[?*+{]/.test(rest) ? [''] : branches.flatMap((branch) => prefixesOf(branch + rest));
  }
  const first = /^(?:([\w~=-])|\\([.-])|\[([A-Za-z]{1,3})\])(?![?*+{])/.exec(pattern);
  if (!first) return [''];
  const tails = prefixesOf(pattern.slice(first[0].length));
  return [...(first[1] ?? first[2] ?? first[3])].flatMap((char) => tails.map((tail) => char + tail));
}

const rules = parse(readFileSync(configPath, 'utf8'))
  .rules.filter(({ id, regex, path }) => regex && !path && !LEFT_OUT.test(id))
  .map(({ id, regex, entropy = 0 }) => {
    const pattern = translate(regex);
    const prefixes = [...new Set(prefixesOf(pattern))].filter(
      (prefix) => prefix.length >= SHORTEST_PREFIX && !AMBIGUOUS_PREFIXES.includes(prefix),
    );
    return { id, prefixes, pattern, entropy };
  })
  // Rules for a value under a provider's name begin with that name; our own detector covers those.
  .filter(({ prefixes, pattern }) => prefixes.length > 0 && !pattern.includes('|=>|') && new RegExp(pattern));

const credit = {
  source: 'https://github.com/gitleaks/gitleaks, config/gitleaks.toml',
  version,
  license: 'MIT, Copyright (c) 2019 Zachary Rice',
};
const target = new URL('../src/privacy/secrets/gitleaks-rules.json', import.meta.url);
const lines = rules.map((rule) => JSON.stringify(rule)).join(',\n');
writeFileSync(target, `{"credit":${JSON.stringify(credit)},"rules":[\n${lines}\n]}\n`);
console.log(`${rules.length} rules`);
