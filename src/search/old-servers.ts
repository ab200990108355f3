import { ServerError } from '../meilisearch/server-error.js';
import type { Server } from '../meilisearch/server.js';
import { assertNewEnough, versionOf } from '../meilisearch/version.js';
import { conditionsOf } from './filter/evaluate.js';
import { parseFilter } from './filter/parse.js';

/** Before 1.11 the operator is a syntax error, and then up to 1.16 an experimental feature. */
function lacksStartsWith({ facts, message }: ServerError, filter: string): boolean {
  const isSyntaxError = facts.code === 'invalid_search_filter' && !message.includes('not filterable');
  return (
    (isSyntaxError || facts.code === 'feature_not_enabled') &&
    conditionsOf(parseFilter(filter)).some(({ type }) => type === 'prefix')
  );
}

/** Throws a search's failure, in better words if the server's age is the cause. Only a failure costs a request. */
export async function throwExplained(error: ServerError, filter: string, server: Server): Promise<never> {
  const { status = 0 } = error.facts;
  if (![400, 404, 405].includes(status)) throw error;
  assertNewEnough(await versionOf(server).catch(() => undefined), server);
  if (!lacksStartsWith(error, filter)) throw error;
  throw new ServerError(
    `Meilisearch at ${server.connection.url} is too old for STARTS WITH, which needs version 1.17.`,
    'Upgrade the server, or search a bundle with --input. From 1.11 on, the experimental feature containsFilter also turns it on.',
  );
}
