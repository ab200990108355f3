import * as z from 'zod';
import type { FlowStep } from '../../model/documents.js';
import { ARTIFACT_KINDS } from '../../model/kinds.js';
import { describeHit } from '../../search/format-hits.js';
import { UserError } from '../../support/errors.js';
import { plural } from '../../support/terminal.js';
import { entryText, pageOf } from '../fit.js';
import { OFFSET, textArgument, type Tool } from '../tool.js';

const USUAL_HITS = 10;
const MOST_HITS = 200;

const input = z.strictObject({
  query: textArgument(
    'A few words ("save note"), a name, or an endpoint ("POST /auth/login"). Leave it out to list all of a kind or filter.',
  ).optional(),
  kind: z
    .enum([...ARTIFACT_KINDS, 'warning'])
    .optional()
    .describe('Only this kind. A window is a tauri_capability_effective, and a finding is a warning.'),
  filter: textArgument(
    'In Meilisearch\'s syntax, such as: risk_level IN [high, critical] AND source_path = "src/api.ts"',
  ).optional(),
  limit: z.int().min(1).max(MOST_HITS).optional().describe(`The most hits. The default is ${USUAL_HITS}.`),
  offset: OFFSET,
});

/** A flow ends at one of the windows that may call it, which would read as the only one. */
function isCode({ kind }: FlowStep): boolean {
  return !/^tauri_(?:permission|capability)/.test(kind);
}

export const searchTool: Tool<typeof input> = {
  name: 'search',
  title: 'Search the map',
  description:
    "Finds the app's Rust commands, invoke calls, components, hooks, events, HTTP endpoints, permissions, windows and tests by name or subject, best first. " +
    'Each hit has its place and its chain from the UI to Rust. Start here when you do not know the exact name, then give the name or its path:line to explain. ' +
    'It searches the map, not the full text of files.',
  input,
  async answer({ query, kind, filter, limit = USUAL_HITS, offset = 0 }, answers) {
    if (!query?.trim() && !kind && !filter?.trim())
      throw new UserError(
        'There is no query.',
        'Give some words as "query", or a "kind" or "filter" to list.',
      );
    const found = await answers.searchWithChains({ query, kind, filter, limit: offset + limit });
    const total = found.estimatedTotalHits;
    if (total === 0) return `No hits. Try other words${kind || filter ? ', or no "kind" and "filter"' : ''}.`;
    const entries = found.hits.map((hit, at) => {
      const chain = found.chains[at]?.filter(isCode) ?? [];
      const { title, details } = describeHit(hit, chain.length > 1 ? chain : []);
      return entryText(`${hit.kind} ${title}  ${details[0] ?? ''}`.trimEnd(), details.slice(1));
    });
    const narrow = kind ? 'Or narrow it with words or a "filter".' : 'Or narrow it with "kind".';
    const { shown, rest } = pageOf(entries, { offset, total, noun: 'hits', narrow });
    return [
      `${plural(total, 'hit')}${query && total > 1 ? ', the best first' : ''}.`,
      ...shown,
      ...rest,
    ].join('\n');
  },
};
