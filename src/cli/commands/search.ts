import type { Settings } from '../../model/settings.js';
import { findChains } from '../../search/chains.js';
import { formatHits } from '../../search/format-hits.js';
import { KINDS, nearestKinds } from '../../search/nearest-kinds.js';
import { type Answer, answer, NothingToSearch, type SearchOptions } from '../../search/search.js';
import { chooseSource, type Source } from '../../search/source.js';
import { UserError } from '../../support/errors.js';
import { printable } from '../../support/terminal.js';
import { loadSettings } from '../../workspace/settings.js';
import { refreshed, scanFirst } from '../opening.js';
import type { ExitCode, GlobalOptions } from '../options.js';
import { note, print, printJson, wantsText } from '../output.js';

type Options = GlobalOptions & SearchOptions;

function queryOf({ query, filter, kind, repo }: Options, words: string[]): string {
  if (query !== undefined && words.length > 0) {
    throw new UserError('The query is given both as --query and as words.', 'Put the whole query in quotes.');
  }
  if (words.length === 0 && (query ?? filter ?? kind ?? repo) === undefined) {
    throw new UserError('There is no query.', 'Give some words, or --filter or --kind to list documents.');
  }
  return query ?? words.join(' ');
}

function noteSource(options: Options, source: Source): void {
  if ('dir' in source) return note(options, `Searched the bundle in ${printable(source.dir)}`);
  const { url, index, withheldKeyNote } = source.connection;
  note(options, `Searched Meilisearch at ${url}, index ${index}`);
  if (withheldKeyNote) note(options, withheldKeyNote);
}

function noteUnknownKind(options: Options): void {
  if (options.kind === undefined || KINDS.includes(options.kind)) return;
  const close = nearestKinds(options.kind).join(' or ');
  note(
    options,
    `--kind names no known kind. ${close ? `Did you mean ${close}?` : `Use: ${KINDS.join(', ')}.`}`,
  );
}

/** With nothing to search, a Tauri repository is scanned. Any other folder is left as it is. */
async function answerOrScan(options: Options, settings: Settings): Promise<Answer> {
  const folds = wantsText(options);
  const source = chooseSource(options, settings);
  if ('dir' in source && options.input === undefined) source.bundle = await refreshed(settings, options);
  try {
    return await answer(options, settings, { folds, source });
  } catch (error) {
    if (!(error instanceof NothingToSearch)) throw error;
    const { holdsTauri } = await import('../../workspace/holds-tauri.js');
    if (!holdsTauri(settings)) throw error;
  }
  // Here `--repo` is a filter, and must not name the bundle.
  const bundle = await scanFirst({ ...options, repo: undefined });
  return answer(options, settings, { folds, source: { dir: settings.outputDir, bundle } });
}

export async function run(options: Options, words: string[]): Promise<ExitCode> {
  const query = queryOf(options, words);
  const settings = loadSettings(options);
  const { response, source, backend } = await answerOrScan({ ...options, query }, settings);
  noteSource(options, source);
  if (response.estimatedTotalHits === 0) noteUnknownKind(options);
  if (wantsText(options)) print(formatHits(response, await findChains(backend, response.hits, settings)));
  else printJson(response);
  return 0;
}
