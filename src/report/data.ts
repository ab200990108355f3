import type { CodeMap } from '../map/types.js';
import { sortedUnique } from '../support/collections.js';

/** What serves a repository's web pages. Codeberg and Forgejo have Gitea's addresses. */
export type Forge = 'github' | 'gitlab' | 'bitbucket' | 'gitea';

export interface Remote {
  /** The repository's web page, such as `https://github.com/owner/name`. */
  url: string;
  /** Absent when the host's name does not tell. */
  forge?: Forge;
  commit: string;
  /** The root's path in the repository. It is '' or ends with a slash. */
  prefix: string;
  /** The map's files that the commit lacks, and so the host too. */
  uncommitted: string[];
}

/** What the page is given. */
export interface ReportData {
  repo: string;
  /** The scanned folder, as the bundle records it. */
  root: string;
  commit?: string;
  remote?: Remote;
  scannedAt: string;
  toolVersion: string;
  fromCrate: boolean;
  apps: { name: string; tauriVersion?: string; frameworks: string[] }[];
  map: CodeMap;
}

/** The id of the element that holds it as JSON. */
export const DATA_ID = 'report-data';

/** Every file in which the map has a place. */
export function filesOf({ steps, findings, tests }: CodeMap): string[] {
  const grants = steps.flatMap(({ powers = [] }) => powers.flatMap((power) => power.grants));
  return sortedUnique([
    ...[...steps, ...findings, ...tests].flatMap(({ path }) => path || []),
    ...grants.flatMap(({ source_path }) => source_path || []),
  ]);
}
