import type { TermId } from '../../../extract/frontend/terms/facts.js';
import type { CallFact } from '../../../extract/values.js';
import type { Shape } from '../../../shapes/shape.js';
import type { Script } from '../../frontend/project.js';

/** The arguments of one function or generic type, whose terms are those from `first` to `last`. */
export interface Frame {
  script: Script;
  first: TermId;
  last: TermId;
  args: Shape[];
  /** More arguments may follow those that are listed. */
  isOpen: boolean;
  types: Shape[];
  /** The frame that the function was made in, or called from. */
  outer?: Frame;
  /** While a wrapper is followed, the call that names the command. */
  site?: CallFact;
  depth: number;
  known: Map<TermId, Shape>;
}

/** The innermost frame that a term can depend on. */
export function frameAround(script: Script, id: TermId, frame: Frame | undefined): Frame | undefined {
  while (frame && !(frame.script === script && frame.first <= id && id < frame.last)) frame = frame.outer;
  return frame;
}
