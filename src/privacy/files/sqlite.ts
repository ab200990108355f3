import initSqlJs, { type Database, type SqlValue } from 'sql.js';
import { decodeText } from '../../support/decode.js';
import { once } from '../../support/once.js';
import { type Bytes, damaged, readWhole, tableRow, type Text } from './content.js';

const library = once(() => initSqlJs());

/** Views, virtual tables and computed columns would run the file's own code. What they show is in the tables. */
const TABLES = "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type IN ('table', 'shadow')";
const STORED_COLUMNS = 'SELECT name FROM pragma_table_xinfo(?) WHERE hidden != 2';

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

function textOf(value: SqlValue): string {
  return value instanceof Uint8Array ? (decodeText(value) ?? '') : String(value ?? '');
}

function* rowsOf(database: Database, query: string, ...parameters: string[]): Generator<string[]> {
  try {
    const statement = database.prepare(query, parameters);
    while (statement.step()) yield statement.get().map(textOf);
    statement.free();
  } catch {
    throw damaged('an SQLite database');
  }
}

function* linesOf(database: Database, table: string): Generator<string> {
  const columns = [...rowsOf(database, STORED_COLUMNS, table)].flat();
  yield tableRow(columns);
  for (const row of rowsOf(database, `SELECT ${columns.map(quoted).join()} FROM ${quoted(table)}`))
    yield tableRow(row);
}

/** Each table as a file of tab-separated cells. The database is opened in memory. */
export async function* readSqlite(name: string, bytes: Bytes): AsyncGenerator<Text> {
  const copy = Buffer.from(readWhole(bytes));
  // These two bytes ask for a write-ahead log, which the copy does not have.
  const database = new (await library()).Database(
    copy.fill(1, Math.min(18, copy.length), Math.min(20, copy.length)),
  );
  try {
    for (const table of [...rowsOf(database, TABLES)].flat())
      yield { name: `${name}/${table}.tsv`, chunks: linesOf(database, table) };
  } finally {
    database.close();
  }
}
