import type { Artifact } from '../model/documents.js';
import { INDEX_SETTINGS } from '../model/index-settings.js';
import { compareText, groupBy, sortedUnique } from '../support/collections.js';
import type { Backend } from './backend.js';
import { distanceTo, type EndpointQuery } from './endpoint-query.js';
import { allOf } from './filter/parse.js';
import { quote } from '../meilisearch/filter-values.js';
import type { Hit } from './ranking/rank.js';

const { maxTotalHits } = INDEX_SETTINGS.pagination;
/** The method of a call that chooses it at run time. */
const ANY_METHOD = 'ANY';

/** The flows that an endpoint-shaped query means: for each repository and method, the nearest. Best first. */
export async function findFlows(backend: Backend, query: EndpointQuery, filter: string): Promise<Hit[]> {
  const method = query.method && `http_method IN [${query.method}, ${ANY_METHOD}]`;
  const flowFilter = allOf('kind = frontend_http_flow', method, filter);
  const list = async (extra: string, fields?: string[]): Promise<Artifact[]> =>
    (await backend.list(allOf(flowFilter, extra), maxTotalHits, fields)).documents as Artifact[];

  // No filter can say that `/users/42` is a case of `/users/{id}`, so the paths are compared here.
  const known = (await list('', ['normalized_path'])).flatMap(({ normalized_path }) => normalized_path ?? []);
  const paths = sortedUnique(known).filter((path) => distanceTo(path, query) !== undefined);
  const spelt = `normalized_path = ${quote(query.path)} OR path_aliases = ${quote(query.path)}`;
  const flows = await list(`${spelt} OR normalized_path IN [${paths.map(quote).join(', ')}]`);

  const near = flows.flatMap((flow) => {
    const distance = distanceTo(flow.normalized_path ?? '', query);
    return distance === undefined ? [] : [{ ...flow, _rankingScore: 1 / (1 + distance / 10) }];
  });
  near.sort(
    (a, b) =>
      b._rankingScore - a._rankingScore ||
      compareText(a.repo, b.repo) ||
      compareText(`${a.normalized_path} ${a.http_method}`, `${b.normalized_path} ${b.http_method}`),
  );
  const groupOf = ({ repo, http_method }: Artifact): string => `${http_method} ${repo}`;
  const groups = groupBy(near, groupOf);
  return near.filter((flow) => flow._rankingScore === groups.get(groupOf(flow))?.[0]?._rankingScore);
}
