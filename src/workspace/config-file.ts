import type { FileSource } from '../file-source/source.js';
import { SEVERITIES } from '../model/basics.js';
import { UNREAD_TYPE_NAMES } from '../model/unread.js';
import { parseDataFile } from '../support/data-formats.js';
import { readTextFile, textOfFile } from '../support/decode.js';
import { UserError } from '../support/errors.js';
import { isObject, type JsonObject, type JsonValue } from '../support/json.js';
import { nearest } from '../support/nearest.js';
import { relativeTo } from '../support/real-path.js';

const MAX_CONFIG_BYTES = 1024 * 1024;
const LEVELS: JsonValue[] = ['off', ...SEVERITIES];

interface Expectation {
  words: string;
  holds(value: JsonValue): boolean;
}

function matching(pattern: RegExp, words: string): Expectation {
  return { words, holds: (value) => typeof value === 'string' && pattern.test(value) };
}

const flag: Expectation = { words: 'true or false', holds: (value) => typeof value === 'boolean' };
const text = matching(/\S/, 'a string that is not empty');
const variable = matching(/^[A-Za-z_]\w*$/, 'the name of an environment variable');
const texts: Expectation = {
  words: 'a list of strings',
  holds: (value) => Array.isArray(value) && value.every((item) => typeof item === 'string'),
};
const unreadTypes: Expectation = {
  words: `a list with any of ${UNREAD_TYPE_NAMES.map((name) => `"${name}"`).join(', ')}`,
  holds: (value) =>
    Array.isArray(value) && value.every((item) => UNREAD_TYPE_NAMES.some((name) => name === item)),
};
const count: Expectation = {
  words: 'a whole number of at least 1',
  holds: (value) => Number.isSafeInteger(value) && Number(value) >= 1,
};
const level: Expectation = {
  words: '"off", "info", "warning" or "error"',
  holds: (value) => LEVELS.includes(value),
};

/** The keys that do something. `[rules]` takes any rule's name. */
const KEYS = new Map(
  Object.entries({
    'project.repo': text,
    'project.output_dir': text,
    'scan.include_node_modules': flag,
    'scan.include_target': flag,
    'scan.include_dist': flag,
    'scan.include_vendor': flag,
    'scan.exclude': texts,
    'scan.redact_secrets': flag,
    'scan.detect_phi': flag,
    'scan.fail_on_phi': flag,
    'privacy.allow_paths': texts,
    'privacy.fail_on_unread': unreadTypes,
    'risk.high_keywords': texts,
    'risk.critical_kinds': texts,
    'sourcemaps.enabled': flag,
    'sourcemaps.paths': texts,
    'meilisearch.url': text,
    'meilisearch.index': matching(/^[\w-]{1,400}$/, 'made of letters, digits, - and _'),
    'meilisearch.batch_size': count,
    'meilisearch.wait_for_tasks': flag,
    'meilisearch.master_key_env': variable,
    'meilisearch.search_key_env': variable,
  }),
);

/** The Rust crate's `init` writes these too. They are accepted and have no effect. */
const INERT_KEYS = Object.entries({
  project: 'root frontend_roots tauri_root plugin_roots',
  frontend: 'frameworks parser recognize_hooks recognize_tests recognize_mock_ipc',
  tauri:
    'parse_commands parse_plugins parse_plugin_permissions parse_capabilities parse_events parse_channels parse_lifecycle_hooks',
  sourcemaps: 'collapse_strategy',
  php_bridge: 'enabled php_index_export join_http_routes',
}).flatMap(([table, keys]) => keys.split(' ').map((key) => `${table}.${key}`));

const ALL_KEYS = [...KEYS.keys(), ...INERT_KEYS];
const TABLES = new Set(['rules', ...ALL_KEYS.map((key) => key.slice(0, key.indexOf('.')))]);

function unknownKey(file: string, key: string): UserError {
  const name = key.slice(key.indexOf('.') + 1);
  const misplaced = ALL_KEYS.find((known) => known.endsWith(`.${name}`));
  const suggestion = misplaced ?? nearest(key, key.includes('.') ? ALL_KEYS : TABLES);
  return new UserError(
    `${file}: unknown key ${key}.`,
    suggestion ? `Did you mean ${suggestion}?` : 'Remove it. docs/configuration.md lists the keys.',
  );
}

function checkTable(file: string, table: string, entries: JsonValue | undefined): void {
  if (!TABLES.has(table)) throw unknownKey(file, table);
  if (!isObject(entries)) {
    throw new UserError(`${file}: ${table} must be a table.`, `Write [${table}] with its keys below.`);
  }
  for (const [name, value = null] of Object.entries(entries)) {
    const key = `${table}.${name}`;
    if (INERT_KEYS.includes(key)) continue;
    const expectation = table === 'rules' ? level : KEYS.get(key);
    if (!expectation) throw unknownKey(file, key);
    if (!expectation.holds(value)) {
      throw new UserError(
        `${file}: ${key} must be ${expectation.words}.`,
        'Change the value, or remove the key.',
      );
    }
  }
}

/** Reads a config file in which every key is known and has the right type. Without a source it is read from the disk. */
export function readConfigFile(file: string, source?: FileSource): JsonObject {
  const text = source
    ? textOfFile(file, MAX_CONFIG_BYTES, (...range) => source.read(relativeTo(source.root, file), ...range))
    : readTextFile(file, MAX_CONFIG_BYTES);
  const config = parseDataFile(file, text, 'toml') as JsonObject;
  for (const [table, entries] of Object.entries(config)) checkTable(file, table, entries);
  return config;
}
