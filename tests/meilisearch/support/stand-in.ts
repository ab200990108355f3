// A local stand-in for Meilisearch that can also be told to fail.
import { randomUUID } from 'node:crypto';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { Refusal, StandInIndex } from './stand-in-index.js';

export interface Request {
  /** Such as `POST /indexes/map/documents`. */
  route: string;
  key?: string;
  body: string;
}

/** `drop` closes the connection unheard; `hang` never answers; `fail-task` accepts a write and fails it later. */
export type Fault =
  'drop' | 'hang' | 'fail-task' | { status: number; body?: string; headers?: Record<string, string> };

const ACTIONS: Record<string, string> = {
  'GET /version': 'version',
  'GET /tasks': 'tasks.get',
  'GET /tasks/*': 'tasks.get',
  'POST /indexes': 'indexes.create',
  'GET /indexes/*': 'indexes.get',
  'GET /indexes/*/settings': 'settings.get',
  'PATCH /indexes/*/settings': 'settings.update',
  'GET /indexes/*/documents': 'documents.get',
  'POST /indexes/*/documents/fetch': 'documents.get',
  'POST /indexes/*/documents': 'documents.add',
  'POST /indexes/*/documents/delete-batch': 'documents.delete',
  'POST /indexes/*/search': 'search',
  'POST /multi-search': 'search',
};

const patternOf = (route: string) => route.replace(/^(\w+ \/\w+\/)[^/]+/, '$1*');

export class StandIn {
  readonly requests: Request[] = [];
  readonly indexes = new Map<string, StandInIndex>();
  url = '';
  version = '1.50.0';
  private readonly madeKeys = new Map<string, { actions: string[]; indexes: string[] }>();
  /** Asked about each request. */
  fault: (request: Request) => Fault | undefined | false = () => undefined;
  private readonly tasks: any[] = [];
  private readonly server = http.createServer((request, response) => void this.serve(request, response));

  constructor(private readonly keys: { master?: string } = {}) {}

  async start() {
    await new Promise<void>((resolve) => this.server.listen(0, '127.0.0.1', resolve));
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  async stop() {
    this.server.closeAllConnections();
    await new Promise((resolve) => this.server.close(resolve));
  }

  /** The requests so far whose route ends in this way. */
  sent(ending: string) {
    return this.requests.filter(({ route }) => route.endsWith(ending));
  }

  /** Runs the queue up to a task. Left alone, a task stays queued, as on a server that is very busy. */
  runTasks(last = Infinity) {
    for (const task of this.tasks.filter(({ uid, status }) => uid <= last && status === 'enqueued')) {
      try {
        task.run();
        task.status = 'succeeded';
      } catch (error: any) {
        Object.assign(task, { status: 'failed', error: { message: error.message, code: error.code } });
      }
    }
  }

  private async serve(incoming: http.IncomingMessage, response: http.ServerResponse) {
    const url = new URL(incoming.url!, this.url);
    const key = incoming.headers.authorization?.replace('Bearer ', '');
    const request = { route: `${incoming.method} ${url.pathname}`, key, body: await text(incoming) };
    this.requests.push(request);
    const fault = this.fault(request);
    if (fault === 'hang') return;
    if (fault === 'drop') return response.destroy();
    if (typeof fault === 'object') {
      return response.writeHead(fault.status, fault.headers).end(fault.body);
    }
    try {
      this.authorize(request);
      const reply = this.answer(request, url.searchParams, fault === 'fail-task');
      response.writeHead('taskUid' in reply ? 202 : 200).end(JSON.stringify(reply));
    } catch (error: any) {
      response
        .writeHead(error.status ?? 400)
        .end(JSON.stringify({ message: error.message, code: error.code }));
    }
  }

  private authorize({ route, key }: Request) {
    const { master } = this.keys;
    if (!master || key === master || route === 'GET /health') return;
    if (!key) throw new Refusal(401, 'missing_authorization_header', 'The Authorization header is missing.');
    const { actions = [], indexes = [] } = this.madeKeys.get(key) ?? {};
    const index = /\/indexes\/([^/]+)/.exec(route)?.[1];
    if (actions.includes(ACTIONS[patternOf(route)]) && (!index || indexes.includes(index))) return;
    throw new Refusal(403, 'invalid_api_key', 'The provided API key is invalid.');
  }

  private index(uid: string) {
    const index = this.indexes.get(uid);
    if (!index) throw new Refusal(404, 'index_not_found', `Index \`${uid}\` not found.`);
    return index;
  }

  private create({ uid, primaryKey = null }: any) {
    if (this.indexes.has(uid)) throw new Refusal(409, 'index_already_exists');
    this.indexes.set(uid, new StandInIndex(primaryKey));
  }

  /** The first poll finds a task still queued. */
  private poll(uid: number) {
    if (this.tasks[uid].wasPolled) this.runTasks(uid);
    return Object.assign(this.tasks[uid], { wasPolled: true });
  }

  private answer({ route, body }: Request, query: URLSearchParams, failsTask: boolean): object {
    const uid = route.split('/')[2];
    const enqueue = (write: () => unknown) => {
      const fail = () => {
        throw new Refusal(500, 'no_space_left_on_device', 'There is no more space left on the device.');
      };
      const taskUid = this.tasks.length;
      this.tasks.push({ uid: taskUid, status: 'enqueued', error: null, run: failsTask ? fail : write });
      return { taskUid, status: 'enqueued' };
    };
    if (body === '?') throw new Refusal(400, 'malformed_payload');
    switch (patternOf(route)) {
      case 'GET /health':
        return { status: 'available' };
      case 'GET /version':
        return { pkgVersion: this.version };
      case 'POST /keys': {
        const key = randomUUID();
        this.madeKeys.set(key, JSON.parse(body));
        return { key };
      }
      case 'DELETE /keys/*':
        return { deleted: this.madeKeys.delete(uid) };
      case 'GET /tasks':
        return {
          results: this.tasks.filter(({ status }) => query.get('statuses')?.includes(status)).reverse(),
        };
      case 'GET /tasks/*':
        return this.poll(Number(uid));
      case 'POST /indexes':
        return enqueue(() => this.create(JSON.parse(body)));
      case 'DELETE /indexes/*':
        return enqueue(() => this.indexes.delete(uid));
      case 'GET /indexes/*':
        return { uid, primaryKey: this.index(uid).primaryKey };
      case 'GET /indexes/*/settings':
        return this.index(uid).settings;
      case 'PATCH /indexes/*/settings':
        return enqueue(() => this.index(uid).configure(JSON.parse(body)));
      case 'POST /indexes/*/documents':
        if (body === '') throw new Refusal(400, 'missing_payload');
        return enqueue(() => {
          this.index(uid).primaryKey ??= query.get('primaryKey');
          this.index(uid).add(body.split('\n').filter(Boolean));
        });
      case 'POST /indexes/*/documents/delete-batch':
        return enqueue(() => JSON.parse(body).forEach((id: string) => this.index(uid).documents.delete(id)));
      case 'GET /indexes/*/documents':
        return this.index(uid).fetch({});
      case 'POST /indexes/*/documents/fetch':
        return this.index(uid).fetch(JSON.parse(body));
      case 'POST /multi-search':
        return { results: JSON.parse(body).queries.map((one: any) => this.index(one.indexUid).search(one)) };
      case 'POST /indexes/*/search':
        return this.index(uid).search(JSON.parse(body));
      default:
        throw new Refusal(404, 'not_found');
    }
  }
}

/** A stand-in that stops when the test ends. */
export async function startStandIn(keys?: { master?: string }) {
  const standIn = await new StandIn(keys).start();
  onTestFinished(() => standIn.stop());
  return standIn;
}
