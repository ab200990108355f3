import type { Artifact, Documents, Edge } from '../model/documents.js';
import { groupBy, sortedUnique } from '../support/collections.js';
import type { TracedFrame } from './types.js';

type Reach = Pick<TracedFrame, 'artifact' | 'commands' | 'endpoints' | 'related_tests'>;

const CODE = /^(?:frontend_(?:component|hook_def|function|api_wrapper|transport)|tauri_plugin_binding)$/;
const LEADS_ON = new Set(['calls', 'uses_hook', 'contains', 'calls_api_wrapper', 'calls_http_route']);

const lengthOf = ({ line_start = 0, line_end = line_start }: Artifact): number => line_end - line_start;

/** What a scan's bundle knows of the function at a place. */
export class ReachIndex {
  private readonly byId: Map<string, Artifact>;
  private readonly codeByPath: Map<string | undefined, Artifact[]>;
  private readonly edgesFrom: Map<string, Edge[]>;

  constructor({ artifacts, edges }: Documents) {
    this.byId = new Map(artifacts.map((artifact) => [artifact.id, artifact]));
    this.codeByPath = groupBy(
      artifacts.filter(({ kind }) => CODE.test(kind)),
      (artifact) => artifact.source_path,
    );
    // What a child component does is not done by the one that renders it.
    const onward = edges.filter(
      (edge) => LEADS_ON.has(edge.edge_type) && edge.to_kind !== 'frontend_component',
    );
    this.edgesFrom = groupBy(onward, (edge) => edge.from_id);
  }

  at(path: string, line: number): Reach | undefined {
    const holds = (each: Artifact): boolean =>
      line >= (each.line_start ?? 0) && line <= (each.line_start ?? 0) + lengthOf(each);
    const [artifact] = (this.codeByPath.get(path) ?? [])
      .filter(holds)
      .sort((a, b) => lengthOf(a) - lengthOf(b));
    if (!artifact) return undefined;
    const ids = new Set([artifact.id]);
    for (const id of ids) for (const edge of this.edgesFrom.get(id) ?? []) ids.add(edge.to_id);
    const reached = [...ids].flatMap((id) => this.byId.get(id) ?? []);
    const calls = reached.filter(({ kind }) => kind === 'tauri_invoke' || kind === 'tauri_api_call');
    return {
      artifact: { id: artifact.id, kind: artifact.kind, name: artifact.name },
      commands: sortedUnique(calls.flatMap((call) => call.invoke_keys ?? call.invoke_key ?? [])),
      endpoints: sortedUnique(reached.flatMap((each) => each.endpoint_key ?? [])),
      related_tests: artifact.related_tests,
    };
  }
}
