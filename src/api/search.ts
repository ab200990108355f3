import type { Settings } from '../model/settings.js';
import type { SearchResponse } from '../search/query.js';
import { type Answer, answer, NothingToSearch, type SearchOptions } from '../search/search.js';
import { chooseSource } from '../search/source.js';
import { loadSettings } from '../workspace/settings.js';
import { type Caller, libraryCaller, refreshed, scanFirst } from './opening.js';
import { assertOptions } from './options.js';

/** With nothing to search, a Tauri repository is scanned. Any other folder is left as it is. */
export async function answerOrScan(
  options: SearchOptions,
  settings: Settings,
  caller: Caller,
  folds = false,
): Promise<Answer> {
  const source = chooseSource(options, settings);
  if ('dir' in source && options.input === undefined) source.bundle = await refreshed(settings, caller);
  try {
    return await answer(options, settings, { folds, source });
  } catch (error) {
    if (!(error instanceof NothingToSearch)) throw error;
    const { holdsTauri } = await import('../workspace/holds-tauri.js');
    if (!holdsTauri(settings)) throw error;
  }
  // Here `repo` is a filter, and must not name the bundle.
  const bundle = await scanFirst(loadSettings({ ...options, repo: undefined }), caller);
  return answer(options, settings, { folds, source: { dir: settings.outputDir, bundle } });
}

/** Searches a bundle or Meilisearch, choosing between them as the command does. Throws `UserError`. */
export async function search(options: SearchOptions = {}): Promise<SearchResponse> {
  assertOptions('search', options);
  return (await answerOrScan(options, loadSettings(options), libraryCaller(options))).response;
}
