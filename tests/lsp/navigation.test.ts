import { expect, test } from 'vitest';
import { valueMaker } from '../privacy/values.js';
import { APP } from '../support/app.js';
import { API, PERMISSIONS, PET_APP, PETS } from './app.js';
import { CAPABILITY, Editor, IMPORT, PAGE, RUST } from './editor.js';

const LIST_PETS = [`${PETS}:10 list_pets`];
const FEED_PET = [`${PETS}:13 feed_pet`];

test("a command's name leads to its definition, however it is written", async () => {
  const editor = await Editor.on(PET_APP);
  expect(await editor.definitions(API, "'list_pets'")).toEqual(LIST_PETS);
  expect(await editor.definitions(API, "call('list")).toEqual(LIST_PETS);
  expect(await editor.definitions(PAGE, 'loadPets()')).toEqual(LIST_PETS);
  expect(await editor.definitions(PAGE, 'Command.Fe‸ed')).toEqual(FEED_PET);
  expect(await editor.definitions(API, "'feed_pet'")).toEqual(FEED_PET);
  expect(await editor.definitions(RUST, 'pets::li‸st_pets')).toEqual(LIST_PETS);
  expect(await editor.definitions(RUST, 'pets::fe‸ed_pet')).toEqual(FEED_PET);
  expect(await editor.definitions(RUST, '// fe‸ed_pet')).toEqual([]);
  expect(await editor.definitions(PAGE, '>li‸st_pets')).toEqual([]);
});

test('twins under different cfgs are both definitions, and a renamed command is found by its new name', async () => {
  const twin = (cfg: string) => `#[cfg(${cfg})]\n#[tauri::command(rename = "say-hi")]\nfn greet() {}\n`;
  const editor = await Editor.on({
    [RUST]: (APP[RUST] as string).replace(/^[^]*?(?=pub fn run)/, twin('windows') + twin('not(windows)')),
    [PAGE]: `${IMPORT}export default () => invoke('say-hi');`,
  });
  expect(await editor.definitions(PAGE, 'say-hi')).toEqual([`${RUST}:3 greet`, `${RUST}:6 greet`]);
  expect(await editor.references(RUST, 'fn gr‸eet')).toEqual(
    [`${PAGE}:2 'say-hi'`, `${RUST}:9 greet`].sort(),
  );
});

test('a command leads back to its callers through wrappers', async () => {
  const editor = await Editor.on(PET_APP);
  const uses = [`${API}:6 'list_pets'`, `${PAGE}:6 loadPets`, `${PAGE}:7 loadPets`, `${RUST}:8 list_pets`];
  expect(await editor.references(PETS, 'list_pets')).toEqual(uses.sort());
  expect(await editor.references(API, 'list_pets', true)).toEqual([...uses, ...LIST_PETS].sort());
  expect(await editor.references(PETS, 'feed_pet')).toContain(`${PAGE}:3 Command.Feed`);
  expect(await editor.references('src-tauri/src/old.rs', 'list_pets')).toEqual([]);
});

test('an event leads to its emits, and back to its listeners', async () => {
  const editor = await Editor.on(PET_APP);
  expect(await editor.definitions(PAGE, "), 'pet‸-fed'")).toEqual([`${PETS}:14 FED`]);
  expect(await editor.definitions(PAGE, "log('pet‸-fed'")).toEqual([]);
  expect(await editor.definitions(PAGE, 'bowl-empty')).toEqual([`${PETS}:15 "bowl-empty"`]);
  expect(await editor.references(PETS, 'pet-fed')).toEqual([`${PETS}:14 FED`, `${PAGE}:4 'pet-fed'`]);
  const hover = await editor.hover(PAGE, "), 'pet‸-fed'");
  expect(hover).toContain('type Payload = Pet;\ntype Pet = { pet_name: string }');
  expect(hover).toContain(`Emitted at: \`${PETS}:14\``);
});

test('a permission leads to its definition and says what it allows', async () => {
  const editor = await Editor.on(PET_APP);
  expect(await editor.definitions(CAPABILITY, 'keeper')).toEqual([`${PERMISSIONS}:7 "keeper"`]);
  expect(await editor.definitions(PERMISSIONS, '["al‸low-pets')).toEqual([`${PERMISSIONS}:2 "allow-pets"`]);
  expect(await editor.references(PERMISSIONS, '"keeper"')).toEqual([`${CAPABILITY}:1 "keeper"`]);
  expect(await editor.hover(CAPABILITY, 'keeper')).toMatch(
    /a keeper does[^]*Allows: `feed_pet`, `list_pets`/,
  );
  expect(await editor.definitions(CAPABILITY, 'dialog:')).toEqual([]);
  expect(await editor.hover(CAPABILITY, 'dialog:')).toContain('Allows: `plugin:dialog|open`');
});

test('a hover has the signature, the comment, the shapes and the windows', async () => {
  const editor = await Editor.on(PET_APP);
  const hover = await editor.hover(API, 'list_pets');
  expect(hover).toContain('/// Lists the pets of a ward.\npub async fn list_pets(ward_id: u32) -> Vec<Pet>');
  expect(hover).toContain('type Arguments = { wardId: number };\ntype Result = Pet[];');
  expect(hover).toMatch(/^Windows that may call it: `main`$/m);
  expect(await editor.hover('src-tauri/src/old.rs', 'list_pets')).toContain('No handler list registers it.');
  expect(await editor.hover(API, 'export')).toBeUndefined();

  editor.replace(CAPABILITY, ',"keeper"', '');
  await editor.diagnostics(CAPABILITY);
  expect(await editor.hover(API, 'list_pets')).toContain('No window may call it.');
  editor.type(CAPABILITY, '{');
  await editor.diagnostics(CAPABILITY);
  expect(await editor.hover(API, 'list_pets')).toContain('cannot be told');
});

test('while no new map can be made, the last one is carried through the edits', async () => {
  const editor = await Editor.on(PET_APP);
  await editor.hover(API, 'list_pets');
  editor.type('source-map-tauri.toml', '[');
  await editor.diagnostics('source-map-tauri.toml');
  editor.replace(PAGE, 'export default', '// 😀\n\nexport default');
  editor.replace(PAGE, 'loadPets();', 'loadPetsAgain();');
  editor.replace(PAGE, 'bowl-empty', 'bowl-full');
  editor.replace(PETS, 'const FED', '\n\nconst FED');
  expect(await editor.hover(PAGE, 'Command.Feed')).toContain('Command `feed_pet`');
  expect(await editor.definitions(PAGE, 'Command.Feed')).toEqual([`${PETS}:15 feed_pet`]);
  expect(await editor.hover(PAGE, 'loadPetsAgain')).toBeUndefined();
  expect(await editor.hover(PAGE, 'bowl-full')).toBeUndefined();
});

test('a name that was just typed is found', async () => {
  const editor = await Editor.on(PET_APP);
  await editor.hover(API, 'list_pets');
  editor.replace(PAGE, 'loadPets();', "call('feed_pet');");
  expect(await editor.hover(PAGE, 'feed_pet')).toContain('Command `feed_pet`');
});

test("the repository's text stays text in a hover", async () => {
  const editor = await Editor.on({
    [RUST]: `/// \`\`\`\n/// ![x](https://example.org/x.png) \u001b[2J\n${APP[RUST]}`,
    [PAGE]: `import { emit } from '@tauri-apps/api/event';\n${IMPORT}invoke('greet'); emit('\` <img src=x> [a](b)');`,
  });
  const hover = await editor.hover(PAGE, 'greet');
  expect(hover).toContain('````rust\n/// ```');
  expect(hover!.replace(/^````rust[^]*?^````$/m, '')).not.toContain('example.org');
  expect(hover).not.toContain('\u001b');
  expect(await editor.hover(PAGE, '<img')).toContain('Event `` ` <img src=x> [a](b) ``');
});

test('no secret or PHI value leaves the server', async () => {
  const make = valueMaker(7);
  const [token, ssn] = [make.github(), make.ssn()];
  const editor = await Editor.on({
    ...PET_APP,
    [PETS]: PET_APP[PETS].replace('of a ward', `with ${token} for SSN ${ssn}`).replace('bowl-empty', token),
    [PERMISSIONS]: `${PET_APP[PERMISSIONS].replace('a keeper does', token)}
[[permission]]\nidentifier = "scoped"\nscope.allow = [{ url = "https://example.org/?token=${token}" }]`,
  });
  editor.replace(PAGE, 'loadPets();', `call('${token}');`);
  expect(await editor.findings(PAGE)).toEqual(
    expect.arrayContaining([`secret_literal ${token}`, `unknown_command '${token}'`]),
  );
  expect(await editor.hover(API, 'list_pets')).toContain('REDACTED');
  expect(await editor.hover(CAPABILITY, 'keeper')).toContain('REDACTED');
  expect(await editor.hover(PERMISSIONS, 'scoped')).toContain('Scope: ');
  expect(await editor.hover(PETS, `&app, "gh‸p`)).toContain('REDACTED');
  expect(await editor.complete('src/new.ts', "import { hear } from './api'; hear(f, '‸")).toHaveLength(2);
  expect(await editor.complete(CAPABILITY, '{ "permissions": ["‸')).not.toEqual([]);
  editor.type('source-map-tauri.toml', `[scan]\n${token} = 1`);
  await editor.diagnostics('source-map-tauri.toml');
  expect(editor.shown).toHaveLength(1);
  for (const value of [token, ssn]) expect(editor.output).not.toContain(value);
});
