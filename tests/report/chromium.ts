import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { writeBundle } from '../../src/bundle/write.js';
import type { Bundle } from '../../src/model/documents.js';
import { runCli } from '../support/cli.js';
import { writeTree } from '../support/tree.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Without these, Chromium calls home on its own. */
const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** `CHROMIUM_PATH`, or else the first on the PATH. */
function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return process.env.CHROMIUM_PATH || candidates.find((file) => fs.existsSync(file));
}

export const executablePath = findChromium();
if (!executablePath)
  process.stderr.write(
    "The report's browser tests are skipped: put chromium on the PATH, or set CHROMIUM_PATH.\n",
  );

/** Starts one browser for the tests of a `describe`. */
export function useChromium() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: QUIET_FLAGS });
  });
  afterAll(() => browser?.close());

  async function newPage(options?: BrowserContextOptions) {
    const page = await browser.newPage({ offline: true, ...options });
    onTestFinished(() => page.close());
    return page;
  }

  /** Opens a bundle's report. The test fails on any console message, error or request. */
  async function open(bundle: Bundle, hash = '', options?: BrowserContextOptions) {
    const input = writeTree();
    writeBundle(bundle, input);
    const url = pathToFileURL((await runCli(['report', '--input', input])).stdout.trim()).href;
    const page = await newPage(options);
    const trouble: string[] = [];
    page.on('console', (message) => trouble.push(message.text()));
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('request', (request) => request.url().startsWith(url) || trouble.push(request.url()));
    onTestFinished(() => expect(trouble).toEqual([]));
    await page.goto(url + hash);
    const heading = (name: string) => page.getByRole('heading', { name, exact: true }).first().waitFor();
    const texts = (selector: string) => page.locator(selector).allTextContents();
    const hrefs = async (selector: string) =>
      Promise.all((await page.locator(selector).all()).map((link) => link.getAttribute('href')));
    const go = async (tab: string, title: string) => {
      await page.getByRole('navigation').getByRole('link', { name: tab }).click();
      await heading(title);
    };
    return { page, heading, texts, hrefs, go };
  }

  return { open, newPage };
}
