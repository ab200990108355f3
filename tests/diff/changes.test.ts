import { describe, expect, test } from 'vitest';
import { APP } from '../support/app.js';
import { hasGit } from '../support/git.js';
import { CONFIG, PAGE, Repository, RUST } from './repository.js';
import { addCommand, diffOf, rowsOf } from './support.js';

const SERDE = '#[derive(serde::Serialize, serde::Deserialize)]';
const TYPES = `${SERDE}\npub struct Bed { name: String, soil: Soil }\n${SERDE}\npub enum Soil { Clay, Sand }\n`;

function withTypes(): Repository {
  const repository = new Repository().edit(RUST, '#[tauri', `${TYPES}#[tauri`);
  return addCommand(repository, 'load_bed', '(id: u32, near: bool) -> Bed { todo!() }').commit();
}

describe.skipIf(!hasGit)('commands', () => {
  test('one is added, and removed the other way round', async () => {
    const repository = addCommand(new Repository(), 'weed', '(depth: Option<u8>) {}').commit();
    const { changes } = await diffOf(repository, 'HEAD~ HEAD');
    expect(changes.find(({ subject }) => subject === 'command')).toMatchObject({
      ...{ change: 'added', name: 'weed', source_path: RUST },
      details: expect.arrayContaining([
        expect.objectContaining({ aspect: 'argument depth', after: 'number | null, optional' }),
      ]),
    });
    expect(rowsOf(await diffOf(repository, 'HEAD HEAD~'))).toEqual(['removed command weed']);
  });

  test.each([
    ['id: u32', 'id: String', 'argument id number → string'],
    [', near: bool', '', 'argument near boolean → -'],
    ['-> Bed', '-> Vec<Bed>', 'result Bed → Bed[]'],
    [', load_bed]', ']', 'registration registered → not registered'],
    [
      'todo!()',
      'std::process::Command::new("ls").spawn(); todo!()',
      'risk low → high; effects - → runs a process',
    ],
  ])('%j becomes %j', async (from, to, details) => {
    const rows = rowsOf(await diffOf(withTypes().edit(RUST, from, to)), 'command');
    expect(rows).toEqual([`changed command load_bed: ${details}`]);
  });

  test('the order of arguments, a state and a wider integer are no change', async () => {
    const repository = withTypes().edit(
      RUST,
      'id: u32, near: bool',
      'app: tauri::AppHandle, near: bool, id: u64',
    );
    expect((await diffOf(repository)).changes).toEqual([]);
  });

  test('a move to another module is no change, whatever its path says', async () => {
    const save = '#[tauri::command]\npub fn save(bed: Bed) { std::fs::write("a", "b"); }\n';
    const repository = new Repository().edit(RUST, '#[tauri', `${TYPES}${save}#[tauri`);
    repository.edit(RUST, '[greet]', '[greet, save]').commit();
    repository.edit(RUST, TYPES + save, 'mod patient;\n').edit(RUST, 'save]', 'patient::save]');
    repository.write({ 'src-tauri/src/patient.rs': TYPES + save });
    expect((await diffOf(repository)).changes).toEqual([]);
  });

  test("two apps' namesakes are told apart", async () => {
    const files = ['one', 'two'].flatMap((app) =>
      Object.entries(APP).map(([name, text]) => [`${app}/${name}`, String(text).replaceAll('demo', app)]),
    );
    const repository = new Repository(Object.fromEntries(files)).edit(`two/${RUST}`, '-> String', '-> u8');
    expect((await diffOf(repository)).changes).toMatchObject([{ name: 'greet', source_path: `two/${RUST}` }]);
  });
});

describe.skipIf(!hasGit)('shapes', () => {
  test('a change deep in a type names the command that carries it', async () => {
    expect(rowsOf(await diffOf(withTypes().edit(RUST, 'Sand', 'Loam')))).toEqual([
      'changed command load_bed: changed types - → Soil',
      'changed shape Soil: variant Loam - → "Loam"; variant Sand "Sand" → -',
    ]);
  });

  test('a field is named, and the order of fields and variants is no change', async () => {
    const repository = withTypes().edit(RUST, 'Clay, Sand', 'Sand, Clay');
    repository.edit(RUST, 'name: String, soil: Soil', 'soil: Soil, name: String, rows: u8');
    expect(rowsOf(await diffOf(repository), 'shape')).toEqual(['changed shape Bed: field rows - → number']);
  });

  test('a renamed type changes nothing that carries it', async () => {
    const repository = withTypes().edit(RUST, 'struct Bed', 'struct Plot').edit(RUST, '-> Bed', '-> Plot');
    expect(rowsOf(await diffOf(repository))).toEqual(['changed shape Plot: name Bed → Plot']);
  });

  test('a new namesake does not change the old type', async () => {
    const repository = addCommand(withTypes(), 'sleep', '() -> room::Bed { todo!() }');
    repository.edit(RUST, 'pub fn run', `mod room { ${SERDE} pub struct Bed { soft: bool } }\npub fn run`);
    expect(rowsOf(await diffOf(repository))).toEqual(['added command sleep', 'added shape RoomBed']);
  });
});

describe.skipIf(!hasGit)('endpoints and events', () => {
  test('an endpoint is known by its method and path, and not by the names of its variables', async () => {
    const repository = new Repository()
      .call('const get = (id) => fetch(`https://a.example/beds/${id}`);')
      .commit();
    repository.edit(PAGE, '(id)', '(bed)').edit(PAGE, '${id}', '${bed}');
    expect((await diffOf(repository)).changes).toEqual([]);
    repository.edit(PAGE, 'a.example', 'b.example').call(`fetch('/seeds', { method: 'POST' });`);
    expect(rowsOf(await diffOf(repository), 'endpoint')).toEqual([
      'added endpoint POST /seeds',
      'changed endpoint GET /beds/{bed}: hosts a.example → b.example',
    ]);
  });

  test('an event has a payload, and sides that send and hear it', async () => {
    const repository = addCommand(
      new Repository(),
      'ring',
      '(app: tauri::AppHandle) { app.emit("rung", 1); }',
    );
    expect(rowsOf(await diffOf(repository), 'event')).toEqual(['added event rung']);
    repository.commit().edit(RUST, '"rung", 1', '"rung", true');
    repository.edit(
      PAGE,
      'export',
      `import { once } from '@tauri-apps/api/event';\nonce('rung', () => {});\nexport`,
    );
    expect(rowsOf(await diffOf(repository), 'event')).toEqual([
      'changed event rung: heard by - → frontend; payload number → boolean',
    ]);
  });
});

describe.skipIf(!hasGit)('findings and the config', () => {
  test('errors are new or fixed, and follow a renamed file', async () => {
    const repository = new Repository().call(`invoke('wave');`).call(`invoke('bow');`).commit();
    repository.move(PAGE, 'src/Home.tsx').edit('src/main.tsx', './App', './Home');
    expect((await diffOf(repository)).changes).toEqual([]);
    expect((await diffOf(repository.edit('src/Home.tsx', 'bow', 'nod'))).changes).toMatchObject([
      { change: 'new', name: 'unknown_command', source_path: 'src/Home.tsx', line_start: 5 },
      { change: 'fixed', name: 'unknown_command', source_path: PAGE, line_start: 5 },
    ]);
  });

  test.each([
    ['[rules]\nunknown_command = "off"', 'rules.unknown_command: value the default → "off"'],
    ['[rules]\nunknown_command = "info"', 'rules.unknown_command: value the default → "info"'],
    ['[scan]\nexclude = ["src"]', 'scan.exclude: value [] → ["src"]'],
  ])('the edit %j hides no finding, and is listed', async (config, row) => {
    const repository = new Repository().call(`invoke('wave');`).write({ [CONFIG]: config });
    expect(rowsOf(await diffOf(repository))).toEqual([
      'new finding unknown_command',
      `changed setting ${row}`,
    ]);
  });

  test('a dropped exception of an exclusion hides nothing', async () => {
    const repository = new Repository({ ...APP, [CONFIG]: '[scan]\nexclude = ["App.*", "!App.tsx"]' });
    repository.call(`invoke('wave');`).edit(CONFIG, ', "!App.tsx"', '');
    expect(rowsOf(await diffOf(repository), 'finding')).toEqual(['new finding unknown_command']);
  });

  test('what both configs leave out stays out', async () => {
    const repository = new Repository({ ...APP, [CONFIG]: '[rules]\nunknown_command = "off"' });
    expect((await diffOf(repository.call(`invoke('wave');`))).changes).toEqual([]);
  });

  test.each(['[scan', '[rules]\nno_such_rule = "off"'])(
    'the config %j stops only the newer side',
    async (config) => {
      const repository = new Repository().write({ [CONFIG]: config });
      await expect(diffOf(repository)).rejects.toThrow(CONFIG);
      repository.commit().write({ [CONFIG]: '' });
      expect(rowsOf(await diffOf(repository), 'command', 'finding')).toEqual([]);
    },
  );
});
