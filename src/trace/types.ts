import type { StackFrame } from './frame.js';

export type TraceStatus =
  | 'mapped'
  /** No column was given, and the line holds code from several places. */
  | 'ambiguous'
  | 'no_mapping'
  | 'missing_map'
  | 'invalid_map'
  | 'other_build';

/** Lines count from 1 and columns from 0. */
export interface TracedFrame {
  bundle_path: string;
  generated_line: number;
  generated_column: number;
  status: TraceStatus;
  message: string;
  source_path: string | null;
  line: number | null;
  column: number | null;
  /** The token's original name. */
  name: string | null;
  /** The innermost function around it that has a name. */
  function_name: string | null;
  excerpt: string | null;
  /** The map marks its source as a library's. */
  ignored: boolean;
  /** Present when the answer may be wrong, and says why. */
  remark?: string;
  /** These four are present when a scan's bundle knows the function. */
  artifact?: { id: string; kind: string; name?: string };
  commands?: string[];
  endpoints?: string[];
  related_tests?: string[];
}

export interface TracedStack {
  /** Each frame as it is written, with its trace. */
  frames: [StackFrame, TracedFrame][];
  /** For any other part of the stack's text. */
  redact(text: string): string;
}

/** Why a frame has no place in the source. */
export class Untraceable extends Error {
  constructor(
    readonly status: Exclude<TraceStatus, 'mapped' | 'ambiguous'>,
    message: string,
  ) {
    super(message);
  }
}
