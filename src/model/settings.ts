import type { Severity } from './basics.js';
import type { RecordedFlags } from './documents.js';
import type { UnreadType } from './unread.js';

export const DEFAULT_OUTPUT_DIR = '.repo-search/tauri';
export const CONFIG_NAME = 'source-map-tauri.toml';

/** The config file and the flags, merged, with every default filled in. */
export interface Settings {
  /** Absolute. */
  root: string;
  repo: string;
  /** Absolute. */
  outputDir: string;
  /** Absolute; absent when there is no config file. */
  configPath?: string;
  /** Those that were given and shape the map. */
  flags: RecordedFlags;
  scan: {
    includeNodeModules: boolean;
    includeTarget: boolean;
    includeDist: boolean;
    includeVendor: boolean;
    /** Patterns in `.gitignore` syntax. */
    exclude: string[];
    redactSecrets: boolean;
    detectPhi: boolean;
    failOnPhi: boolean;
    /** Whether to search every file that git tracks, as the PHI gate needs. */
    readAllFiles: boolean;
    /** Whether `source-map-tauri-ignore` comments count. */
    ignoreComments: boolean;
  };
  privacy: {
    /** Patterns in `.gitignore` syntax for files whose values are synthetic. */
    allowPaths: string[];
    /** The types of file that fail the PHI gate because it cannot read them. */
    failOnUnread: UnreadType[];
  };
  risk: { highKeywords: string[]; criticalKinds: string[] };
  /** Levels by rule name. */
  rules: Record<string, Severity | 'off'>;
  sourcemaps: { enabled: boolean; paths: string[] };
  meilisearch: {
    /** Absent unless the config names a host other than the default. */
    url?: string;
    index: string;
    batchSize: number;
    waitForTasks: boolean;
    masterKeyEnv: string;
    searchKeyEnv: string;
  };
}
