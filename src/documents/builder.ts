import type { Place } from '../model/basics.js';
import type { ArtifactDraft, Drafts, EdgeDraft } from '../model/drafts.js';
import type { EdgeType } from '../model/kinds.js';
import { getOrCreate } from '../support/collections.js';

export const GUESS_CONFIDENCE = 0.6;

export interface Evidence {
  reason: string;
  place?: Place;
  /** When set, it replaces the reason and lowers the confidence. */
  guess?: string;
}

export function confidenceOf({ guess }: { guess?: string }): number {
  return guess === undefined ? 1 : GUESS_CONFIDENCE;
}

/** Collects drafts, with at most one edge of a type between two artifacts. */
export class DraftBuilder {
  readonly drafts: Drafts = { artifacts: [], edges: [], bySubject: new Map() };
  private readonly edgesFrom = new Map<ArtifactDraft, Map<ArtifactDraft, EdgeDraft[]>>();

  /** `subject` is the linked object that the artifact describes. */
  add(draft: ArtifactDraft, subject?: object): ArtifactDraft {
    this.drafts.artifacts.push(draft);
    if (subject) this.drafts.bySubject.set(subject, draft);
    return draft;
  }

  of(subject: object | undefined): ArtifactDraft | undefined {
    return subject && this.drafts.bySubject.get(subject);
  }

  /** Does nothing when an end has no document. Of two equal edges the surer stands. */
  link(
    type: EdgeType,
    from: ArtifactDraft | undefined,
    to: ArtifactDraft | undefined,
    evidence: Evidence,
  ): void {
    if (!from || !to || from === to) return;
    const { reason, place, guess } = evidence;
    const edge = {
      type,
      from,
      to,
      place,
      confidence: confidenceOf(evidence),
      reason: guess ? `a guess: ${guess}` : reason,
    };
    const between = getOrCreate(
      getOrCreate(this.edgesFrom, from, () => new Map<ArtifactDraft, EdgeDraft[]>()),
      to,
      () => [],
    );
    const known = between.find((other) => other.type === type);
    if (!known) {
      between.push(edge);
      this.drafts.edges.push(edge);
    } else if (edge.confidence > known.confidence) Object.assign(known, edge);
  }
}
