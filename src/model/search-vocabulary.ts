// The English that search knows. A bundle's search and the server's settings both come from these lists.

/** They shape a question, and say nothing of its subject. Words that name things in code, such as `about`, are not here. */
export const FILLER_WORDS = `a an the this that these those it its i me my we our you your
  how what where when which who why there
  is are was were be been being do does did can could should would will
  to of in on at by for from into with as and or if`.split(/\s+/);

/** Things that any program does. They tell less than the thing that they are done to. */
const ACTIONS = [
  'add create new insert make',
  'remove delete del erase destroy',
  'clear reset wipe purge clean',
  'get fetch load read retrieve list',
  'update edit change modify set patch',
  'save store write persist',
  'search find query lookup',
  'start begin launch',
  'run execute exec spawn',
  'stop cancel abort kill terminate',
  'quit exit',
  'show display view open',
  'select choose pick',
  'check validate verify',
  'refresh reload',
  'copy duplicate clone',
];

const THINGS = [
  'config configuration setting preference pref option cfg conf',
  'login signin',
  'logout signout',
  'signup register',
  'folder directory dir',
  'shortcut hotkey keybinding',
  'image img picture photo',
  'item entry',
  'dialog modal popup',
  'url link',
  'analytics telemetry',
  'notification notify',
];

const ABBREVIATIONS = [
  'app application',
  'arg argument',
  'auth authentication authenticate',
  'btn button',
  'cmd command',
  'ctx context',
  'db database',
  'dev developer',
  'doc document',
  'env environment',
  'err error',
  'info information',
  'init initialize initialise',
  'lang language',
  'lib library',
  'mic microphone',
  'msg message',
  'nav navigation',
  'param parameter',
  'pkg package',
  'pwd passwd password',
  'repo repository',
  'req request',
  'stats statistics',
  'sync synchronize synchronise',
  'sys system',
  'tmp temp temporary',
  'ws websocket',
];

export const ACTION_WORDS = new Set(ACTIONS.flatMap((group) => group.split(' ')));

function pluralOf(noun: string): string {
  return noun.endsWith('s') ? noun : `${noun.replace(/(?<![aeiou])y$/, 'ie')}s`;
}

/** A server matches a synonym only as it is spelt, so the nouns are listed with their plurals. */
const GROUPS = [
  ...ACTIONS.map((group) => group.split(' ')),
  ...[...THINGS, ...ABBREVIATIONS].map((group) => group.split(' ').flatMap((noun) => [noun, pluralOf(noun)])),
];

/** Each word, and the others that it stands for. */
export const SYNONYMS: ReadonlyMap<string, string[]> = new Map(
  GROUPS.flatMap((group) => group.map((word) => [word, [...new Set(group)].filter((one) => one !== word)])),
);

/** Names in code are made of short words, so typos are allowed a letter earlier than by Meilisearch's default. */
export const TYPO_WORD_SIZES = { oneTypo: 4, twoTypos: 8 };
