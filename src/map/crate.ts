import type { Bundle } from '../model/documents.js';
import { groupBy } from '../support/collections.js';
import type { CodeMap, Step } from './types.js';

/** The Rust crate writes few edges. These are the links that its documents imply. */
export function bridgeCrateGaps(map: CodeMap, { artifacts, edges }: Bundle, index: Map<string, Step>): void {
  const named = groupBy(map.steps, ({ kind, name }) => `${kind} ${name}`);
  const linked = new Set(map.links.map(({ from }) => from));
  for (const { id, kind, name } of map.steps) {
    if (kind === 'invoke' && !linked.has(id)) {
      for (const command of named.get(`command ${name}`) ?? [])
        map.links.push({ from: id, to: command.id, relation: 'invokes', guess: 'the names are the same' });
    }
  }

  const uses = new Map(
    artifacts.filter(({ kind }) => kind === 'frontend_hook_use').map((use) => [use.id, use]),
  );
  for (const { from_id, to_id } of edges) {
    const use = uses.get(from_id);
    const user = use && named.get(`component ${use.component}`)?.find(({ path }) => path === use.source_path);
    const hook = index.get(to_id);
    if (user && hook) map.links.push({ from: user.id, to: hook.id, relation: 'calls' });
  }
}
