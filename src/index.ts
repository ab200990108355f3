export type { Artifact, Bundle, Edge, ProjectInfo, Summary, Warning } from './model/documents.js';
export { UserError } from './support/errors.js';
export { type BundleProblem, type Validation, validateBundle as validate } from './bundle/validate.js';
export { scan, type ScanRequest } from './scan/api.js';
