import { getOrCreate } from '../../support/collections.js';
import { DataError, parseData } from '../../support/data-formats.js';
import { type JsonObject, textAt, textsAt, valueAt } from '../../support/json.js';
import { conflictLineIn } from '../../support/lines.js';
import { CargoLock } from './lock.js';
import { childOf, findUpwards, isAtOrBelow, resolveFrom } from '../paths.js';
import type { Reader } from '../files/reader.js';

const MAX_BROKEN_LINES = 8;

/** Reads what is sound in a broken manifest, so that one slip does not make every plugin look absent. */
function salvage(text: string): JsonObject {
  const lines = text.split('\n');
  for (let dropped = 0; dropped <= MAX_BROKEN_LINES; dropped++) {
    try {
      return parseData(lines.join('\n'), 'toml') as JsonObject;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      lines.splice(Math.min(error.position.line, lines.length) - 1, 1);
    }
  }
  return {};
}

/** Each Cargo.toml and Cargo.lock, read once. */
export class CargoManifests {
  private readonly manifests = new Map<string, JsonObject | null>();
  private readonly locks = new Map<string, CargoLock | null>();

  constructor(private readonly reader: Reader) {}

  at(dir: string): JsonObject | undefined {
    const manifest = getOrCreate(this.manifests, dir, () => {
      const path = childOf(dir, 'Cargo.toml');
      const text = this.reader.text(path);
      return text === undefined ? null : (this.reader.parse(path, text, 'toml') ?? salvage(text));
    });
    return manifest ?? undefined;
  }

  /** The folder of the Cargo workspace that a crate belongs to, or else its own. */
  workspaceOf(dir: string): string {
    const named = textAt(this.at(dir), 'package', 'workspace');
    if (named !== undefined) return resolveFrom(dir, named);
    return findUpwards(dir, (above) => (valueAt(this.at(above), 'workspace') ? above : undefined)) ?? dir;
  }

  /** A workspace's lock file beats one that a member has kept from before it joined. */
  lockFor(dir: string): CargoLock | undefined {
    const workspace = this.workspaceOf(dir);
    const excluded = textsAt(this.at(workspace), 'workspace', 'exclude');
    if (excluded.some((folder) => isAtOrBelow(resolveFrom(workspace, folder), dir))) return this.lockIn(dir);
    return this.lockIn(workspace) ?? this.lockIn(dir);
  }

  private lockIn(dir: string): CargoLock | undefined {
    const lock = getOrCreate(this.locks, dir, () => {
      const path = childOf(dir, 'Cargo.lock');
      const text = this.reader.text(path);
      const conflict = conflictLineIn(text ?? '');
      if (conflict) {
        const words = { message: 'The file holds a merge conflict.', remedy: 'Finish the merge.' };
        this.reader.report({ rule: 'parse_error', path, line: conflict, ...words });
      }
      return text === undefined ? null : new CargoLock(text);
    });
    return lock ?? undefined;
  }
}
