import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const USAGE_HOOK = fileURLToPath(new URL('usage.cjs', import.meta.url));
const GNU_TIME = '/usr/bin/time';
const hasGnuTime = spawnSync(GNU_TIME, ['-f', '%M', 'true']).status === 0;

export function node(...args) {
  return { program: process.execPath, args: ['--require', USAGE_HOOK, ...args] };
}

/** The crate's binary has our name; unlike ours, it is not a script. */
export function findRustCrate() {
  const name = process.platform === 'win32' ? 'source-map-tauri.exe' : 'source-map-tauri';
  return (process.env.PATH ?? '')
    .split(path.delimiter)
    .map((folder) => path.join(folder, name))
    .find((file) => fs.existsSync(file) && fs.readFileSync(file).toString('latin1', 0, 2) !== '#!');
}

/** Node reports its own usage. For another program that takes GNU time; without it there is only wall time. */
function measure({ program, args, env, before }) {
  before?.();
  const timed = hasGnuTime && program !== process.execPath;
  const [file, ...words] = timed ? [GNU_TIME, '-f', 'usage %U %S %M', program, ...args] : [program, ...args];
  const options = { env: { ...process.env, ...env }, encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'] };
  const start = performance.now();
  const { status, stderr, error } = spawnSync(file, words, options);
  const wall = (performance.now() - start) / 1000;
  if (status !== 0) return { failure: error?.message ?? stderr.trim().split('\n')[0] };
  const [user, system, kilobytes] = /^usage (.+)$/m.exec(stderr)?.[1].split(' ').map(Number) ?? [];
  return kilobytes ? { wall, cpu: user + system, memory: kilobytes / 1024 } : { wall };
}

function median(samples, key) {
  return samples.map((sample) => sample[key]).sort((a, b) => a - b)[samples.length >> 1];
}

/** Runs each contender once, then each again, and so on. One that fails is named and left out. */
export function measureInTurn(contenders, runs) {
  const samples = new Map(Object.keys(contenders).map((name) => [name, []]));
  for (let run = 0; run < runs; run++) {
    for (const [name, list] of samples) {
      const sample = measure(contenders[name]);
      if (sample.wall) list.push(sample);
      else {
        console.error(`${name} failed: ${sample.failure}`);
        samples.delete(name);
        if (contenders[name].program === process.execPath) process.exitCode = 1;
      }
    }
  }
  const medians = (list) =>
    Object.fromEntries(['wall', 'cpu', 'memory'].map((key) => [key, median(list, key)]));
  return Object.fromEntries([...samples].map(([name, list]) => [name, medians(list)]));
}
