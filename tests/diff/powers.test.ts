import { describe, expect, test } from 'vitest';
import { toText } from '../../src/diff/formats/text.js';
import { APP } from '../support/app.js';
import { hasGit } from '../support/git.js';
import { CAPABILITY, CONFIG, Repository, RUST } from './repository.js';
import { addCommand, addPlugin, diffOf, grant, RUN_BASH, rowsOf } from './support.js';

const TAURI_CONFIG = 'src-tauri/tauri.conf.json';
const WRITES = 'std::fs::write("a", "b");';

function withShell(): Repository {
  return addPlugin(new Repository(), 'shell').commit();
}

describe.skipIf(!hasGit)('powers', () => {
  test('a gain comes first and widens, and its loss does not', async () => {
    const repository = addCommand(grant(withShell(), RUN_BASH), 'weed').commit();
    const gained = await diffOf(repository, 'HEAD~ HEAD');
    expect(gained.widens).toBe(true);
    expect(gained.changes[0]).toMatchObject({
      ...{ subject: 'power', change: 'gained', widens: true, window: 'main', source_path: CAPABILITY },
      name: expect.stringContaining('bash'),
    });
    const lost = await diffOf(repository, 'HEAD HEAD~');
    expect(lost.widens).toBe(false);
    expect(rowsOf(lost, 'power')).toEqual([expect.stringMatching(/^lost power .*bash/)]);
  });

  test('a new app widens', async () => {
    expect((await diffOf(new Repository({ 'README.md': '' }).write(APP))).widens).toBe(true);
  });

  test.each([{ [CONFIG]: '[scan]\nexclude = ["src-tauri"]' }, { '.gitignore': 'src-tauri\n' }])(
    '%j hides no widening',
    async (files) => {
      expect((await diffOf(grant(withShell(), RUN_BASH).write(files))).widens).toBe(true);
    },
  );

  test('a moved app, a renamed capability and an implied grant are no change', async () => {
    const repository = grant(withShell(), RUN_BASH).commit();
    grant(repository, 'core:event:allow-listen').move(CAPABILITY, 'src-tauri/capabilities/main.json');
    repository.edit('src-tauri/capabilities/main.json', '"default"', '"main"').move('src-tauri', 'desktop');
    expect((await diffOf(repository)).changes).toEqual([]);
  });

  test('a command that gains an effect is not lost, and one that loses it does not widen', async () => {
    const repository = addCommand(new Repository(), 'save', '() { todo!() }').commit();
    repository.edit(RUST, 'todo!()', WRITES).commit();
    expect(rowsOf(await diffOf(repository, 'HEAD~ HEAD'), 'power')).toEqual([
      'gained power Call save, which writes files',
    ]);
    expect(rowsOf(await diffOf(repository, 'HEAD HEAD~'), 'power')).toEqual([
      'lost power Call save, which writes files',
    ]);
  });

  test('windows share the changes that they have in common, whatever grants them', async () => {
    const repository = withShell().edit(TAURI_CONFIG, '"windows": [', '"windows": [{ "label": "side" },');
    const side = { identifier: 'side', windows: ['side'], permissions: ['core:default'] };
    repository.write({ 'src-tauri/capabilities/side.json': JSON.stringify(side) }).commit();
    side.permissions.push(RUN_BASH as never, 'core:window:allow-close');
    grant(repository, RUN_BASH).write({ 'src-tauri/capabilities/side.json': JSON.stringify(side) });
    const [shared = '', own = ''] = toText(await diffOf(repository)).split('\n\n');
    expect(shared).toMatch(/^Windows main, side\n.*bash.*\n.*side\.json.*\n.*default\.json.*$/);
    expect(own).toMatch(/^Window side\n.*window\|close/);
  });
});
