// Writes schemas/ from src/model/documents.ts.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const entry = fileURLToPath(new URL('../src/model/json-schemas.ts', import.meta.url));
const [{ text }] = buildSync({ entryPoints: [entry], bundle: true, format: 'esm', write: false }).outputFiles;
const { jsonSchemaOf, SCHEMA_KINDS } = await import(`data:text/javascript,${encodeURIComponent(text)}`);

const folder = new URL('../schemas/', import.meta.url);
mkdirSync(folder, { recursive: true });
for (const kind of SCHEMA_KINDS) {
  writeFileSync(new URL(`${kind}.schema.json`, folder), `${JSON.stringify(jsonSchemaOf(kind), null, 2)}\n`);
}
