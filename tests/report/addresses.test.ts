import { expect, test } from 'vitest';
import type { Remote } from '../../src/report/data.js';
import { destinationsOf } from '../../src/report/page/links/destinations.js';
import { webPagesOf } from '../../src/report/remote.js';

test.each([
  ['https://github.com/o/r.git', 'https://github.com/o/r', 'github'],
  ['https://ann:hunter2@GitHub.com/o/r/', 'https://github.com/o/r', 'github'],
  ['https://ann:hun@ter2@github.com/o/r?token=hunter2#hunter2', 'https://github.com/o/r', 'github'],
  ['git@github.com:o/r.git', 'https://github.com/o/r', 'github'],
  ['git@github.com-work:o/r.js.git', 'https://github.com/o/r.js', 'github'],
  ['ssh://git@ssh.github.com:443/o/r.git', 'https://github.com/o/r', 'github'],
  ['ann:hunter2@gitlab.com:group/sub/r.git', 'https://gitlab.com/group/sub/r', 'gitlab'],
  ['ssh://git@gitlab.example.org:2222/o/r', 'https://gitlab.example.org/o/r', 'gitlab'],
  ['https://ann@bitbucket.org/o/r.git', 'https://bitbucket.org/o/r', 'bitbucket'],
  ['ssh://git@codeberg.org/o/r.git', 'https://codeberg.org/o/r', 'gitea'],
  ['http://gitea.example:3000/git/o/r.git', 'http://gitea.example:3000/git/o/r', 'gitea'],
  ['git://code.example/o/r', 'https://code.example/o/r', undefined],
])('%s is at %s', (address, url, forge) => expect(webPagesOf(address)).toEqual({ url, forge }));

test.each([
  '',
  '/srv/git/o/r.git',
  '../o/r',
  'C:/git/o/r',
  'C:\\git\\r',
  'file:///srv/o/r',
  'ext::sh -c x/y',
  'javascript:alert(1)//github.com/o/r',
  'javascript://github.com/o/r%0aalert(1)',
  'https://ann:12/hunter2@github.com/o/r',
  'https://ann:12/hun/ter#2@github.com/o/r',
  "https://github.com/o/r'onclick='x",
  'git@git"hub.com:o/r',
])('%j has no web pages', (address) => expect(webPagesOf(address)).toBeUndefined());

const REMOTE: Remote = {
  url: 'https://h.example/o/r',
  commit: 'c0',
  prefix: 'my app/',
  uncommitted: ['new.ts'],
};

function hrefOf(id: string, path: string, line?: number, root = '/home/ann/r', remote = REMOTE) {
  return destinationsOf(remote)
    .find((destination) => destination.id === id)!
    .hrefOf(path, line, root);
}

test.each([
  ['github', 'blob/c0/my%20app/src/a%23b.ts#L7'],
  ['gitlab', '-/blob/c0/my%20app/src/a%23b.ts#L7'],
  ['bitbucket', 'src/c0/my%20app/src/a%23b.ts#lines-7'],
  ['gitea', 'src/commit/c0/my%20app/src/a%23b.ts#L7'],
] as const)('a place on %s', (forge, rest) => {
  expect(destinationsOf({ ...REMOTE, forge })[0]!.hrefOf('src/a#b.ts', 7, '')).toBe(`${REMOTE.url}/${rest}`);
});

test.each([
  ['vscode', '/home/ann/r/', 'vscode://file/home/ann/r/a%26b.ts:7'],
  ['cursor', 'C:\\My work\\r', 'cursor://file/C:/My%20work/r/a%26b.ts:7'],
  ['vscodium', '\\\\?\\C:\\r', 'vscodium://file/C:/r/a%26b.ts:7'],
  ['vscode', '\\\\wsl$\\Debian\\home\\r', 'vscode://vscode-remote/wsl+Debian/home/r/a%26b.ts:7'],
  ['zed', '/', 'zed://file/a%26b.ts:7'],
  ['idea', '/r', 'idea://open?file=/r/a%26b.ts&line=7'],
  ['vscode', 'javascript:alert(1)//', undefined],
  ['vscode', '', undefined],
])('a place in %s, below %j', (id, root, href) => expect(hrefOf(id, 'a&b.ts', 7, root)).toBe(href));

test('a file that leaves the root has no link, and one that the commit lacks has none to the host', () => {
  for (const path of ['../../x', '/etc/x', 'a\\..\\..\\x'])
    expect([hrefOf('github', path), hrefOf('vscode', path)]).toEqual([undefined, undefined]);
  expect([hrefOf('github', 'new.ts'), hrefOf('vscode', 'new.ts')]).toEqual([
    undefined,
    'vscode://file/home/ann/r/new.ts',
  ]);
});

test('an editor is the default unless the host is known', () => {
  expect(destinationsOf(REMOTE)[0]!.id).toBe('vscode');
  expect(destinationsOf({ ...REMOTE, forge: 'github', url: 'javascript:x' })).toEqual(
    destinationsOf(undefined),
  );
});
