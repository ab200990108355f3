import { MeilisearchApiError, MeilisearchRequestError, MeilisearchRequestTimeOutError } from 'meilisearch';
import { redactText } from '../privacy/redact.js';
import { codeOf, messageOf, UserError } from '../support/errors.js';
import { neededActions } from './actions.js';
import type { Connection } from './connection.js';

const LONGEST_REASON = 600;
const TRANSIENT_STATUSES = new Set([408, 429, 500, 502, 503, 504]);
const CHECK_THE_HOST = 'Check that the server runs and that the URL is right.';
const NETWORK_CAUSES = new Map([
  ['ECONNREFUSED', 'the connection was refused'],
  ['ECONNRESET', 'the connection was reset'],
  ['EPIPE', 'the connection was closed'],
  ['UND_ERR_SOCKET', 'the connection was closed'],
  ['UND_ERR_CONNECT_TIMEOUT', 'the connection timed out'],
  ['ETIMEDOUT', 'the connection timed out'],
  ['EAI_AGAIN', 'its name could not be looked up'],
]);

interface Facts {
  /** Absent when no reply came. */
  status?: number;
  /** Meilisearch's error code, or the system's. */
  code?: string;
  /** Another try may succeed. */
  transient?: boolean;
  /** How long the server asks to be left alone. */
  retryAfterMs?: number;
}

/** A failed request. Its message holds no key. */
export class ServerError extends UserError {
  constructor(
    message: string,
    remedy: string | undefined,
    readonly facts: Facts = {},
  ) {
    super(message, remedy);
  }

  /** The server wants a key, or another one. */
  get isRefusal(): boolean {
    return this.facts.status === 401 || this.facts.status === 403;
  }
}

/** A server's own words may quote the key or a document. */
export function safeReason(text: string, { key }: Connection): string {
  return redactText(key ? text.replaceAll(key, '[key]') : text).slice(0, LONGEST_REASON);
}

export function notMeilisearch({ url }: Connection): ServerError {
  return new ServerError(`${url} does not answer like Meilisearch.`, CHECK_THE_HOST);
}

function refusalRemedy(status: number, code: string | undefined, connection: Connection): string | undefined {
  if (status === 401 || status === 403) {
    if (connection.withheldKeyNote) return connection.withheldKeyNote;
    const advice = connection.key
      ? 'Check the key, and that it has not expired.'
      : 'Give a key as --meili-key, as MEILI_MASTER_KEY (which may hold any key), or in ~/.config/meilisearch/connect.json.';
    return `${advice}\n${neededActions(connection.index)}`;
  }
  if (code === 'index_not_found') return 'Run upload first, or name another index with --index.';
  if (code === 'invalid_search_filter')
    return 'Run upload, which brings the settings of the index up to date.';
  if (status === 413) return "Raise the server's --http-payload-size-limit.";
  if (status >= 300 && status < 400) return 'It redirects. Give the final address as the URL.';
  return code ? undefined : CHECK_THE_HOST;
}

/** `Retry-After` holds seconds or a date. A date is by the server's clock, which may not be ours. */
function retryAfterMsOf(headers: Headers): number | undefined {
  const text = headers.get('retry-after')?.trim() ?? '';
  if (/^\d+$/.test(text)) return Number(text) * 1000;
  const wait = Date.parse(text) - (Date.parse(headers.get('date') ?? '') || Date.now());
  return wait > 0 ? wait : undefined;
}

function refusal(error: MeilisearchApiError, connection: Connection): ServerError {
  const { status, headers } = error.response;
  const code = error.cause?.code;
  const transient = TRANSIENT_STATUSES.has(status);
  const retryAfterMs = transient ? retryAfterMsOf(headers) : undefined;
  return new ServerError(
    `Meilisearch at ${connection.url} answered ${status}: ${safeReason(error.message, connection)}`,
    retryAfterMs
      ? `It asks for a pause of ${Math.ceil(retryAfterMs / 1000)} s. Try again after that.`
      : refusalRemedy(status, code, connection),
    { status, code, transient, retryAfterMs },
  );
}

function silence({ cause }: MeilisearchRequestError, connection: Connection): ServerError {
  const start = `Cannot reach Meilisearch at ${connection.url}`;
  if (cause instanceof MeilisearchRequestTimeOutError) {
    const seconds = cause.cause.timeout / 1000;
    return new ServerError(`${start}: no answer in ${seconds} s.`, CHECK_THE_HOST, { transient: true });
  }
  const root = cause instanceof Error ? (cause.cause ?? cause) : cause;
  const code = codeOf(root);
  const known = NETWORK_CAUSES.get(code ?? '');
  const reason = known ?? (safeReason(messageOf(root), connection) || code);
  return new ServerError(`${start}: ${reason}.`, CHECK_THE_HOST, { code, transient: known !== undefined });
}

/** Words for whatever the client threw. */
export function toServerError(error: unknown, connection: Connection): ServerError {
  if (error instanceof MeilisearchRequestError && error.cause instanceof MeilisearchApiError) {
    return refusal(error.cause, connection);
  }
  if (error instanceof MeilisearchRequestError && error.cause instanceof SyntaxError) {
    return notMeilisearch(connection);
  }
  if (error instanceof MeilisearchRequestError) return silence(error, connection);
  throw error;
}
