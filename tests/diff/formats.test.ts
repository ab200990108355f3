import { describe, expect, test } from 'vitest';
import { toMarkdown } from '../../src/diff/formats/markdown.js';
import { toText } from '../../src/diff/formats/text.js';
import { findingsSince } from '../../src/diff/since.js';
import type { Change, Diff, ItemEntry, PowerEntry } from '../../src/diff/types.js';
import type { Warning } from '../../src/model/documents.js';
import { valueMaker } from '../privacy/values.js';
import { APP } from '../support/app.js';
import { hasGit } from '../support/git.js';
import { scanFolder } from '../support/scan.js';
import { CONFIG, Repository, RUST } from './repository.js';
import { addCommand, addPlugin, diffOf, grant, RUN_BASH } from './support.js';

const make = valueMaker(7);

function power(text: string, danger: PowerEntry['power']['danger'] = 'low', window = 'main'): PowerEntry {
  const grants = [{ name: text, source_path: text }];
  const terms = { except: [text], remote_urls: [text], condition: text };
  return {
    ...{ subject: 'power', change: 'gained', name: text, widens: true, app: text, window },
    power: { kind: 'program', danger, text, scope: [], commands: [], grants, ...terms },
  };
}

function command(name: string): ItemEntry {
  const details = [{ aspect: `argument ${name}`, before: name, after: name }];
  return { subject: 'command', change: 'changed', name, widens: false, source_path: name, details };
}

function diffWith(changes: Change[], name = 'main'): Diff {
  const widens = changes.some((one) => one.widens);
  return {
    before: { name, commit: '1a2b3c4d' },
    after: { name: 'the working tree' },
    apps: ['a', 'b'],
    widens,
    changes,
  };
}

/** What is left to be read as markup, by CommonMark's rule for code spans. */
const outsideCode = (markdown: string) => markdown.replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, '');

test.each(['`', '``` ', '\\', '\n\n# ', '\r| ', '\u001b[2J\u202e'])('text after %j stays text', (start) => {
  const text = `${start}EVIL @octocat #12 <img src=x> [a](https://a.example) :tada: ${start}`;
  const finding = {
    id: 'a',
    warning_type: 'rule',
    severity: 'error',
    message: text,
    remediation: text,
    source_path: text,
  };
  const changes: Change[] = [
    power(text, 'high', text),
    command(text),
    { subject: 'finding', change: 'new', name: 'rule', widens: false, finding: finding as Warning },
  ];
  const [diff, plain] = [diffWith(changes, text), toMarkdown(diffWith(changes, text))];
  expect(plain.match(/EVIL/g)!.length).toBeGreaterThan(12);
  expect(outsideCode(plain)).not.toMatch(/EVIL|[@<[|`\\]|#1/);
  for (const output of [plain, toText(diff)]) expect(output).not.toMatch(/[^\P{Cc}\n]|\u202e|^# /mu);
});

describe('Markdown that would not fit a comment', () => {
  const many = (count: number, one: (name: string) => Change) =>
    Array.from({ length: count }, (_, at) => one(`näme_${at}`));

  test('keeps what widens, and counts the rest', () => {
    const lost = many(2000, (name) => ({ ...power(name), change: 'lost', widens: false }));
    const markdown = toMarkdown(diffWith([...lost, ...many(2000, command), power('Run bash')]));
    expect(Buffer.byteLength(markdown)).toBeLessThan(61_000);
    expect(markdown).toContain('**widens** low: `Run bash`');
    const cut = Number(/no room for (\d+) more changes\./.exec(markdown)![1]);
    expect(cut + markdown.match(/^- /gm)!.length).toBe(4001);
  });

  test('keeps the most dangerous, and says that widening is cut', () => {
    const markdown = toMarkdown(diffWith([...many(2000, power), power('Run bash', 'critical')]));
    expect(markdown).toContain('Run bash');
    expect(markdown).toMatch(/no room for (\d+) more changes, \*\*\1 of which widen access/);
  });

  test('is not filled by one text', () => {
    const markdown = toMarkdown(diffWith([power('x'.repeat(100_000), 'critical'), power('Run bash')]));
    expect(markdown).toContain('and 99000 more characters');
    expect(markdown).toContain('Run bash');
  });
});

test('a long list is folded, unless all is asked for', () => {
  const diff = diffWith(
    Array.from({ length: 14 }, (_, at) => ({ ...power('Run bash'), window: `w${at + 10}` })),
  );
  expect(toText(diff)).toContain('w21 and 2 more of');
  expect(toText(diff, { verbose: true })).toContain('w21, w22, w23 of');
});

describe.skipIf(!hasGit)('a value that only one side knows to be secret', () => {
  // Only its key shows what it is.
  const value = make.token(24);
  const GIVEAWAY = { '.env': `DB_PASSWORD=${value}\n` };

  function useEverywhere(repository: Repository): Repository {
    grant(addPlugin(repository, 'shell'), {
      ...RUN_BASH,
      allow: [{ name: 'a', cmd: 'psql', args: [value] }],
    });
    addCommand(repository, 'load', '() -> Key { todo!() }');
    repository.edit(
      RUST,
      'pub fn run',
      `#[derive(serde::Serialize)] enum Key { #[serde(rename = "${value}")] A }\npub fn run`,
    );
    return repository.call(`invoke('${value}'); fetch('/beds/${value}');`);
  }

  test.each(['HEAD~ HEAD', 'HEAD HEAD~'])('is in no format of diff %s', async (refs) => {
    const repository = useEverywhere(new Repository({ ...APP, ...GIVEAWAY }))
      .write({ '.env': '' })
      .commit();
    expect(JSON.stringify(await scanFolder(repository.root))).toContain(value);
    const diff = await diffOf(repository, refs);
    expect(new Set(diff.changes.map(({ subject }) => subject))).toEqual(
      new Set(['power', 'command', 'endpoint', 'shape', 'finding']),
    );
    expect(JSON.stringify(diff) + toText(diff) + toMarkdown(diff)).not.toContain(value);
  });

  test('is not in the findings since a ref', async () => {
    const { root } = useEverywhere(new Repository({ ...APP, ...GIVEAWAY })).write({ '.env': '' });
    const { bundle, fresh } = await findingsSince('HEAD', { root });
    expect(fresh.size).toBeGreaterThan(0);
    expect(JSON.stringify(bundle.warnings)).not.toContain(value);
  });

  test('does not differ from its own mask', async () => {
    const repository = useEverywhere(new Repository()).commit().write(GIVEAWAY);
    expect((await diffOf(repository)).changes).toMatchObject([{ change: 'new', name: 'secret_literal' }]);
  });

  test('stays masked when the newer config turns redaction off', async () => {
    const repository = useEverywhere(new Repository({ ...APP, ...GIVEAWAY }));
    repository.write({ [CONFIG]: '[scan]\nredact_secrets = false' });
    expect(JSON.stringify(await diffOf(repository))).not.toContain(value);
    expect(
      JSON.stringify((await findingsSince('HEAD', { root: repository.root })).bundle.warnings),
    ).not.toContain(value);
  });
});
