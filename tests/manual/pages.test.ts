import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runCli } from '../support/cli.js';
import { fixturePath } from '../support/scan.js';
import { writeTree } from '../support/tree.js';
import { matchesOf, PAGES, readPage, ROOT } from './pages.js';

function anchorsOf(page: string): string[] {
  return matchesOf(readPage(page), /^#+ (.+)$/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const broken = matchesOf(readPage(page), /\]\((?!https?:)([^)\s]+)\)/g).filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? path.join(path.dirname(page), file) : page;
    return !fs.existsSync(path.join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken).toEqual([]);
});

test('the README lists every page', () => {
  const listed = matchesOf(readPage('README.md'), /^\| \[.+?\]\((.+?)\)/gm);
  expect(listed.sort()).toEqual(PAGES.slice(1).sort());
});

test("the README's tarball has the package's version", () => {
  const { name, version } = JSON.parse(readPage('package.json'));
  expect(readPage('README.md')).toContain(`./${name}-${version}.tgz`);
});

test("the README's first command prints what the manual shows", async () => {
  const [words = ''] = matchesOf(readPage('README.md'), /node bin\/source-map-tauri\.js (.+)/g);
  const cwd = writeTree();
  const filter = (source: string) => path.basename(source) !== '.repo-search';
  fs.cpSync(fixturePath('clinic'), path.join(cwd, 'fixtures/clinic'), { recursive: true, filter });
  const { stdout } = await runCli(words.split(' '), { cwd });
  expect(readPage('docs/explain.md')).toContain(`$ source-map-tauri ${words}\n${stdout}\`\`\``);
});
