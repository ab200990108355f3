import { type Command, Help } from 'commander';

const EXAMPLES: [words: string, meaning: string][] = [
  ['check', 'find the calls that will fail'],
  ['scan', 'write the map to .repo-search/tauri'],
  ['search save file', 'find things in the map'],
  ['explain save_file', 'see who calls a command, and who may'],
  ['rules unknown_command', 'read about a finding'],
];

function examplesOf(program: Command): string {
  const width = Math.max(...EXAMPLES.map(([words]) => words.length));
  const lines = EXAMPLES.map(([words, meaning]) => `  ${program.name()} ${words.padEnd(width)}  ${meaning}`);
  return ['Examples:', ...lines].join('\n');
}

/** Commander puts the options first. A newcomer needs the commands and some examples before them. */
export function formatHelp(command: Command, helper: Help): string {
  const text = Help.prototype.formatHelp.call(helper, command, helper);
  if (command.parent) return text;
  const blocks = text.trimEnd().split('\n\n');
  const isOptions = (block: string): boolean => block.startsWith('Options:');
  const ordered = [
    ...blocks.filter((block) => !isOptions(block)),
    examplesOf(command),
    ...blocks.filter(isOptions),
  ];
  return `${ordered.join('\n\n')}\n`;
}
