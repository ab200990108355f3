import { describe, expect, test } from 'vitest';
import { callingEach } from '../explain/support.js';
import { APP } from '../support/app.js';
import { fixturePath, scanFiles, scanFolder } from '../support/scan.js';
import type { Files } from '../support/tree.js';
import { executablePath, useChromium } from './chromium.js';

const command = (name: string, attribute = '') => `${attribute}#[tauri::command]\npub fn ${name}() {}\n`;
const crate = (name: string) =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\n\n[dependencies]\ntauri = "2"\n`;

function app(name: string, definitions: string, handlers: string): Files {
  const files: Files = {
    ...APP,
    ...callingEach(['defined_nowhere', 'plugin:window|title']),
    'src-tauri/Cargo.toml': `${crate(name)}shared = { path = "../../shared" }\n`,
    'src-tauri/tauri.conf.json': String(APP['src-tauri/tauri.conf.json']).replaceAll('demo', name),
    'src-tauri/src/lib.rs':
      definitions + String(APP['src-tauri/src/lib.rs']).replace('[greet]', `[greet, ${handlers}]`),
  };
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [`${name}/${file}`, text]));
}

describe.skipIf(!executablePath)('in Chromium', () => {
  const { open } = useChromium();

  async function countsOf(bundle: Parameters<typeof open>[0]) {
    const { page, texts, go, heading } = await open(bundle);
    const [overview] = await texts('.tile:has-text("Commands") strong');
    await page.locator('.tile', { hasText: 'Commands' }).click();
    await page.locator('.result').first().waitFor();
    const [tab] = await texts('.picker [aria-current]:has-text("Commands") .count');
    const listed = await texts('.result .name');
    await go('Access', 'What each window may call');
    const [access] = await texts('.calls .title strong');
    return {
      counts: [overview, tab, String(listed.length), access?.split(' ')[0]],
      listed,
      page,
      texts,
      heading,
    };
  }

  test("a plugin's commands count in every view, and Tauri's own in none", async () => {
    const { counts, texts } = await countsOf(await scanFolder(fixturePath('clinic')));
    expect(counts).toEqual(['3', '3', '3', '3']);
    expect(await texts('.part .count')).toEqual(['3']);
  });

  test('twins and shared commands count once; unregistered ones and those of no app count too', async () => {
    const twins = command('twin', '#[cfg(unix)]\n') + command('twin', '#[cfg(windows)]\n');
    const { counts, listed, page, texts } = await countsOf(
      await scanFiles({
        ...app('one', twins + command('forgotten'), 'twin, shared::both'),
        ...app('two', '', 'shared::both'),
        'shared/Cargo.toml': crate('shared'),
        'shared/src/lib.rs': command('both'),
        'stray/Cargo.toml': crate('stray'),
        'stray/src/lib.rs': command('alone'),
      }),
    );
    expect(listed).toEqual(['alone', 'both', 'forgotten', 'greet', 'greet', 'twin']);
    expect(counts).toEqual(['6', '6', '6', '6']);
    expect(await texts('.part .count')).toEqual(['4', '2']);
    expect(await texts('.windowless .name')).toEqual(['alone']);
    await page.getByRole('searchbox').fill('forgotten');
    expect(await texts('tr:has(a:text("forgotten")) td')).toEqual(['not registered']);
  });
});
