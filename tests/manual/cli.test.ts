import { expect, test } from 'vitest';
import { createProgram } from '../../src/cli/program.js';
import { runCli } from '../support/cli.js';
import { matchesOf, PAGES, readPage } from './pages.js';

const REFERENCE = readPage('docs/cli.md');
const COMMANDS = matchesOf(REFERENCE, /^## `(.+)`$/gm);

function sectionOf(heading: string): string {
  return REFERENCE.split(/^## /m).find((section) => section.startsWith(`${heading}\n`)) ?? '';
}

/** The flags in the first column of a section's table. */
function documentedFlags(section: string): string[] {
  return matchesOf(matchesOf(section, /^\| ([^|]+)/gm).join(), /`(--[^`]+)`/g).sort();
}

/** One block of the help, such as "Options". */
async function helpBlock(args: string[], title: string): Promise<string> {
  const { stdout } = await runCli([...args, '--help']);
  return stdout.split('\n\n').find((block) => block.startsWith(`${title}:`)) ?? '';
}

function flagsIn(block: string): string[] {
  const flags = matchesOf(block, /^ {2}(?:-\w, )?(--[\w-]+(?: <\w+>)?)/gm);
  return flags.filter((flag) => flag !== '--help').sort();
}

test('the reference has the commands and the global flags of --help', async () => {
  const commands = matchesOf(await helpBlock([], 'Commands'), /^ {2}([\w-]+)/gm);
  expect([...COMMANDS, 'help']).toEqual(commands);
  expect(documentedFlags(sectionOf('Global flags'))).toEqual(flagsIn(await helpBlock([], 'Options')));
});

test.each(COMMANDS)('the reference has the flags and choices of %s --help', async (command) => {
  const [section, options] = [sectionOf(`\`${command}\``), await helpBlock([command], 'Options')];
  expect(documentedFlags(section)).toEqual(flagsIn(options));
  for (const choice of matchesOf(options, /"(\w+)"/g)) expect(section).toContain(`\`${choice}\``);
});

test('every example in the manual names a command and flags that exist', () => {
  const program = createProgram(() => {});
  const examples = PAGES.flatMap((page) =>
    matchesOf(readPage(page), /(?:^|^\$ |`)source-map-tauri ([a-z][^`|#\n]*)/gm),
  );
  expect(examples.length).toBeGreaterThan(20);
  for (const example of examples) {
    const command = program.commands.find((each) => each.name() === example.split(' ')[0]);
    expect(command, example).toBeDefined();
    const known = [...program.options, ...command!.options].map(({ long }) => long);
    expect(known, example).toEqual(expect.arrayContaining(matchesOf(example, / (--[\w-]+)/g)));
  }
});
