export type { Artifact, Bundle, Edge, ProjectInfo, Summary, Warning } from './model/documents.js';
export { UserError } from './support/errors.js';
export { check, diff, explain, openProject } from './api/functions.js';
export { search } from './api/search.js';
export type {
  CheckOptions,
  CheckResult,
  DiffOptions,
  ExplainOptions,
  Project,
  ProjectOptions,
} from './api/types.js';
export { type BundleProblem, type Validation, validateBundle as validate } from './bundle/validate.js';
export type { Change, Diff } from './diff/types.js';
export type { ExplainResult } from './explain/formats/json-types.js';
export { scan, type ScanRequest } from './scan/api.js';
export type { SearchResponse } from './search/query.js';
export type { Hit } from './search/ranking/rank.js';
export type { SearchOptions } from './search/search.js';
export { type StackRequest, trace, type TraceRequest, traceStack } from './trace/trace.js';
export type { TracedFrame, TraceStatus } from './trace/types.js';
