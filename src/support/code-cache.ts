import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';

const FORMAT_VERSION = 1;
const DIGEST_BYTES = 32;

/**
 * Loads a large installed CommonJS file, keeping V8's compiled code between runs.
 *
 * Compiled code is as good as source, so it is kept only in the `node_modules` folder that holds the file:
 * whoever can write there can already change the file. Where that is read-only, nothing is kept.
 * V8 compiles a function at its first call, so what `warmUp` calls is kept too.
 */
export function requireWithCodeCache(file: string, warmUp?: (exports: unknown) => void): unknown {
  const cacheFile = cacheFileOf(file);
  const { size, mtimeMs } = fs.statSync(file);
  const stamp = `${size} ${mtimeMs}`;
  const cachedData = cacheFile === undefined ? undefined : readCache(cacheFile, stamp);
  const source = `(function (module, exports, require, __filename, __dirname) {${fs.readFileSync(file, 'utf8')}\n})`;
  const script = new vm.Script(source, { filename: file, cachedData });
  const module = { exports: {} };
  const run = script.runInThisContext() as (...values: unknown[]) => void;
  run(module, module.exports, createRequire(file), file, path.dirname(file));
  if (cacheFile !== undefined && (!cachedData || script.cachedDataRejected)) {
    warmUp?.(module.exports);
    writeCache(cacheFile, stamp, script);
  }
  return module.exports;
}

function cacheFileOf(file: string): string | undefined {
  const marker = `${path.sep}node_modules${path.sep}`;
  const at = file.lastIndexOf(marker);
  if (at < 0) return undefined;
  const name = `${path.basename(file)}-${process.version}-${process.arch}.v${FORMAT_VERSION}`;
  return path.join(file.slice(0, at + marker.length), '.cache', 'source-map-tauri', name);
}

/** V8 checks neither that the data is whole nor that the source is the same. */
function digestOf(stamp: string, data: Buffer): Buffer {
  return createHash('sha256').update(stamp).update(data).digest();
}

function readCache(cacheFile: string, stamp: string): Buffer | undefined {
  try {
    const stored = fs.readFileSync(cacheFile);
    const data = stored.subarray(DIGEST_BYTES);
    return digestOf(stamp, data).equals(stored.subarray(0, DIGEST_BYTES)) ? data : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(cacheFile: string, stamp: string, script: vm.Script): void {
  const draft = `${cacheFile}.${randomUUID()}`;
  try {
    fs.mkdirSync(path.dirname(cacheFile), { recursive: true, mode: 0o755 });
    fs.accessSync(path.dirname(cacheFile), fs.constants.W_OK);
    const data = script.createCachedData();
    try {
      fs.writeFileSync(draft, Buffer.concat([digestOf(stamp, data), data]), { mode: 0o644 });
      fs.renameSync(draft, cacheFile);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  } catch {
    // The cache only saves time.
  }
}
