import { describe, expect, test } from 'vitest';
import { appConfig, dependencies, expectFindings, page } from './support.js';

const IPC = 'ipc: http://ipc.localhost';
const ERROR = ['error csp_blocks_request src/App.tsx:2'];
const WARNING = ['warning csp_blocks_request src/App.tsx:2'];
const AT_CONFIG = 'src-tauri/tauri.conf.json:1';
const IMPORTS = `import { convertFileSrc } from '@tauri-apps/api/core'; import axios from 'axios';`;

const app = (code: string, csp: unknown, more = {}, window = {}) => ({
  ...appConfig({ windows: [window], security: { csp, assetProtocol: { enable: true } } }),
  ...page(code, IMPORTS),
  ...more,
});

test.each([
  ['https://a.test', 'https://a.test/x', []],
  ['https://a.test', 'https://b.test/x', ERROR],
  ['https://a.test', 'https://a.test:8443/x', ERROR],
  ['https://a.test:*', 'https://a.test:8443/x', []],
  ['https://a.test', 'https://a.test:443/x', []],
  ['http://a.test', 'https://a.test/x', []],
  ['https://a.test', 'http://a.test/x', ERROR],
  ['https://*.a.test', 'https://c.b.a.test/x', []],
  ['https://*.a.test', 'https://a.test/x', ERROR],
  ['https://a.test/v1', 'https://a.test/v1/x', ERROR],
  ['https://a.test/v1/', 'https://a.test/v1/x?y', []],
  ['a.test', 'https://a.test/x', WARNING],
  ['wss://a.test', 'https://a.test/x', WARNING],
  ["'self'", '/x', []],
  ["'self'", 'http://localhost:8000/x', ERROR],
  ['*', 'https://a.test/x', []],
  ['*', 'data:text/plain,x', ERROR],
  ['https://a.test', 'https://${location.hash}/x', []],
  ['https://a.test/v1/', 'https://a.test/${location.hash}', []],
  ['https://a.test', 'https://b.test/${location.hash}', ERROR],
  ['http://localhost:1', 'http://localhost:${location.hash}/x', []],
])('connect-src %s and a request to %s', async (source, url, expected) => {
  await expectFindings(app(`fetch(\`${url}\`);`, `connect-src ${IPC} ${source}`), expected);
});

describe("under default-src 'self'", () => {
  const strict = "default-src 'self'";

  test.each([
    [`new WebSocket('wss://a.test');`, ERROR],
    [`new EventSource('https://a.test/feed');`, ERROR],
    [`axios.create({ baseURL: 'https://a.test' }).get('/x');`, ERROR],
    [`axios.create({ baseURL: 'https://a.test', adapter: viaRust }).get('/x');`, []],
    [`window.fetch = (url) => viaRust(url); fetch('https://a.test/x');`, []],
    [`const logo = <img src="https://a.test/logo.png" />;`, ERROR],
    [`const logo = <img src="/logo.png" />;`, []],
    ['const logo = <img src={`data:image/png;base64,${location.hash}`} />;', ERROR],
    [`const clip = <video src={URL.createObjectURL(new Blob())} />;`, ERROR],
    [`new Audio('https://a.test/bell.mp3');`, ERROR],
    ["fetch(`${import.meta.env.API ?? 'http://localhost:3000'}/x`);", []],
    ["fetch(`${import.meta.env.API ?? 'https://a.test'}/x`);", WARNING],
  ])('%s', async (code, expected) => {
    await expectFindings(app(code, strict), expected);
  });

  test('the advice keeps what default-src gave, and mends the fault', async () => {
    const code = `fetch('https://user:hunter2@a.test/x');`;
    const [finding] = await expectFindings(app(code, strict), ERROR);
    expect(JSON.stringify(finding)).not.toContain('hunter2');
    const directive = /"(.*)"/.exec(finding!.remediation!)![1];
    expect(directive).toBe(`connect-src 'self' ${IPC} https://a.test`);
    await expectFindings(app(`fetch('https://a.test/x');`, `${strict}; ${directive}`), []);
  });

  test("a worker's requests, and those that a plugin takes over, are outside it", async () => {
    const request = `fetch('https://a.test/x');`;
    await expectFindings(app('', strict, { 'src/sync.worker.ts': request }), []);
    await expectFindings(app(request, strict, dependencies('tauri-plugin-cors-fetch = "4"')), []);
  });

  test('a policy of the release config alone gives a warning', async () => {
    const release = {
      'src-tauri/tauri.release.conf.json': JSON.stringify({ app: { security: { csp: strict } } }),
    };
    await expectFindings(app(`fetch('https://a.test/x');`, null, release), WARNING);
  });
});

describe('a convertFileSrc URL', () => {
  const BOTH = 'asset: http://asset.localhost';
  const shown = 'const cover = <img src={convertFileSrc(location.hash)} />;';
  const unseen = 'store(convertFileSrc(location.hash)); const cover = <img src={load()} />;';

  test.each([
    [shown, `img-src ${BOTH}`, []],
    [shown, `img-src *`, WARNING],
    [shown, `img-src 'self'; media-src ${BOTH}`, ERROR],
    [shown, 'img-src asset: https://asset.localhost', WARNING],
    [unseen, `default-src 'self'`, ERROR],
    [unseen, `default-src 'self'; media-src ${BOTH}`, []],
    [unseen, `default-src 'self'; font-src ${BOTH}`, []],
    [unseen, `default-src 'self'; img-src asset:; media-src ${BOTH}`, WARNING],
    [unseen, `default-src asset:; img-src ${BOTH}`, []],
    [`store(convertFileSrc('a.mp3'));`, `default-src 'self'; img-src ${BOTH}`, ERROR],
  ])('%s under %s', async (code, csp, expected) => {
    await expectFindings(app(code, csp), expected);
  });

  test('is https on Windows with useHttpsScheme', async () => {
    await expectFindings(
      app(shown, 'img-src asset: https://asset.localhost', {}, { useHttpsScheme: true }),
      [],
    );
  });
});

test.each([
  [`connect-src ${IPC}`, undefined],
  ["default-src 'self'", undefined],
  ['connect-src ipc:', 'makes on windows.'],
  [{ 'connect-src': ['*'] }, 'makes on linux and macOS.'],
  [`connect-src ${IPC}; connect-src 'self'`, 'makes.'],
])("invoke's own request under %j", async (csp, where) => {
  const findings = await expectFindings(
    app('', csp),
    where ? [`warning csp_blocks_request ${AT_CONFIG}`] : [],
  );
  if (where) expect(findings[0]!.message).toContain(where);
});

test.each([
  [{ csp: null }, ['info']],
  [{ csp: "script-src 'self' https://cdn.test" }, []],
  [{ csp: 'script-src https://*' }, ['warning']],
  [{ csp: "script-src https: 'strict-dynamic'" }, []],
  [{ csp: 'default-src *' }, []],
  [{ csp: 'default-src *', dangerousDisableAssetCspModification: true }, ['warning']],
  [{ csp: 'img-src *', dangerousDisableAssetCspModification: ['script-src'] }, ['warning']],
])('weak_csp and %j', async (security, severities) => {
  const expected = severities.map((severity) => `${severity} weak_csp ${AT_CONFIG}`);
  await expectFindings(appConfig({ security }), expected, ['weak_csp']);
});
