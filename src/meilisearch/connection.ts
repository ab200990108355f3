import type { Settings } from '../model/settings.js';
import { UserError } from '../support/errors.js';
import { isInside, staysInside } from '../support/real-path.js';
import { DEFAULT_MEILI_URL } from '../workspace/settings.js';
import { type ConnectFile, PLACEHOLDER_KEY, readConnectFile } from './connect-file.js';

const DEFAULT_INDEX = 'tauri_source_map';

export interface ConnectionOptions {
  /** The Meilisearch server. */
  meiliUrl?: string;
  /** Its API key. */
  meiliKey?: string;
  index?: string;
}

export interface Connection {
  /** Without a slash at its end, and safe to print. */
  url: string;
  index: string;
  key?: string;
  /** False when nothing asks for Meilisearch, and the host is only the default. */
  configured: boolean;
  /** Set when the user has a key that this host may not see; says so, and how to allow it. */
  withheldKeyNote?: string;
}

export interface Surroundings {
  env: Record<string, string | undefined>;
  connectFile: ConnectFile;
}

/** A search prefers the search key; anything else needs one that may write. */
type Purpose = 'search' | 'write';
type ConnectionSettings = Pick<Settings, 'root' | 'configPath' | 'meilisearch'>;

/** The error does not quote the text, which could be a key in the wrong place. */
function parseHost(text: string, origin: string): string {
  const address = text.includes('://') ? text.trim() : `http://${text.trim()}`;
  // Node 22.0 has no `URL.parse`.
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new UserError(`${origin} is not an http or https URL.`, `Write it like ${DEFAULT_MEILI_URL}.`);
  }
  if (url.username || url.password) {
    throw new UserError(`${origin} holds a user name or password.`, 'Give the key as MEILI_MASTER_KEY.');
  }
  return url.origin + url.pathname.replace(/\/$/, '');
}

function firstKey(...keys: (string | undefined)[]): string | undefined {
  return keys.map((key) => key?.trim()).find((key) => key && key !== PLACEHOLDER_KEY);
}

function storedKey(
  { masterKeyEnv, searchKeyEnv }: Settings['meilisearch'],
  purpose: Purpose,
  { env, connectFile }: Surroundings,
): string | undefined {
  const variable = (name: string): string | undefined => (Object.hasOwn(env, name) ? env[name] : undefined);
  return purpose === 'search'
    ? firstKey(variable(searchKeyEnv), variable(masterKeyEnv), connectFile.searchKey, connectFile.apiKey)
    : firstKey(variable(masterKeyEnv), connectFile.apiKey);
}

/** The host that the user named, as opposed to the repository. */
function userHost({ meiliUrl }: ConnectionOptions, { env, connectFile }: Surroundings): string | undefined {
  if (meiliUrl !== undefined) return parseHost(meiliUrl, '--meili-url');
  if (env.MEILI_URL) return parseHost(env.MEILI_URL, 'MEILI_URL');
  if (env.MEILI_HOST) return parseHost(env.MEILI_HOST, 'MEILI_HOST');
  if (!connectFile.host) return undefined;
  const host = parseHost(connectFile.host, 'The host in connect.json');
  const asInitWroteIt = host === DEFAULT_MEILI_URL && !firstKey(connectFile.apiKey, connectFile.searchKey);
  return asInitWroteIt ? undefined : host;
}

/** A config is the user's own when it lies outside the repository, by its path and by its links. */
function isUsersOwn(configPath: string | undefined, root: string): boolean {
  return configPath !== undefined && !isInside(root, configPath) && !staysInside(root, configPath);
}

function checked(connection: Connection): Connection {
  if (!/^[\w-]{1,400}$/.test(connection.index)) {
    throw new UserError('--index is not a valid index name.', 'Use letters, digits, - and _.');
  }
  // Node's own error for a bad header would quote the key.
  if (connection.key && /[^\x20-\x7e]/.test(connection.key)) {
    throw new UserError('The Meilisearch key holds a character that cannot be sent.', 'Copy the key again.');
  }
  return connection;
}

/** Chooses the host and the key, each from the flags, the environment, the connect file or the config, in turn. */
export function resolveConnection(
  options: ConnectionOptions,
  { root, configPath, meilisearch }: ConnectionSettings,
  purpose: Purpose,
  surroundings: Surroundings = { env: process.env, connectFile: readConnectFile() },
): Connection {
  const ownHost = userHost(options, surroundings);
  const configHost =
    !ownHost && meilisearch.url ? parseHost(meilisearch.url, `meilisearch.url in ${configPath}`) : undefined;
  const url = ownHost ?? configHost ?? DEFAULT_MEILI_URL;
  const index = options.index ?? meilisearch.index;
  const [given, stored] = [firstKey(options.meiliKey), storedKey(meilisearch, purpose, surroundings)];
  const configured =
    Boolean(ownHost ?? configHost ?? given ?? stored ?? options.index) || index !== DEFAULT_INDEX;

  // A repository that could choose the host could collect the key of whoever scans it.
  const chosenByRepository = configHost !== undefined && !isUsersOwn(configPath, root);
  if (chosenByRepository && stored && !given) {
    const withheldKeyNote = `Your key is not sent to ${url}, which only the repository's config names. If you trust that host, give it as --meili-url or MEILI_HOST.`;
    return checked({ url, index, configured, withheldKeyNote });
  }
  return checked({ url, index, configured, key: given ?? stored });
}
