import { answerOrScan } from '../../api/search.js';
import { findChains } from '../../search/chains.js';
import { formatHits } from '../../search/format-hits.js';
import { KINDS, nearestKinds } from '../../search/nearest-kinds.js';
import type { SearchOptions } from '../../search/search.js';
import type { Source } from '../../search/source.js';
import { UserError } from '../../support/errors.js';
import { printable } from '../../support/terminal.js';
import { loadSettings } from '../../workspace/settings.js';
import { commandCaller } from '../opening.js';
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

export async function run(options: Options, words: string[]): Promise<ExitCode> {
  const query = queryOf(options, words);
  const settings = loadSettings(options);
  const { response, source, backend } = await answerOrScan(
    { ...options, query },
    settings,
    commandCaller(options),
    wantsText(options),
  );
  noteSource(options, source);
  if (response.estimatedTotalHits === 0) noteUnknownKind(options);
  if (wantsText(options)) print(formatHits(response, await findChains(backend, response.hits, settings)));
  else printJson(response);
  return 0;
}
