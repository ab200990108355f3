import { expect, it } from 'vitest';
import { ServerBackend } from '../../src/search/server-backend.js';
import { connectTo } from '../meilisearch/support/server.js';
import { startStandIn } from '../meilisearch/support/stand-in.js';

const PREFIX = 'name STARTS WITH save';

it.each([
  ['1.5.1', PREFIX, 'invalid_search_filter', 'Was expecting an operation', 'too old for STARTS WITH'],
  ['1.12.0', PREFIX, 'feature_not_enabled', 'It requires enabling a feature', 'too old for STARTS WITH'],
  ['1.50.0', PREFIX, 'invalid_search_filter', 'Attribute `name` is not filterable', 'not filterable'],
  ['1.5.1', 'name = "STARTS WITH"', 'invalid_search_filter', 'Unheard of', 'Unheard of'],
  ['0.27.1', 'kind IN [edge]', 'invalid_filter', 'Was expecting', 'version 0.27.1, which is too old'],
])('explains why version %s refuses %s (%s)', async (version, filter, code, message, words) => {
  const standIn = await startStandIn();
  standIn.version = version;
  standIn.fault = ({ route }) =>
    route.endsWith('search') && { status: 400, body: JSON.stringify({ code, message }) };
  await expect(new ServerBackend(connectTo(standIn)).list(filter, 1)).rejects.toThrow(words);
});
