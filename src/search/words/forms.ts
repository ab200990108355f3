// Plurals and verb forms. A stemmer's `delet` would not do: a server has no stemmer, and must be asked for real words.

const IRREGULAR = new Map(
  Object.entries({
    built: 'build',
    children: 'child',
    chosen: 'choose',
    found: 'find',
    hidden: 'hide',
    indices: 'index',
    kept: 'keep',
    made: 'make',
    sent: 'send',
    shown: 'show',
    taken: 'take',
    written: 'write',
  }),
);

/** The first that fits a word gives what may stand in place of its ending, likeliest first. */
const ENDINGS: [ending: RegExp, replacements: string[]][] = [
  [/ies$/, ['y', 'ie']],
  [/ied$/, ['y']],
  [/(?<=[sxz]|[cs]h)es$/, ['', 'e']],
  [/(?<![su])s$/, ['']],
  [/(?<=([bdgmnprt]))\1(?:ing|ed)$/, ['', '$1']],
  [/(?<=[aeiouy].*)(?:ing|(?<!e)ed)$/, ['e', '']],
  [/(?<=.{3})ication$/, ['y', 'icate']],
  [/(?<=.{3})ation$/, ['ate', 'e', '']],
  [/(?<=.{4}[st])ion$/, ['', 'e']],
];
const SHORTEST_BASE = 3;
const LONGEST_WORD = 30;

/** What a word may be a form of. Spelling cannot tell `saving` from `loading`, so some guesses are no words. */
export function basesOf(word: string): string[] {
  const irregular = IRREGULAR.get(word);
  if (irregular) return [irregular];
  const rule = word.length > LONGEST_WORD ? undefined : ENDINGS.find(([ending]) => ending.test(word));
  if (!rule) return [];
  const [ending, replacements] = rule;
  return replacements
    .map((text) => word.replace(ending, text))
    .filter(({ length }) => length >= SHORTEST_BASE);
}
