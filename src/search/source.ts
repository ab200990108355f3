import path from 'node:path';
import { assertHasBundle, hasBundle } from '../bundle/read.js';
import type { Documents } from '../model/documents.js';
import type { Settings } from '../model/settings.js';
import type { Backend } from './backend.js';
import { BundleBackend } from './bundle-backend.js';
import {
  type Connection,
  type ConnectionOptions,
  resolveConnection,
  type Surroundings,
} from '../meilisearch/connection.js';

export interface SourceOptions extends ConnectionOptions {
  /** A bundle's folder, to search it whatever else is configured. */
  input?: string;
}

/** `bundle` stands for the folder's files, when a scan has just made it. */
export type Source = { dir: string; bundle?: Documents } | { connection: Connection };

/** The given bundle; else a configured server; else the repository's bundle; else the default host. */
export function chooseSource(
  options: SourceOptions,
  settings: Settings,
  surroundings?: Surroundings,
): Source {
  if (options.input !== undefined) {
    const dir = path.resolve(options.input);
    assertHasBundle(dir);
    return { dir };
  }
  const connection = resolveConnection(options, settings, 'search', surroundings);
  return !connection.configured && hasBundle(settings.outputDir)
    ? { dir: settings.outputDir }
    : { connection };
}

export async function openBackend(source: Source): Promise<Backend> {
  if ('dir' in source) return new BundleBackend(source.bundle ?? source.dir);
  const { ServerBackend } = await import('./server-backend.js');
  return new ServerBackend(source.connection);
}
