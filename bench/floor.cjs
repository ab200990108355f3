// The least that any scan with this compiler must do: load it, and read and parse each script once.
const fs = require('node:fs');
const { ts } = require('ts-morph');

const SCRIPT = /<script\b[^>]*>([^]*?)<\/script>/g;

for (const file of JSON.parse(fs.readFileSync(process.argv[2], 'utf8'))) {
  const text = fs.readFileSync(file, 'utf8');
  const isScript = /\.[cm]?[jt]sx?$/.test(file);
  for (const source of isScript ? [text] : Array.from(text.matchAll(SCRIPT), (match) => match[1])) {
    ts.createSourceFile(isScript ? file : `${file}.ts`, source, ts.ScriptTarget.Latest);
  }
}
