import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { findRemote } from '../../src/report/checkout.js';
import { callingEach } from '../explain/support.js';
import { APP } from '../support/app.js';
import { commitAll, git, hasGit } from '../support/git.js';
import { scanFiles, scanFolder } from '../support/scan.js';
import { type Files, writeTree } from '../support/tree.js';
import { executablePath, useChromium } from './chromium.js';

/** A repository that has the app in a folder. */
function checkOut(files: Files = APP) {
  const top = writeTree(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`apps/desk/${name}`, text])),
  );
  const commit = commitAll(top);
  git(top, 'remote', 'add', 'backup', 'git@gitlab.com:other/copy.git');
  git(top, 'remote', 'add', 'origin', 'https://ann:hunter2@github.com/o/r.git');
  return { top, commit, root: path.join(top, 'apps/desk') };
}

test.skipIf(!hasGit)(
  "another machine's bundle takes the remote of a root that holds its commit and files",
  async () => {
    const { top, root, commit } = checkOut();
    const info = { ...(await scanFolder(root)).projectInfo, repo_path: path.join(top, 'gone') };
    const shown = ['src/App.tsx'];
    expect(findRemote(info, root, shown)).toMatchObject({
      url: 'https://github.com/o/r',
      prefix: 'apps/desk/',
      commit,
    });
    expect(findRemote(info, top, shown)).toBeUndefined();
    expect(
      findRemote({ ...info, repo_path: 'a\0b', git_commit: 'a'.repeat(40) }, root, shown),
    ).toBeUndefined();
    expect(findRemote({ ...info, git_commit: 'HEAD' }, root, shown)).toBeUndefined();
  },
);

describe.skipIf(!executablePath)('in Chromium', () => {
  const { open } = useChromium();

  test.skipIf(!hasGit)(
    'places lead to the host at the scanned commit, or to the editor that is chosen',
    async () => {
      const { top, root, commit } = checkOut();
      fs.writeFileSync(path.join(root, 'src/New.tsx'), callingEach(['greet'])['src/App.tsx']!);
      const bundle = await scanFolder(root);
      commitAll(top);
      const { page, hrefs } = await open(bundle, '#flows?target=command:greet');
      const onHost = `https://github.com/o/r/blob/${commit}/apps/desk`;
      expect(await hrefs('.subject .source')).toEqual([`${onHost}/src-tauri/src/lib.rs#L2`]);
      expect(await hrefs('.diagram .source')).toEqual(expect.arrayContaining([`${onHost}/src/App.tsx#L4`]));
      expect(await hrefs('.diagram .source:has-text("New.tsx")')).toEqual([null, null]);
      expect(await page.content()).not.toMatch(/hunter2|ann:/);

      await page.getByRole('button', { name: 'Links' }).click();
      await page.getByLabel('Open places in').selectOption('VS Code');
      expect((await hrefs('.subject .source'))[0]).toMatch(
        /^vscode:\/\/file\/.+\/apps\/desk\/src-tauri\/src\/lib\.rs:2$/,
      );
      await page.getByLabel('folder on your machine').fill('/my/copy');
      await page.reload();
      expect(await hrefs('.subject .source')).toEqual(['vscode://file/my/copy/src-tauri/src/lib.rs:2']);
    },
  );

  test('findings, their advice and unresolved calls link their places', async () => {
    const source = `import { getCurrentWindow } from '@tauri-apps/api/window';\n${APP['src/App.tsx']}
getCurrentWindow().minimize();\ninvoke(location.hash);`;
    const bundle = await scanFiles({ ...APP, 'src/App.tsx': source });
    bundle.projectInfo.repo_path = '/r';
    const { hrefs, go } = await open(bundle, '#findings?severity=error');
    expect(await hrefs('.finding .source')).toEqual([
      'vscode://file/r/src/App.tsx:8',
      'vscode://file/r/src-tauri/capabilities/default.json',
    ]);
    await go('Unresolved', 'What the scan could not resolve');
    expect(await hrefs('.card .source')).toEqual(['vscode://file/r/src/App.tsx:9']);
  });

  test('a hostile path or root stays within its link', async () => {
    const bundle = await scanFiles({ ...APP, ...callingEach(['gret']) });
    bundle.projectInfo.repo_path = '/"><img src=x>';
    bundle.warnings.find(({ severity }) => severity === 'error')!.source_path =
      'javascript:alert(1)?" onclick="x';
    const { page, hrefs } = await open(bundle, '#findings?severity=error');
    expect(await hrefs('.finding header .source')).toEqual([
      'vscode://file/%22%3E%3Cimg%20src%3Dx%3E/javascript%3Aalert(1)%3F%22%20onclick%3D%22x:3',
    ]);
    expect(await page.locator('img, [onclick]').count()).toBe(0);
  });
});
