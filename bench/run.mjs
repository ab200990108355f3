// Usage: npm run bench -- [folders...] [--runs N] [--features N] [--edits N]
// Times whole processes in turn, so that every ratio comes from one state of the machine.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { generateApp } from './generate.mjs';
import { findRustCrate, measureInTurn, node } from './measure.mjs';
import { copyOf, frontendFilesOf } from './prepare.mjs';
import { measureWatch } from './watch.mjs';

const BIN = fileURLToPath(new URL('../bin/source-map-tauri.js', import.meta.url));
const FLOOR = fileURLToPath(new URL('floor.cjs', import.meta.url));

const { values, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    features: { type: 'string', default: '100' },
    edits: { type: 'string', default: '500' },
  },
});
const [runs, features, manyEdits] = [values.runs, values.features, values.edits].map(Number);
const notAFolder = folders.find((folder) => !fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory());
if (notAFolder || ![runs, features, manyEdits].every((count) => Number.isInteger(count) && count > 0)) {
  console.error(
    notAFolder ? `${notAFolder} is not a folder.` : '--runs, --features and --edits take a whole number.',
  );
  process.exit(2);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'smt-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));
const crate = findRustCrate();

function printRow(name, { wall, cpu, memory }) {
  const cells = [wall.toFixed(2), cpu?.toFixed(2) ?? '-', memory?.toFixed(0) ?? '-'];
  console.log(`${name.padEnd(24)}${cells.map((cell) => cell.padStart(8)).join('')}`);
}

function report(title, contenders) {
  const results = measureInTurn(contenders, runs);
  console.log(`\n${title}\n${''.padEnd(24)}  wall s   CPU s  peak MB`);
  for (const [name, result] of Object.entries(results)) printRow(name, result);
  return results;
}

function ratio(label, value, most) {
  console.log(`  ${label}: ${value.toFixed(2)} (at most ${most}${value <= most ? '' : ', missed'})`);
}

/** Each edit puts a call of another command into one file, so that the map really changes. */
function editorOf(files) {
  const isCaller = (file) =>
    /\.[jt]sx?$/.test(file) &&
    !/test|spec/.test(path.basename(file)) &&
    fs.readFileSync(file, 'utf8').includes('@tauri-apps/api');
  const file = files.find(isCaller) ?? files[0];
  const text = fs.readFileSync(file, 'utf8');
  let edits = 0;
  return () => {
    const name = `added_${++edits}_call`;
    fs.writeFileSync(
      file,
      `${text}\nimport { invoke as added } from '@tauri-apps/api/core';\nvoid added('${name}');\n`,
    );
    return name;
  };
}

async function benchApp(title, root) {
  const files = await frontendFilesOf(root);
  const [list, out] = [`${root}.json`, `${root}.out`];
  fs.writeFileSync(list, JSON.stringify(files));
  const scan = (...flags) => node(BIN, 'scan', '--root', root, '--out', out, ...flags);
  const edit = editorOf(files);
  const busiestCommand = () => {
    const lines = fs.readFileSync(path.join(out, 'artifacts.ndjson'), 'utf8').split('\n');
    const flows = lines
      .filter((line) => line.includes('"tauri_command_flow"'))
      .map((line) => JSON.parse(line));
    return flows.sort((a, b) => b.caller_count - a.caller_count)[0]?.invoke_key;
  };
  measureInTurn({ 'filling the cache': scan() }, 1);
  const command = busiestCommand();
  const results = report(`${title}: ${files.length} frontend files`, {
    floor: node(FLOOR, list),
    'first scan': scan('--no-cache'),
    'first scan, one thread': { ...scan('--no-cache'), env: { SOURCE_MAP_TAURI_THREADS: '1' } },
    'rescan, one file edited': { ...scan(), before: edit },
    'rescan, no change': scan(),
    ...(crate && {
      'Rust crate': { program: crate, args: ['scan', '--root', root, '--out', `${out}.crate`] },
    }),
    ...(command && {
      search: node(BIN, 'search', command, '--root', root, '--input', out),
      explain: node(BIN, 'explain', command, '--root', root, '--input', out),
    }),
  });
  const watch = await measureWatch(BIN, root, edit, runs);
  printRow('watch, edit to pass', { wall: watch.wall, memory: watch.last.resident });
  const first = results['first scan'];
  ratio('first scan / floor', first.wall / results.floor.wall, 2);
  ratio('first scan, MB', first.memory, 500);
  const crateScan = results['Rust crate']?.wall;
  if (crateScan) {
    ratio('rescan / Rust crate', results['rescan, one file edited'].wall / crateScan, 1);
    ratio('rescan with no change / Rust crate', results['rescan, no change'].wall / crateScan, 0.4);
    ratio('watch / Rust crate', watch.wall / crateScan, 0.5);
  }
  return first;
}

console.log(
  `Medians of ${runs} runs; Node ${process.version}; ${os.availableParallelism()} × ${os.cpus()[0]?.model}`,
);
if (!crate) console.log('The Rust crate is not on the PATH (cargo install source-map-tauri).');
const start = report('Start-up', { 'node -e 0': node('-e', '0'), '--help': node(BIN, '--help') });
ratio('--help / node -e 0', start['--help'].wall / start['node -e 0'].wall, 2);

for (const [at, folder] of folders.entries()) {
  await benchApp(path.basename(path.resolve(folder)), copyOf(folder, path.join(scratch, `app-${at}`)));
}
if (folders.length === 0) {
  const generated = (size) =>
    benchApp(`Generated, ${size} features`, generateApp(path.join(scratch, `app-${size}`), size));
  const [small, large] = [await generated(features), await generated(features * 10)];
  console.log('\nTen times the size');
  ratio('time', large.wall / small.wall, 10);
  ratio('memory', large.memory / small.memory, 10);

  const root = generateApp(path.join(scratch, 'app-watched'), features);
  const { first, last } = await measureWatch(BIN, root, editorOf(await frontendFilesOf(root)), manyEdits);
  console.log(`\nA watch after ${manyEdits} edits`);
  for (const kind of ['held', 'resident'])
    ratio(
      `${kind} memory, ${first[kind].toFixed(0)} to ${last[kind].toFixed(0)} MB`,
      last[kind] / first[kind],
      1.5,
    );
}
