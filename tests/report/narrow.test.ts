import { describe, expect, test } from 'vitest';
import { callingEach, capability, manyCallers } from '../explain/support.js';
import { APP } from '../support/app.js';
import { fixturePath, scanFiles, scanFolder } from '../support/scan.js';
import { executablePath, useChromium } from './chromium.js';

const PHONE = { viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true };
/** Only the matrix may scroll sideways, within its frame. */
const TOO_WIDE = `[...document.querySelectorAll('html, main, nav, .detail, .results, .canvas, .card')]
  .filter((box) => box.scrollWidth > box.clientWidth || box.getBoundingClientRect().right > 390)
  .map((box) => box.tagName + '.' + box.className)`;

describe.skipIf(!executablePath)('in Chromium, at 390 px', () => {
  const { open } = useChromium();

  test('no view scrolls sideways, whatever the length of its names', async () => {
    const long = 'x'.repeat(120);
    const scoped = { identifier: 'http:default', allow: [{ url: `https://${long}.example` }] };
    const bundle = await scanFiles(
      {
        ...APP,
        ...manyCallers(12),
        [`src/${long}/${long}.tsx`]: `${callingEach([long])['src/App.tsx']}\ninvoke(location.hash);`,
        'src-tauri/Cargo.toml': `${APP['src-tauri/Cargo.toml']}tauri-plugin-http = "2"\n`,
        ...capability(long, {
          windows: ['main', long],
          remote: { urls: [`https://${long}.example`] },
          permissions: [scoped],
        }),
      },
      { repo: long },
    );
    const { page } = await open(bundle, '', PHONE);
    const targets = ['command:greet', `command:${long}`, 'window:main', `capability:${long}`];
    const [address] = page.url().split('#');
    for (const view of [
      'overview',
      'flows',
      'access',
      'findings',
      'unresolved',
      ...targets.map((one) => `flows?target=${one}`),
    ]) {
      await page.goto(`${address}#${view}`);
      await page.reload();
      expect(await page.evaluate(TOO_WIDE), view).toEqual([]);
    }
    await page.getByRole('button', { name: 'Links' }).tap();
    expect(await page.evaluate(TOO_WIDE)).toEqual([]);
  });

  test('a finger searches, follows a flow, goes back to the list and opens the matrix', async () => {
    const { page, heading, texts } = await open(await scanFolder(fixturePath('clinic')), '', PHONE);
    const tab = (name: string) => page.getByRole('navigation').getByRole('link', { name }).tap();
    await tab('Flows');
    await page.getByRole('searchbox').fill('call next');
    await page.locator('.result').first().tap();
    await heading('call_next');
    expect(await page.getByRole('searchbox').isVisible()).toBe(false);
    expect(await page.locator('.diagram').isVisible()).toBe(false);
    expect((await texts('.outline .name')).slice(0, 3)).toEqual(['call_next', 'callNext', 'FrontDesk']);
    await page.getByRole('link', { name: 'Back to the list' }).tap();
    expect(await page.getByRole('searchbox').inputValue()).toBe('call next');
    await page.locator('.result').first().tap();
    await page.locator('.outline').getByRole('link', { name: 'FrontDesk', exact: true }).tap();
    await heading('FrontDesk');

    await tab('Access');
    await page.getByRole('button', { name: 'App commands' }).tap();
    await page.locator('.matrix').getByRole('link', { name: 'list_queue' }).tap();
    await heading('list_queue');
    await tab('Findings');
    await page.locator('.tabs').getByRole('link', { name: 'error' }).tap();
    await page.getByText('No findings.').waitFor();
  });
});
