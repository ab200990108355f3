import type { Problem } from '../../model/basics.js';

export interface MarkupProp {
  /** Absent for a spread. */
  key?: string;
  /** Fixed texts, and the offsets of the template's expressions. */
  parts: (string | number)[];
}

/** With no parts, its value is unknown. */
export type MarkupAttribute = Required<MarkupProp>;

/** The code inside a Vue, Svelte, Astro or HTML file. Offsets are those of the original text. */
export interface Markup {
  /** The original text with everything outside its scripts blanked, so that offsets hold. */
  script: string;
  /** Whether the scripts may hold JSX. */
  jsx: boolean;
  /** The template's expressions and handlers. Each `code` is valid as a list of TypeScript statements. */
  templateCode: { offset: number; code: string }[];
  /** The components that the template renders, in Pascal case. */
  tags: { offset: number; name: string; props: MarkupProp[] }[];
  /** The elements that matter, with the attributes that do. */
  elements: { offset: number; tag: string; attributes: MarkupAttribute[] }[];
  /** The stretches that may not be shown. Where one outcome of a condition decides, that is given by its offset. */
  branches: { start: number; end: number; condition: number; outcome: boolean }[];
  /** The script that runs once for each instance of the component. */
  instanceScript?: { start: number; end: number };
  /** The `src` of each external script. */
  scriptSources: string[];
  /** The names that the template declares anywhere, and perhaps some more. */
  localNames: string[];
  problems: Problem[];
}
