export type { Artifact, Bundle, Edge, ProjectInfo, Summary, Warning } from './model/documents.js';
export { UserError } from './support/errors.js';
export { type BundleProblem, type Validation, validateBundle as validate } from './bundle/validate.js';
export { scan, type ScanRequest } from './scan/api.js';
export type { SearchResponse } from './search/query.js';
export type { Hit } from './search/ranking/rank.js';
export { search, type SearchOptions } from './search/search.js';
export { type StackRequest, trace, type TraceRequest, traceStack } from './trace/trace.js';
export type { TracedFrame, TraceStatus } from './trace/types.js';
