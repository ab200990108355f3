import type { Place, SensitiveValue } from '../model/basics.js';
import type { ArtifactDraft } from '../model/drafts.js';
import { getOrCreate, groupBy } from '../support/collections.js';

export interface PhiHolders {
  /** Every artifact that holds PHI. */
  all: Set<ArtifactDraft>;
  /** New artifacts, for files with a value that no other artifact holds. */
  files: ArtifactDraft[];
  /** The smallest artifact that holds the PHI on a line. */
  at(place: Partial<Place>): ArtifactDraft | undefined;
}

function holds({ fields }: ArtifactDraft, { line, value }: SensitiveValue): boolean {
  const { line_start: start, line_end: end = start, comments } = fields;
  if (start === undefined || end === undefined || line > end) return false;
  return line >= start || comments?.some((comment) => comment.includes(value)) === true;
}

function sizeOf({ fields }: ArtifactDraft): number {
  return (fields.line_end ?? fields.line_start ?? 0) - (fields.line_start ?? 0);
}

function fileArtifact({ path, line }: SensitiveValue): ArtifactDraft {
  const name = path.slice(path.lastIndexOf('/') + 1);
  return {
    kind: 'sensitive_file',
    identity: [path],
    fields: { name, display_name: path, source_path: path, line_start: line },
  };
}

/** Finds the artifacts whose lines or comments hold a reported PHI value. */
export function findPhiHolders(
  artifacts: readonly ArtifactDraft[],
  sensitive: readonly SensitiveValue[],
): PhiHolders {
  const values = sensitive.filter(({ category, allowed }) => category === 'phi' && !allowed);
  const byPath = groupBy(values.length > 0 ? artifacts : [], ({ fields }) => fields.source_path);
  const all = new Set<ArtifactDraft>();
  const files = new Map<string, ArtifactDraft>();
  const smallest = new Map<string, ArtifactDraft>();
  for (const value of values) {
    const holders = byPath.get(value.path)?.filter((draft) => holds(draft, value)) ?? [];
    const holder =
      holders.sort((a, b) => sizeOf(a) - sizeOf(b))[0] ??
      getOrCreate(files, value.path, () => fileArtifact(value));
    smallest.set(`${value.line}:${value.path}`, holder);
    for (const draft of [holder, ...holders]) all.add(draft);
  }
  return { all, files: [...files.values()], at: ({ path, line }) => smallest.get(`${line}:${path}`) };
}
