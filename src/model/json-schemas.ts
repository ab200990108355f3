import * as z from 'zod';
import { artifactSchema, edgeSchema, projectInfoSchema, summarySchema, warningSchema } from './documents.js';

const SOURCES = {
  artifact: artifactSchema,
  edge: edgeSchema,
  warning: warningSchema,
  summary: summarySchema,
  'project-info': projectInfoSchema,
};

export type SchemaKind = keyof typeof SOURCES;
export const SCHEMA_KINDS = Object.keys(SOURCES) as SchemaKind[];

/** As a reader sees a document: fields that a later release adds are allowed. */
export function jsonSchemaOf(kind: SchemaKind): object {
  const { $schema, ...schema } = z.toJSONSchema(SOURCES[kind], { io: 'input' });
  return { $schema, title: `source-map-tauri ${kind}`, ...schema };
}
