import { UserError } from '../support/errors.js';
import type { Settings } from '../model/settings.js';
import type { SettingsOverrides } from '../workspace/settings.js';
import type { Backend } from './backend.js';
import { FilterError } from './filter/tokens.js';
import { type Query, runQuery, type SearchResponse } from './query.js';
import { chooseSource, openBackend, type Source, type SourceOptions } from './source.js';

export interface SearchOptions
  extends Query, SourceOptions, Pick<SettingsOverrides, 'root' | 'config' | 'redactSecrets' | 'detectPhi'> {
  /** Is told what a scan is doing, and the command's remarks on the bundle. */
  onProgress?: (text: string) => void;
}

export interface Answer {
  response: SearchResponse;
  source: Source;
  backend: Backend;
}

/** There is no bundle, no server is configured, and the default address gave no answer. */
export class NothingToSearch extends UserError {}

/** The default host was only tried for want of a bundle, so a scan is the likelier remedy. */
export function explainFailure(error: unknown, source: Source, { outputDir }: Settings): unknown {
  const wasLastResort = 'connection' in source && !source.connection.configured;
  if (!wasLastResort || !(error instanceof UserError) || error instanceof FilterError) return error;
  return new NothingToSearch(
    `There is nothing to search: ${outputDir} holds no bundle, and no server is configured.\n${error.message}`,
    'Run "source-map-tauri scan" first, or give a bundle as --input or a server as --meili-url.',
  );
}

export async function answer(
  options: SearchOptions,
  settings: Settings,
  { folds = false, source = chooseSource(options, settings) } = {},
): Promise<Answer> {
  const backend = await openBackend(source);
  try {
    return { response: await runQuery(backend, options, settings, { folds }), source, backend };
  } catch (error) {
    throw explainFailure(error, source, settings);
  }
}
