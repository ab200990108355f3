import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import net, { type AddressInfo } from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { vi } from 'vitest';
import type { Connection } from '../../../src/meilisearch/connection.js';
import { loadForUpload, type UploadInput } from '../../../src/upload/load.js';
import { uploadDocuments, type UploadOptions } from '../../../src/upload/upload.js';
import { loadSettings } from '../../../src/workspace/settings.js';
import { StandIn } from './stand-in.js';

export interface TestServer {
  url: string;
  key?: string;
  isStandIn?: true;
  stop(): Promise<unknown>;
}

async function freePort() {
  const listener = net.createServer().listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { port } = listener.address() as AddressInfo;
  await once(listener.close(), 'close');
  return port;
}

async function startBinary(key: string): Promise<TestServer> {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'smt-meili-'));
  const address = `127.0.0.1:${await freePort()}`;
  const flags = ['--no-analytics', '--http-addr', address, '--master-key', key, '--db-path', 'data'];
  const child = spawn('meilisearch', flags, { cwd, stdio: 'ignore' });
  const exit = once(child, 'exit');
  const stop = async () => {
    child.kill();
    await exit;
    fs.rmSync(cwd, { recursive: true, force: true });
  };
  await vi
    .waitFor(() => fetch(`http://${address}/health`), { timeout: 60_000, interval: 100 })
    .catch(async (error) => {
      await stop();
      throw error;
    });
  return { url: `http://${address}`, key, stop };
}

/** The server at `MEILI_TEST_URL`, else a `meilisearch` on the path, else the stand-in if that may serve. */
export async function startServer(): Promise<TestServer> {
  const { MEILI_TEST_URL, MEILI_TEST_KEY } = process.env;
  if (MEILI_TEST_URL)
    return { url: MEILI_TEST_URL.replace(/\/$/, ''), key: MEILI_TEST_KEY, stop: async () => {} };
  const key = randomUUID();
  if (spawnSync('meilisearch', ['--version']).status === 0) return startBinary(key);
  if (process.env.MEILI_TEST_REQUIRED) throw new Error('MEILI_TEST_REQUIRED is set, and there is no server.');
  const standIn = await new StandIn({ master: key }).start();
  return { url: standIn.url, key, isStandIn: true, stop: () => standIn.stop() };
}

export function connectTo({ url, key }: { url: string; key?: string }, index = 'map'): Connection {
  return { url, key, index, configured: true };
}

export async function upload(
  input: string | UploadInput,
  connection: Connection,
  options: UploadOptions = {},
) {
  const loaded = loadForUpload(typeof input === 'string' ? { input } : input);
  const patience = { timeoutMs: 60_000, retries: 2, backoffMs: 1 };
  return uploadDocuments(loaded, connection, loadSettings({ root: import.meta.dirname }), {
    patience,
    ...options,
  });
}
