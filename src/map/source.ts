import type { Artifact, Bundle, Edge } from '../model/documents.js';

/** What a map needs of an edge. The reason is read only from a guess. */
export type Tie = Pick<Edge, 'edge_type' | 'from_id' | 'to_id' | 'confidence' | 'reason'>;

/** What a map needs of a test or a flow. */
export type Mention = Pick<Artifact, 'id' | 'source_path' | 'line_start' | 'command'>;

/** A bundle, or the part of one from which the same map is built. */
export interface MapSource extends Pick<Bundle, 'projectInfo' | 'artifacts' | 'warnings'> {
  edges: Tie[];
  /** Tests and flows that are not among the artifacts. */
  mentions?: Mention[];
}
