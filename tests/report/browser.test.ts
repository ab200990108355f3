import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { DIAGRAM_BOXES, diagramOf } from '../../src/explain/tree.js';
import { toMermaid } from '../../src/explain/formats/mermaid.js';
import { printable } from '../../src/support/terminal.js';
import { APP } from '../support/app.js';
import { fixturePath, scanFiles, scanFolder } from '../support/scan.js';
import { executablePath, useChromium } from './chromium.js';
import { callingEach, capability, explainApp, HOSTILE_NAMES, manyCallers } from '../explain/support.js';

describe.skipIf(!executablePath)('in Chromium', () => {
  const { open, newPage } = useChromium();
  const clinic = () => scanFolder(fixturePath('clinic'));

  test('the overview has the commit and the findings, and its heat map leads to flows', async () => {
    const bundle = await clinic();
    bundle.projectInfo.git_commit = 'abcdef'.repeat(6) + 'abcd';
    const { page, heading, texts } = await open(bundle);
    expect(await texts('.title code')).toEqual(['abcdefabcdef']);
    expect((await texts('.severity')).slice(0, 2)).toEqual(['0errors', '0warnings']);
    const cell = page.locator('a.heat.critical').first();
    const count = Number(await cell.textContent());
    await cell.click();
    await heading('plugin:records|upload_patient_file');
    expect(await texts('.result .badge.critical')).toHaveLength(count);
    expect(await texts('.result')).toHaveLength(count);
  });

  test('the keyboard searches and picks; the flow runs left to right, and its link can be shared', async () => {
    const { page, heading, texts } = await open(await clinic());
    await page.keyboard.press('/');
    await page.keyboard.type('list queue');
    expect((await texts('.result .name')).slice(0, 2)).toEqual(['list_queue', 'allow-list-queue']);
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await heading('list_queue');
    expect(page.url()).toContain('target=command:list_queue');

    await page.reload();
    await heading('list_queue');
    const lefts = [];
    for (const kind of [
      'component',
      'hook',
      'function',
      'invoke',
      'command',
      'permission',
      'capability',
      'window',
    ])
      lefts.push((await page.locator(`.box:has(.kind:text-is("${kind}"))`).first().boundingBox())!.x);
    expect(lefts).toEqual([...new Set(lefts)].sort((a, b) => a - b));

    await page.locator('a.box', { hasText: 'WaitingRoomBoard' }).click();
    await heading('WaitingRoomBoard');
    await page.goBack();
    await heading('list_queue');
  });

  test('the matrix shows each window by plugin, and remote origins apart', async () => {
    const web = { windows: ['main'], local: false, remote: { urls: ['https://a.example'] } };
    const files = { ...APP, ...capability('web', { ...web, permissions: ['core:window:allow-close'] }) };
    const { page, texts, go } = await open(await scanFiles(files));
    await go('Access', 'What each window may call');
    expect(await texts('thead .remote')).toEqual([
      'Remote origins',
      expect.stringContaining('https://a.example'),
    ]);
    await page.getByRole('button', { name: 'App commands' }).click();
    expect(await texts('tr:has(a:text-is("greet")) td')).toEqual(['✓', '–']);
    await page.getByRole('searchbox').fill('window close');
    expect(await texts('tbody tr')).toEqual(['External', 'window–1 of 1', 'close–✓']);
  });

  test('the search box takes a typo', async () => {
    const { page, texts } = await open(await clinic());
    await page.keyboard.press('/');
    await page.keyboard.type('list qeueu');
    expect(await texts('.result .name')).toEqual([]);
    await page.getByRole('searchbox').fill('list qeuue');
    expect((await texts('.result .name'))[0]).toBe('list_queue');
  });

  test('findings have their fixes, and what is unresolved has its place', async () => {
    const source = callingEach(['gret'])['src/App.tsx'] + '\ninvoke(location.hash);';
    const { texts, go } = await open(await scanFiles({ ...APP, 'src/App.tsx': source }));
    expect((await texts('.severity'))[0]).toBe('1error');
    await go('Findings', 'Findings');
    expect((await texts('.finding'))[0]).toMatch(/^errorunknown_command.*Fix .*greet/);
    await go('Unresolved', 'What the scan could not resolve');
    expect(await texts('.card .place')).toEqual(['src/App.tsx:5']);
  });

  test('a large flow unfolds, and the theme switches', async () => {
    const { page } = await open(
      await scanFiles({ ...APP, ...manyCallers(12) }),
      '#flows?target=command:greet',
    );
    expect(await page.locator('.box').count()).toBeLessThan(40);
    await page.locator('.legend button').click();
    expect(await page.locator('.box').count()).toBe(40);

    const ground = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
    const light = await ground();
    await page.getByRole('button', { name: 'Light / dark' }).click();
    expect(await ground()).not.toBe(light);
  });

  test('text from the repository stays text', async () => {
    const bundle = await scanFiles({ ...APP, ...callingEach(HOSTILE_NAMES) }, { repo: HOSTILE_NAMES[0] });
    const { page, heading, texts, go } = await open(bundle, '#flows?kind=external');
    for (const name of HOSTILE_NAMES.map(printable)) {
      await page
        .locator('.result')
        .nth((await texts('.result .name')).indexOf(name))
        .click();
      await heading(name);
    }
    await go('Findings', 'Findings');
    expect(await page.locator('img').count()).toBe(0);
    const policy = await page.locator('meta[http-equiv]').getAttribute('content');
    expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-[^' ]+'; style-src 'sha256-[^' ]+';/);
  });

  test('Mermaid draws hostile names as they are written', async () => {
    const diagram = toMermaid(
      diagramOf((await explainApp(callingEach(HOSTILE_NAMES))).of('App'), DIAGRAM_BOXES),
    );
    const page = await newPage();
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('mermaid/dist/mermaid.min.js') });
    await page.evaluate(
      `mermaid.render('d', ${JSON.stringify(diagram)}).then(({ svg }) => { document.body.innerHTML = svg; })`,
    );
    const labels = await page.locator('.node').allTextContents();
    expect(labels.slice(1).map((label) => label.replace(/^invoke |\u2060|src\/App.tsx:\d+$/g, ''))).toEqual(
      expect.arrayContaining(HOSTILE_NAMES.map(printable)),
    );
  });
});
