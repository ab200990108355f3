// What only the stand-in can show: which requests are sent, and what happens when they fail.
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { probeServer } from '../../src/meilisearch/probe.js';
import { batchesOf } from '../../src/upload/batches.js';
import { bundleOf, command } from '../meilisearch/support/documents.js';
import { connectTo, upload } from '../meilisearch/support/server.js';
import { type Fault, type StandIn, startStandIn } from '../meilisearch/support/stand-in.js';

vi.mock('node:timers/promises', () => ({ setTimeout: vi.fn(async () => {}) }));

let standIn: StandIn;
beforeEach(async () => {
  standIn = await startStandIn();
  vi.mocked(sleep).mockClear();
});

const send = (names: string, options = {}) =>
  upload(bundleOf([...names].map((name) => command(name))), connectTo(standIn), options);
const held = () =>
  [...standIn.indexes.get('map')!.documents.values()]
    .map(({ name }) => name)
    .sort()
    .join('');
const onAdd = (fault: Fault, times = Infinity) => {
  standIn.fault = ({ route }) => route.endsWith('/documents') && times-- > 0 && fault;
};

it('bounds a batch in count and in bytes', () => {
  expect([...batchesOf(['a', 'b', 'c'], 2, 100)]).toEqual([['a', 'b'], ['c']]);
  expect([...batchesOf(['too long', 'é', 'é', 'a'], 10, 6)]).toEqual([['too long'], ['é', 'é'], ['a']]);
});

it('sends batches with progress, and writes nothing the second time', async () => {
  const progress: string[] = [];
  await send('abcde', { batchSize: 2, onProgress: (text: string) => progress.push(text) });
  await send('abcde');
  expect(progress).toContain('Sending 4 of 5 documents');
  expect(standIn.sent('/documents')).toHaveLength(3);
  expect(standIn.sent('PATCH /indexes/map/settings')).toHaveLength(1);
  expect(standIn.sent('POST /indexes')).toHaveLength(1);
  expect(standIn.sent('/delete-batch')).toEqual([]);
});

it('carries on when another upload creates the index first', async () => {
  await send('a');
  standIn.fault = ({ route }) =>
    route === 'GET /indexes/map' && { status: 404, body: '{"message":"No.","code":"index_not_found"}' };
  await send('b');
  expect(held()).toBe('b');
});

it.each<Fault>(['drop', { status: 429 }, { status: 502, body: '<h1>Bad Gateway</h1>' }])(
  'retries after %j, but not for ever',
  async (fault) => {
    onAdd(fault, 2);
    await send('a');
    expect(held()).toBe('a');
    onAdd(fault);
    await expect(send('b')).rejects.toThrow(standIn.url);
    expect(standIn.sent('/documents')).toHaveLength(6);
  },
);

describe('Retry-After', () => {
  it.each<Record<string, string>>([
    { 'retry-after': '7' },
    { 'retry-after': 'Thu, 01 Jan 2026 00:00:07 GMT', date: 'Thu, 01 Jan 2026 00:00:00 GMT' },
  ])('is waited for as %j', async (headers) => {
    onAdd({ status: 429, headers }, 1);
    await send('a');
    expect(sleep).toHaveBeenCalledWith(7000);
    expect(held()).toBe('a');
  });

  it('is told to the user when it is too long to wait for', async () => {
    onAdd({ status: 503, headers: { 'retry-after': '3600' } });
    await expect(send('a')).rejects.toMatchObject({ remedy: expect.stringContaining('3600 s') });
    expect(standIn.sent('/documents')).toHaveLength(1);
  });

  it.each(['soon', '-5', ''])('is passed over as "%s"', async (text) => {
    onAdd({ status: 429, headers: { 'retry-after': text } }, 1);
    await send('a');
    expect(sleep).toHaveBeenCalledWith(1);
  });
});

describe('an old server', () => {
  const tooOld = {
    message: expect.stringContaining('too old'),
    remedy: expect.stringContaining('1.2 or later'),
  };

  it.each(['0.27.1', '1.1.1'])('of version %s is refused before any write', async (version) => {
    standIn.version = version;
    await expect(send('a')).rejects.toMatchObject(tooOld);
    expect(standIn.requests).toHaveLength(1);
  });

  it.each(['1.2.0', '1.10.0-rc.1', '2.0.0'])('of version %s will do', async (version) => {
    standIn.version = version;
    await send('a');
    expect(held()).toBe('a');
  });

  it('is known by a missing route when the key may not read the version', async () => {
    standIn.fault = ({ route }) =>
      route === 'GET /version' ? { status: 403 } : route.endsWith('/fetch') && { status: 405 };
    await expect(send('a')).rejects.toMatchObject(tooOld);
  });
});

it('gives up on a server that does not answer', async () => {
  standIn.fault = () => 'hang';
  const patience = { timeoutMs: 50, retries: 1, backoffMs: 1 };
  await expect(send('a', { patience })).rejects.toThrow('no answer in 0.05 s');
});

it('does not retry a refusal, or repeat the key that it quotes', async () => {
  standIn.fault = ({ key }) => ({ status: 403, body: JSON.stringify({ message: `Bad key ${key}.` }) });
  const connection = connectTo({ url: standIn.url, key: 'open-sesame' });
  await expect(upload(bundleOf([]), connection)).rejects.toThrow('answered 403: Bad key [key].');
  expect(standIn.requests.map(({ route }) => route)).toEqual(['GET /version', 'GET /indexes/map']);
});

it('does not follow a redirect', async () => {
  const elsewhere = await startStandIn();
  onAdd({ status: 307, headers: { location: elsewhere.url } });
  await expect(send('a')).rejects.toThrow('answered 307');
  expect(elsewhere.requests).toEqual([]);
});

it.each(['<html>', 'null', '{}'])('says that a server which answers %s is not Meilisearch', async (body) => {
  standIn.fault = () => ({ status: 200, body });
  await expect(send('a')).rejects.toThrow('does not answer like Meilisearch');
});

it('halves a batch that is too large, down to one document', async () => {
  standIn.fault = ({ route, body }) => route.endsWith('/documents') && body.length > 700 && { status: 413 };
  await send('abcdefg');
  expect(held()).toBe('abcdefg');
  onAdd({ status: 413 });
  await expect(send('h')).rejects.toThrow('answered 413');
});

it.each([true, false])('removes nothing when a batch fails, with wait %s', async (wait) => {
  await send('a');
  onAdd('fail-task');
  await expect(send('b', { wait })).rejects.toThrow('no more space left on the device');
  standIn.runTasks();
  expect(held()).toBe('a');
});

it('does not wait when told not to, if there is nothing to remove', async () => {
  await send('a', { wait: false });
  expect(held()).toBe('');
  standIn.runTasks();
  expect(held()).toBe('a');
});

it('loses nothing current when it is cut off at any request, and a second run completes it', async () => {
  let wasCutOff = true;
  for (let allowed = 0; wasCutOff; allowed++) {
    standIn.fault = () => undefined;
    await send('abc');
    let left = allowed;
    standIn.fault = () => left-- <= 0 && 'drop';
    wasCutOff = await send('cde', { batchSize: 1 }).then(
      () => false,
      () => true,
    );
    standIn.runTasks();
    expect(held()).toMatch(/^(abc[de]*|[ab]?cde)$/);

    standIn.fault = () => undefined;
    await send('cde');
    expect(held()).toBe('cde');
  }
});

describe('the probe', () => {
  it('reports a server that is too old', async () => {
    standIn.version = '1.1.1';
    expect(await probeServer(connectTo(standIn))).toMatchObject({
      version: '1.1.1',
      problem: expect.stringContaining('too old'),
    });
  });

  it('does not take a failing server for a working key', async () => {
    onAdd({ status: 503 });
    const probe = await probeServer(connectTo(standIn));
    expect([probe.key, probe.problem]).toEqual([undefined, expect.stringContaining('503')]);
  });

  it('reports a server that is down', async () => {
    standIn.fault = () => 'drop';
    const probe = await probeServer(connectTo(standIn));
    expect(probe.health).toBeUndefined();
    expect(probe.problem).toContain('Cannot reach Meilisearch');
  });
});
