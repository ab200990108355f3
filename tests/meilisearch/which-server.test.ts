import { Meilisearch } from 'meilisearch';
import { expect, it, onTestFinished, vi } from 'vitest';
import { startServer } from './support/server.js';

it('says which server the tests use', async () => {
  const server = await startServer();
  onTestFinished(async () => void (await server.stop()));
  const { pkgVersion } = await new Meilisearch({ host: server.url, apiKey: server.key }).getVersion();
  expect(pkgVersion).toMatch(/^\d+\.\d+/);
  // Some reporters hide what a passing test writes through `console`.
  process.stdout.write(
    `The search tests use ${server.isStandIn ? 'a stand-in for Meilisearch' : `a real Meilisearch ${pkgVersion}`}.\n`,
  );
});

it('does not fall back to the stand-in when a real server is required', async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('MEILI_TEST_REQUIRED', '1').stubEnv('MEILI_TEST_URL', '').stubEnv('PATH', '');
  await expect(startServer()).rejects.toThrow('there is no server');
});
