// The cache's files. Any that cannot be read, or that this build did not write in this very folder, is absent.
import { createHmac, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import v8 from 'node:v8';
import { stampOf } from '../file-source/folder.js';
import { TOOL_VERSION } from '../support/version.js';

const FOLDER = '.facts-cache-v1';
const HIDE_FROM_GIT = '*\n';
const SIGNATURE_BYTES = 32;
const STALE_AFTER_MS = 60 * 60 * 1000;

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function hasCache(outputDir: string): boolean {
  return fs.existsSync(path.join(outputDir, FOLDER));
}

export class CacheStore {
  private readonly folder: string;
  private readonly marker: string;
  private key: string | undefined;

  constructor(outputDir: string) {
    this.folder = path.join(outputDir, FOLDER);
    this.marker = path.join(this.folder, '.gitignore');
    this.key = attempt(() => this.readKey());
  }

  read(name: string): unknown {
    return attempt(() => {
      const file = path.join(this.folder, name);
      if (this.key === undefined || !fs.lstatSync(file).isFile()) return undefined;
      const bytes = fs.readFileSync(file);
      const body = bytes.subarray(SIGNATURE_BYTES);
      const isOurs = sign(this.key, body).equals(bytes.subarray(0, SIGNATURE_BYTES));
      return isOurs ? (v8.deserialize(body) as unknown) : undefined;
    });
  }

  /** A failure costs only time at the next scan, so it is not reported. */
  write(name: string, value: unknown): void {
    this.key ??= attempt(() => this.create());
    const { key } = this;
    if (key === undefined) return;
    const temporary = path.join(this.folder, `${randomUUID()}.tmp`);
    try {
      const body = v8.serialize(value);
      fs.writeFileSync(temporary, Buffer.concat([sign(key, body), body]), { flag: 'wx', mode: 0o600 });
      fs.renameSync(temporary, path.join(this.folder, name));
    } catch {
      // The old file may hold what must no longer be kept.
      for (const file of [temporary, path.join(this.folder, name)]) attempt(() => fs.unlinkSync(file));
    }
  }

  /** Removes what a scan that was killed has left. */
  sweep(): void {
    attempt(() => {
      for (const name of this.key === undefined ? [] : fs.readdirSync(this.folder)) {
        const file = path.join(this.folder, name);
        if (name.endsWith('.tmp') && Date.now() - fs.lstatSync(file).mtimeMs > STALE_AFTER_MS)
          fs.unlinkSync(file);
      }
    });
  }

  /**
   * The key is the stamp of our marker and of our own code. Whoever commits a cache cannot know the marker's
   * stamp in someone else's clone, and so cannot sign it.
   */
  private readKey(): string | undefined {
    const marker = fs.lstatSync(this.marker);
    if (!fs.lstatSync(this.folder).isDirectory() || !marker.isFile()) return undefined;
    if (marker.size !== HIDE_FROM_GIT.length || fs.readFileSync(this.marker, 'utf8') !== HIDE_FROM_GIT)
      return undefined;
    return [TOOL_VERSION, stampOf(fs.statSync(fileURLToPath(import.meta.url))), stampOf(marker)].join(' ');
  }

  private create(): string | undefined {
    fs.mkdirSync(this.folder, { recursive: true });
    if (!fs.lstatSync(this.folder).isDirectory()) return undefined;
    fs.rmSync(this.marker, { force: true });
    fs.writeFileSync(this.marker, HIDE_FROM_GIT, { flag: 'wx' });
    return this.readKey();
  }
}

function sign(key: string, body: Buffer): Buffer {
  return createHmac('sha256', key).update(body).digest();
}
