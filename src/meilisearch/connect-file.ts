import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseDataFile } from '../support/data-formats.js';
import { readTextFile } from '../support/decode.js';
import { causeOf, codeOf, UserError } from '../support/errors.js';
import { isObject, type JsonValue, textAt } from '../support/json.js';
import { DEFAULT_MEILI_URL } from '../workspace/settings.js';

/** Stands where the user should put a key. It is never sent. */
export const PLACEHOLDER_KEY = 'change-me';

const SECTIONS = [[], ['connection'], ['default'], ['meilisearch']];

export interface ConnectFile {
  host?: string;
  apiKey?: string;
  searchKey?: string;
}

/** A file in the folder that the user's Meilisearch tools share. */
export function userFilePath(name: string): string {
  return path.join(os.homedir(), '.config', 'meilisearch', name);
}

function lookUp(data: JsonValue, spellings: string[]): string | undefined {
  return SECTIONS.flatMap((section) => spellings.map((key) => textAt(data, ...section, key))).find(Boolean);
}

/** Empty when there is no file. */
export function readConnectFile(file = userFilePath('connect.json')): ConnectFile {
  if (!fs.existsSync(file)) return {};
  const data = parseDataFile(file, readTextFile(file), 'json');
  if (!isObject(data)) {
    throw new UserError(`${file} does not hold a JSON object.`, 'Write it as {"host": "…", "api_key": "…"}.');
  }
  return {
    host: lookUp(data, ['host', 'url', 'endpoint']),
    apiKey: lookUp(data, ['api_key', 'apiKey', 'master_key', 'masterKey', 'key']),
    searchKey: lookUp(data, ['search_key', 'searchKey']),
  };
}

/** Writes the file with placeholders, readable by its owner alone. One that exists is left as it is. */
export function createConnectFile(file = userFilePath('connect.json')): { path: string; created: boolean } {
  const placeholders = { host: DEFAULT_MEILI_URL, api_key: PLACEHOLDER_KEY, search_key: PLACEHOLDER_KEY };
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, `${JSON.stringify(placeholders, null, 2)}\n`, { flag: 'wx', mode: 0o600 });
    return { path: file, created: true };
  } catch (error) {
    if (codeOf(error) === 'EEXIST' && fs.existsSync(file)) return { path: file, created: false };
    throw new UserError(
      `Cannot create ${file}: ${causeOf(error)}.`,
      'Check that the home folder is writable.',
    );
  }
}
