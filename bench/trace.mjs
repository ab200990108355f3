// Usage: node bench/trace.mjs [--runs N] [--megabytes N]
// Times one frame of a large map, as a whole process, beside a bare look-up with the `source-map` library.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { buildSync } from 'esbuild';
import { measureInTurn, node } from './measure.mjs';

const BIN = fileURLToPath(new URL('../bin/source-map-tauri.js', import.meta.url));
const MEGABYTE = 1024 * 1024;
const FUNCTIONS_PER_MODULE = 20;
const MAP_BYTES_PER_MODULE = 14_300;
const MOST = 1.5;

const BARE_LOOK_UP = `
const { SourceMapConsumer } = require(${JSON.stringify(createRequire(import.meta.url).resolve('source-map'))});
const [file, line, column] = process.argv.slice(2);
new SourceMapConsumer(JSON.parse(require('node:fs').readFileSync(file, 'utf8'))).then((consumer) => {
  console.log(JSON.stringify(consumer.originalPositionFor({ line: Number(line), column: Number(column) })));
});
`;

function functionText(name) {
  return `/** Adds up the open lines of an order, less any discount. */
export function ${name}(order: Order, discounts: Map<string, number>): number {
  let total = 0;
  for (const line of order.lines.filter((each) => !each.cancelled)) {
    if (line.quantity < 0) throw new RangeError('${name}');
    total += line.quantity * line.unitPrice * (1 - (discounts.get(line.product) ?? 0));
  }
  return Math.round(total * 100) / 100;
}
`;
}

/** Bundles and minifies generated modules, and gives a frame near the end of the script. */
function generateBuild(root, megabytes) {
  const count = Math.ceil((megabytes * MEGABYTE) / MAP_BYTES_PER_MODULE);
  const modules = Array.from({ length: count }, (_, index) => `orders${index}`);
  fs.mkdirSync(path.join(root, 'src'));
  for (const name of modules) {
    const functions = Array.from({ length: FUNCTIONS_PER_MODULE }, (_, at) => `${name}Total${at}`);
    fs.writeFileSync(path.join(root, `src/${name}.ts`), functions.map(functionText).join('\n'));
  }
  const entry = modules.map((name) => `export * from './${name}';\n`).join('');
  fs.writeFileSync(path.join(root, 'src/main.ts'), entry);
  const script = path.join(root, 'dist/main.js');
  const options = { bundle: true, minify: true, sourcemap: true, format: 'esm' };
  buildSync({ ...options, entryPoints: [path.join(root, 'src/main.ts')], outfile: script });

  const code = fs.readFileSync(script, 'utf8');
  const before = code.slice(0, code.lastIndexOf('new RangeError')).split('\n');
  return { script, line: String(before.length), column: String(before.at(-1).length) };
}

const { values } = parseArgs({
  options: { runs: { type: 'string', default: '9' }, megabytes: { type: 'string', default: '20' } },
});
const [runs, megabytes] = [Number(values.runs), Number(values.megabytes)];
if (![runs, megabytes].every((count) => Number.isInteger(count) && count > 0)) {
  console.error('--runs and --megabytes take a whole number.');
  process.exit(2);
}

const root = fs.mkdtempSync(path.join(os.tmpdir(), 'smt-bench-'));
process.on('exit', () => fs.rmSync(root, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));

const { script, line, column } = generateBuild(root, megabytes);
const [bare, stack] = [path.join(root, 'bare.cjs'), path.join(root, 'crash.txt')];
fs.writeFileSync(bare, BARE_LOOK_UP);
fs.writeFileSync(
  stack,
  `RangeError\n    at t (http://tauri.localhost/main.js:${line}:${Number(column) + 1})\n`,
);
const contenders = {
  'bare look-up': node(bare, `${script}.map`, line, column),
  'trace --bundle': node(
    BIN,
    'trace',
    '--root',
    root,
    '--bundle',
    script,
    '--line',
    line,
    '--column',
    column,
  ),
  'trace --stack': node(BIN, 'trace', '--root', root, '--stack', stack),
};

// A quick wrong answer would be no result.
const places = Object.values(contenders).map(({ program, args }) => {
  const answer = JSON.parse(execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' }));
  const frame = answer.frames?.[0] ?? answer;
  return `${path.basename(frame.source ?? frame.source_path)}:${frame.line}:${frame.column}`;
});
if (new Set(places).size > 1) {
  console.error(`The answers differ: ${places.join(', ')}`);
  process.exit(1);
}

const size = (fs.statSync(`${script}.map`).size / MEGABYTE).toFixed(1);
const results = measureInTurn(contenders, runs);
console.log(`\nOne frame in a map of ${size} MB\n${''.padEnd(24)}  wall s   CPU s  peak MB`);
for (const [name, { wall, cpu, memory }] of Object.entries(results)) {
  const cells = [wall.toFixed(2), cpu.toFixed(2), memory.toFixed(0)];
  console.log(`${name.padEnd(24)}${cells.map((cell) => cell.padStart(8)).join('')}`);
}
const { 'bare look-up': floor, ...ours } = results;
for (const [name, { wall, cpu }] of Object.entries(ours)) {
  const ratio = wall / floor.wall;
  const bar = `at most ${MOST}${ratio <= MOST ? '' : ', missed'}`;
  console.log(
    `  ${name} / bare look-up: ${ratio.toFixed(2)} (${bar}); in CPU time ${(cpu / floor.cpu).toFixed(2)}`,
  );
}
