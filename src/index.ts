export type { Artifact, Bundle, Edge, ProjectInfo, Summary, Warning } from './model/documents.js';
export { UserError } from './support/errors.js';
