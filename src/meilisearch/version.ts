import { notMeilisearch, safeReason, ServerError } from './server-error.js';
import type { Server } from './server.js';

/** The first that lists documents by a filter, which an upload depends on. */
const OLDEST = { major: 1, minor: 2 };

export const UPGRADE_THE_SERVER = `Upgrade the server to Meilisearch ${OLDEST.major}.${OLDEST.minor} or later.`;

/** Undefined when the key lacks the action `version`, which nothing else needs. */
export async function versionOf(server: Server): Promise<string | undefined> {
  const reply = await server.attempt((client) => client.getVersion());
  if (reply instanceof ServerError) {
    // A proxy may hide the route.
    if (reply.isRefusal || reply.facts.status === 404) return undefined;
    throw reply;
  }
  if (typeof reply.pkgVersion !== 'string') throw notMeilisearch(server.connection);
  return safeReason(reply.pkgVersion, server.connection);
}

export function assertNewEnough(version: string | undefined, { connection }: Server): void {
  const [major = NaN, minor = NaN] = version?.split('.').map(Number) ?? [];
  if (major < OLDEST.major || (major === OLDEST.major && minor < OLDEST.minor)) {
    throw new ServerError(
      `Meilisearch at ${connection.url} is version ${version}, which is too old.`,
      UPGRADE_THE_SERVER,
    );
  }
}
