import { setTimeout as sleep } from 'node:timers/promises';
import { Meilisearch, MeilisearchApiError, type MeilisearchErrorResponse } from 'meilisearch';
import { isObject } from '../support/json.js';
import type { Connection } from './connection.js';
import { ServerError, toServerError } from './server-error.js';

export interface Patience {
  /** For one request. It is also the longest pause that a server may ask for. */
  timeoutMs: number;
  retries: number;
  /** The pause before the first retry. It doubles each time. */
  backoffMs: number;
}

function errorBody(text: string): MeilisearchErrorResponse | undefined {
  try {
    const body: unknown = JSON.parse(text);
    return isObject(body) && typeof body.message === 'string'
      ? (body as MeilisearchErrorResponse)
      : undefined;
  } catch {
    return undefined;
  }
}

/** The client's own transport follows redirects, and loses the status of a proxy's error page. */
async function exchange(...[url, init]: Parameters<typeof fetch>): Promise<unknown> {
  const response = await fetch(url, { ...init, redirect: 'manual' });
  const text = await response.text();
  if (!response.ok) throw new MeilisearchApiError(response, errorBody(text));
  const body: unknown = JSON.parse(text);
  if (!isObject(body)) throw new SyntaxError('Every reply of Meilisearch is an object.');
  return body;
}

/** The official client, with time-outs, retries and errors for people. */
export class Server {
  private readonly client: Meilisearch;

  constructor(
    readonly connection: Connection,
    private readonly patience: Patience,
  ) {
    const { url: host, key: apiKey } = connection;
    this.client = new Meilisearch({ host, apiKey, timeout: patience.timeoutMs, httpClient: exchange });
  }

  /** The request may be repeated, so it must do no harm twice. Throws `ServerError`. */
  async ask<T>(request: (client: Meilisearch) => Promise<T>): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await request(this.client);
      } catch (thrown) {
        const error = toServerError(thrown, this.connection);
        const { transient, retryAfterMs = 0 } = error.facts;
        const { retries, backoffMs, timeoutMs } = this.patience;
        if (!transient || attempt >= retries || retryAfterMs > timeoutMs) throw error;
        await sleep(Math.max(retryAfterMs, backoffMs * 2 ** attempt));
      }
    }
  }

  /** As `ask`, for a request whose failure is an answer too. */
  attempt<T>(request: (client: Meilisearch) => Promise<T>): Promise<T | ServerError> {
    return this.ask(request).catch((error: unknown) => {
      if (error instanceof ServerError) return error;
      throw error;
    });
  }
}
